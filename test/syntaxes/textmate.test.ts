import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { format, resolveConfig } from 'prettier';
import { describe, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { checkModel } from '../../language/check-model';
import { parseModel } from '../../language/syntax/parse-model';
import manifest from '../../package.json';
import { TEXTMATE_GRAMMARS } from '../../scripts/textmate-grammars';
import snippets from '../../syntaxes/snippets.json';

const string = (name: string, begin: string, end: string) => ({
  name,
  begin,
  end,
  patterns: [{ match: '\\\\.', name: 'constant.character.escape.r' }],
});
// Stand-ins for the grammars of VS Code, with the scopes that the injections rely on.
const HOSTS = [
  {
    scopeName: 'source.r',
    patterns: [
      string('string.quoted.double.raw.r', 'r"\\(', '\\)"'),
      string('string.quoted.double.r', '"', '"'),
      string('string.quoted.single.r', "'", "'"),
    ],
  },
  {
    scopeName: 'text.html.quarto',
    patterns: [
      { name: 'meta.embedded.block.r', begin: '^```\\{r\\}', end: '^```', patterns: [{ include: 'source.r' }] },
    ],
  },
];

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) =>
    structuredClone([...TEXTMATE_GRAMMARS.values(), ...HOSTS].find((each) => each.scopeName === scope)),
  getInjections: (scope) =>
    manifest.contributes.grammars.filter((each) => each.injectTo?.includes(scope)).map((each) => each.scopeName),
});

/** The innermost scope of each token, by its text. */
async function scopesOf(scope: string, text: string) {
  const grammar = (await registry.loadGrammar(scope))!;
  const scopes: Record<string, string> = {};
  let state = textmate.INITIAL;
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (const token of tokens) scopes[line.slice(token.startIndex, token.endIndex).trim()] = token.scopes.at(-1)!;
    state = ruleStack;
  }
  return scopes;
}

test.each([...TEXTMATE_GRAMMARS])('%s is current and in the manifest', async (name, grammar) => {
  const filepath = `syntaxes/${name}`;
  const text = await format(JSON.stringify(grammar), { ...(await resolveConfig(filepath)), filepath });
  await expect(text).toMatchFileSnapshot(`../../${filepath}`);
  expect(manifest.contributes.grammars).toContainEqual(
    expect.objectContaining({ scopeName: grammar.scopeName, path: `./${filepath}` }),
  );
});

test('a built-in name is one only where it is called', async () => {
  const text = 'model {\n for (t in 1:n) { my.exp ~ dgen.gamma(log.n, sqrt(mean), 1.0E-3) T(0, C) } # note\n}';
  expect(await scopesOf('source.bugs', text)).toMatchObject({
    model: 'storage.type.bugs',
    in: 'keyword.control.bugs',
    'my.exp': 'variable.other.bugs',
    'dgen.gamma': 'support.function.distribution.bugs',
    'log.n': 'variable.other.bugs',
    sqrt: 'support.function.bugs',
    mean: 'variable.other.bugs',
    '1.0E-3': 'constant.numeric.bugs',
    T: 'keyword.control.bounds.bugs',
    C: 'variable.other.bugs',
    '# note': 'comment.line.number-sign.bugs',
  });
});

describe('a model in R', () => {
  test.each([
    ['source.r', 'cat("model { y ~ dnorm(0, 1) }")\nafter'],
    ['source.r', 'cat("\n  model {\n y ~ dnorm(0, 1) # it\'s \\"fine\\"\n} # end")\nafter'],
    ['source.r', "cat('\nmodel\n{\n y ~ dnorm(0, 1) # a \"b\n}')\nafter"],
    ['source.r', 'm <- "model # growth\n{ y ~ dnorm(0, 1) }"\nafter'],
    ['source.r', 'm <- "\\nmodel {\\n y ~ dnorm(0, 1)\\n}"\nafter'],
    ['source.r', 'm <- r"(model { y ~ dnorm(0, 1) # "b"\n})"\nafter'],
    ['text.html.quarto', '```{r}\nm <- "model { y ~ dnorm(0, 1) }"\n```\nafter'],
    ['text.html.quarto', '```{jags}\nmodel { y ~ dnorm(0, 1) }\n```\nafter'],
  ])('is highlighted up to its end in %s: %j', async (scope, text) => {
    expect(await scopesOf(scope, text)).toMatchObject({ dnorm: 'support.function.distribution.bugs', after: scope });
  });

  test('is not seen in other strings', async () => {
    const scopes = await scopesOf('source.r', 'c("model", "the model { y ~ dnorm(0, 1) }")');
    expect(Object.values(scopes).filter((scope) => scope.endsWith('.bugs'))).toEqual([]);
  });
});

test.each(Object.entries(snippets).slice(2))('the snippet %s is sound as it stands', (_, { body }) => {
  const defaults = new Map([...body.join().matchAll(/\$\{(\d):([^}]*)\}/g)].map(([, stop, text]) => [stop, text]));
  const filled = body.join('\n').replace(/\$\{(\d):[^}]*\}|\$(\d)/g, (_, a, b) => defaults.get(a ?? b) ?? '');
  const { diagnostics } = checkModel({ model: parseModel(`model {\n${filled}\n}`, 'snippet.bug') });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
});
