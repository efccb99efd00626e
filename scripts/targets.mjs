// The bundles that make up the product, as options for esbuild.
import path from 'node:path';
import { writeApiTypes } from './api-types.mjs';
import { root } from './files.mjs';
import { lightParser } from './light-parser.mjs';
import { writeReportHead } from './report-head.mjs';
import { writeRunSchema } from './run-schema.mjs';

/** Each target maps the names of its files in dist/ to their entry points. */
export const targets = {
  cli: { entries: { 'cli-main': 'client/cli/main.ts', cli: 'client/cli/launch.ts' }, plugins: [lightParser] },
  'chain-worker': { entries: { 'chain-worker': 'sampler/workers/chain-worker.ts' } },
  'run-worker': { entries: { 'run-worker': 'client/extension/run-worker.ts' }, plugins: [lightParser] },
  extension: { entries: { extension: 'client/extension/main.ts' } },
  server: { entries: { server: 'server/main.ts' } },
  webview: { entries: { webview: 'client/webview/main.ts' }, browser: true, after: writeReportHead },
  schema: { entries: {}, after: writeRunSchema },
  api: { entries: { api: 'client/api/index.ts' }, plugins: [lightParser], after: writeApiTypes },
};

/** jsonc-parser's formatter, which nothing uses, builds 1,200 strings as it loads. */
const pruneJsonFormatter = {
  name: 'prune-json-formatter',
  setup(build) {
    build.onResolve({ filter: /^\.\/string-intern$/ }, ({ resolveDir }) => ({
      path: path.join(resolveDir, 'string-intern.js'),
      sideEffects: false,
    }));
  },
};

const forNode = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  outExtension: { '.js': '.cjs' },
  external: ['vscode'],
  // ES modules can be pruned, and jsonc-parser's CommonJS build cannot be bundled at all.
  mainFields: ['module', 'main'],
};

const forBrowser = { platform: 'browser', format: 'iife', target: 'es2022' };

export function bundlesOf(name, dev) {
  const { entries, browser, plugins = [] } = targets[name];
  return Object.entries(entries).map(([out, entry]) => ({
    ...(browser ? forBrowser : forNode),
    absWorkingDir: root,
    entryPoints: [{ in: entry, out }],
    outdir: 'dist',
    bundle: true,
    plugins: [...plugins, pruneJsonFormatter],
    write: false,
    metafile: true,
    minify: !dev,
    legalComments: 'none',
    logLevel: 'warning',
  }));
}
