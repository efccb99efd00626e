import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type * as lsp from 'vscode-languageserver';
import { LEGEND } from '../../server/features/semantic-tokens';
import { editing, MODEL, PROJECT } from './support/start-editor';

/** Asks at the `|` of a statement that is being typed at the end of the model's second loop. */
async function whileTyping<Result>(method: string, statement: string) {
  const editor = await editing(PROJECT);
  await editor.type('m.bug', MODEL.replace('dpois(N[t])\n', `dpois(N[t])\n    ${statement.replace('|', '')}\n`));
  return { editor, result: await editor.ask<Result>(method, 'm.bug', `dpois(N[t])\n    ${statement}`) };
}

describe('completion', () => {
  test.each([
    ['y[t] ~ |', ['dnorm', 'dpois'], ['sigma', 'exp']],
    ['y[t] ~ dno|', ['dnorm'], ['sigma']],
    ['y[t] <- 2 * si|', ['sigma', 'sin', 't', 'count', 'year'], ['si', 'model']],
    ['y[t] ~ dnorm(|', ['r', 'exp'], []],
    ['lo|', ['logit', 'log', 'sigma'], ['sqrt', 'dnorm']],
    ['y[t] ~ dnorm(0, 1) |', ['T'], ['sigma']],
    ['# si|', [], ['sigma']],
    ['y <- 1e|', [], ['exp']],
    ['for (|', [], ['sigma']],
  ])('at %s', async (statement, wanted, unwanted) => {
    const labels = (await whileTyping<lsp.CompletionItem[]>('completion', statement)).result.map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(wanted));
    expect(labels.filter((label) => unwanted.includes(label))).toEqual([]);
  });

  test('writes the parameters, unless brackets follow, and has help', async () => {
    const itemAt = async (statement: string) => {
      const { editor, result } = await whileTyping<lsp.CompletionItem[]>('completion', statement);
      const item = result.find(({ label }) => label === 'dnorm');
      return editor.connection.sendRequest<lsp.CompletionItem>('completionItem/resolve', item);
    };
    const documentation = { value: expect.stringContaining('precision') };
    expect(await itemAt('y ~ |')).toMatchObject({ insertText: 'dnorm(${1:mu}, ${2:tau})', documentation });
    expect(await itemAt('y ~|')).toMatchObject({ insertText: ' dnorm(${1:mu}, ${2:tau})' });
    expect((await itemAt('y ~ dn|(0, 1)')).insertText).toBeUndefined();
  });
});

test.each([
  ['y ~ dnorm(|', 'dnorm(mu, tau)', 'mu'],
  ['y ~ dnorm(x[1, 2], (1 + |', 'dnorm(mu, tau)', 'tau'],
  ['y ~ dnorm(pow(a, |), 1)', 'pow(x, z)', 'z'],
  ['y ~ dbin(|p, 3)', 'dbin(p, n)', 'p'],
  ['y ~ dexp(1) T(, |)', 'T(lower, upper)', 'upper'],
  ['y <- max(1, 2, |', 'max(x, ...)', 'x'],
])('signature help at %s', async (statement, label, active) => {
  const { signatures, activeParameter } = (await whileTyping<lsp.SignatureHelp>('signatureHelp', statement)).result;
  expect(signatures[0].label).toBe(label);
  expect(label.slice(...(signatures[0].parameters![activeParameter!].label as [number, number]))).toBe(active);
});

test('inlay hints name the parameters that differ from R, or all, or none', async () => {
  const editor = await editing({ 'm.bug': 'model {\n a ~ dnorm(0, 1)\n b ~ dbin(0.5, 3)\n c ~ dpois(2)\n}' });
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  const hintsWith = async (parameterHints: string) => {
    const settings = { bugslab: { editor: { parameterHints } } };
    await editor.connection.sendNotification('workspace/didChangeConfiguration', { settings });
    return (await editor.ask<lsp.InlayHint[]>('inlayHint', 'm.bug', '|', { range }))
      .map(({ label }) => label)
      .join(' ');
  };
  expect(await hintsWith('surprising')).toBe('precision: probability: number of trials:');
  expect(await hintsWith('all')).toBe('mean: precision: probability: number of trials: mean:');
  expect(await hintsWith('off')).toBe('');
});

