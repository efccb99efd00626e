// What each folder must not know. docs/architecture.md gives the reasons.
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const LSP = 'node_modules/(vscode-language|vscode-jsonrpc)';
const VSCODE = '^vscode$|node_modules/@types/vscode/';
const SYNTAX_TREE = '^language/(generated|syntax)/|node_modules/(langium|chevrotain)';

/** How a client sends a run, and gets progress and a result. */
const SAMPLER_FRONT = [
  '^sampler/engine/(engine|create-engine)\\.ts$',
  '^sampler/analysis/(analysis|data-block-draw|run-analysis|simulate-data|compare/compare-runs)\\.ts$',
  '^sampler/(result|statistics)/',
];

export default {
  forbidden: [
    forbid('language-stands-alone', { path: '^language/' }, { path: ['^(sampler|server|client)/', LSP, VSCODE] }),
    forbid('language-opens-no-file', { path: '^language/' }, { dependencyTypes: ['core'], pathNot: '^(node:)?zlib$' }),
    forbid('sampler-knows-no-editor', { path: '^sampler/' }, { path: ['^(server|client)/', SYNTAX_TREE, LSP, VSCODE] }),
    forbid(
      'workers-load-no-langium',
      { path: '^sampler/workers/' },
      { path: 'node_modules/(langium|chevrotain)', reachable: true },
    ),
    forbid(
      'server-knows-no-sampler',
      { path: '^server/' },
      { path: ['^(sampler|client)/', VSCODE], pathNot: '^client/project/disk-host\\.ts$' },
    ),
    forbid('client-knows-no-sampling', { path: '^client/' }, { path: '^sampler/', pathNot: SAMPLER_FRONT }),
    forbid(
      'client-knows-only-the-protocol',
      { path: '^client/' },
      { path: '^server/', pathNot: '^server/protocol\\.ts$' },
    ),
    forbid(
      'only-the-extension-knows-vscode',
      { path: '^client/', pathNot: '^client/extension/' },
      { path: ['^client/extension/', LSP, VSCODE] },
    ),
    forbid('product-knows-no-tests', { path: '^(client|language|sampler|server)/' }, { path: '^(test|scripts)/' }),
    forbid(
      'no-cycles',
      { pathNot: '^language/generated/' },
      { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