test('variables are coloured by role', async () => {
  const { data } = await (await editing(PROJECT)).ask<lsp.SemanticTokens>('semanticTokens/full', 'm.bug');
  const colours: Record<string, string> = {};
  for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
    [line, column] = [line + data[i], (data[i] > 0 ? 0 : column) + data[i + 1]];
    colours[MODEL.split('\n')[line].slice(column, column + data[i + 2])] = LEGEND.tokenTypes[data[i + 3]];
  }
  expect(colours).toEqual({
    ...{ n: 'bugsData', count: 'bugsData', x: 'bugsLatent' },
    ...{ r: 'bugsParameter', sigma: 'bugsParameter', N: 'bugsDerived', tau: 'bugsDerived' },
  });
});

test.each([
  ['definition', '+ |r', ['m.bug:11 r']],
  ['definition', '<- |x', ['m.bug:2 x', 'm.bug:4 x']],
  ['definition', 'N[|t])', ['m.bug:6 t']],
  ['definition', '|count', ['counts.csv:1 count']],
  ['definition', '1:|n', ['m.run.json:1 n']],
  ['references', '+ |r', ['m.bug:4 r', 'm.bug:11 r', 'm.run.json:1 r']],
  ['references', '|count', ['m.bug:8 count', 'counts.csv:1 count']],
  ['references', '|t in 2', ['m.bug:3 t', 'm.bug:4 t', 'm.bug:4 t']],
])('%s at %s', async (method, around, expected) => {
  const editor = await editing(PROJECT);
  const describe = ({ uri, range }: lsp.Location) =>
    `${editor.nameOf(uri)}:${range.start.line + 1} ${editor.textAt(editor.nameOf(uri), range)}`;
  expect((await editor.ask<lsp.Location[]>(method, 'm.bug', around)).map(describe)).toEqual(expected);
});

test('the outline has blocks, loops and relations', async () => {
  const names = ({ name, children }: lsp.DocumentSymbol): unknown => (children ? [name, ...children.map(names)] : name);
  const symbols = await (await editing(PROJECT)).ask<lsp.DocumentSymbol[]>('documentSymbol', 'm.bug');
  expect(symbols.map(names)).toEqual([
    ['model', 'x[1]', ['for (t in 2:n)', 'x[t]'], ['for (t in 1:n)', 'log(N[t])', 'count[t]'], 'r', 'sigma', 'tau'],
  ]);
});

test('blocks and runs of comments fold', async () => {
  const editor = await editing({ 'm.bug': `# One\n# two\n${MODEL}` });
  const ranges = await editor.ask<lsp.FoldingRange[]>('foldingRange', 'm.bug');
  expect(ranges.map(({ startLine, endLine }) => `${startLine}-${endLine}`)).toEqual(['4-5', '7-9', '2-14', '0-1']);
});

test('formatting follows the options, and declines after a syntax error', async () => {
  const editor = await editing({ 'm.bug': 'model{\r\na~dexp(1)\r\n}' });
  const format = () =>
    editor.ask<lsp.TextEdit[]>('formatting', 'm.bug', '|', { options: { tabSize: 4, insertSpaces: true } });
  const changes = { [editor.uri('m.bug')]: await format() };
  expect(editor.edited({ changes })).toEqual({ 'm.bug': 'model {\r\n    a ~ dexp(1)\r\n}\r\n' });
  await editor.type('m.bug', 'model{ a ~ }');
  expect(await format()).toBeNull();
});

test('no damage to a model makes a feature or the check fail', async () => {
  const editor = await editing(PROJECT);
  const methods = [
    'hover',
    'completion',
    'signatureHelp',
    'definition',
    'references',
    'documentHighlight',
    'inlayHint',
  ];
  const pieces = [
    '',
    '{',
    '}',
    '(',
    ')',
    '[',
    ']',
    '~',
    ',',
    'for',
    'for (',
    ' in ',
    'model',
    'data {',
    '/*',
    '#',
    'T(',
    '\n',
    '−',
  ];
  const damage = fc.tuple(fc.nat(MODEL.length), fc.nat(40), fc.constantFrom(...pieces));
  await fc.assert(
    fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 4 }), async (damages) => {
      const text = damages.reduce((old, [at, cut, piece]) => old.slice(0, at) + piece + old.slice(at + cut), MODEL);
      await editor.type('m.bug', text);
      const cursor = `${text.slice(0, damages.at(-1)![0] + 1)}|`;
      for (const method of [...methods, 'foldingRange', 'semanticTokens/full'])
        await editor.ask(method, 'm.bug', cursor);
      // VS Code refuses a whole outline if one symbol has no name.
      expect(JSON.stringify(await editor.ask('documentSymbol', 'm.bug'))).not.toContain('"name":""');
      expect((await editor.diagnostics('m.bug')).map(({ code }) => code)).not.toContain('check-failed');
    }),
    { seed: 1, numRuns: 200 },
  );
});
