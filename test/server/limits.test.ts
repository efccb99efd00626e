// The shipped server, in one process with little memory, through every limit in turn.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { LIMITS } from '../../language/limits';
import { bundleServer, startBundled } from './support/bundled-server';
import type { Editor } from './support/editor';

const folder = mkdtempSync(join(tmpdir(), 'bugslab-server-'));
const chain = (n: number) => `model { x[1] ~ dnorm(0, 1)\n for (t in 2:${n}) { x[t] ~ dnorm(x[t - 1] / 2 + t, 1) } }`;
let editor: Editor;

beforeAll(async () => {
  editor = await startBundled(await bundleServer(folder), { 'm.bug': '' }, ['--max-old-space-size=256']);
});

afterAll(() => {
  editor.stop();
  rmSync(folder, { recursive: true });
});

async function expectAlive(): Promise<void> {
  await editor.type('m.bug', 'model { a ~ dnormal(0, 1) }');
  expect(await editor.messages('m.bug')).toEqual([expect.stringContaining('dnormal')]);
}

test.each([
  ['an endless loop', 'model { for (i in 1:1e12) { x[i] ~ dnorm(0, 1) } }'],
  ['a vast array', 'model { x[1e6, 1e6] ~ dnorm(0, 1) }'],
  ['100,000 brackets', `model { x <- ${'('.repeat(1e5)}1${')'.repeat(1e5)} }`],
  ['20,000 loops', `model { ${'for (i in 1:2) {'.repeat(2e4)} x <- 1 ${'}'.repeat(2e4)} }`],
  ['100,000 operators', `model { x <- ${'1+'.repeat(1e5)}1 }`],
  ['a vast text', `model { x <- c(${'1,'.repeat(LIMITS.modelBytes / 2)}1) }`],
  ['a graph that does not fit in memory', chain(LIMITS.nodes - 1)],
])('%s is refused, and the server lives on', async (_, text) => {
  await editor.type('m.bug', text);
  for (const method of ['hover', 'completion', 'documentSymbol', 'foldingRange', 'semanticTokens/full']) {
    await editor.ask(method, 'm.bug', 'x|');
  }
  expect(await editor.diagnostics('m.bug')).toMatchObject([{ code: 'too-large' }]);
  await expectAlive();
});

test('help is given while a large graph is being checked, and a keystroke cancels the check', async () => {
  await expectAlive();
  const before = editor.published.get('m.bug');
  await editor.type('m.bug', chain(1_500_000));
  expect(await editor.ask('hover', 'm.bug', 'dn|orm')).toHaveProperty('contents');
  expect(await editor.ask('completion', 'm.bug', '~ |')).not.toEqual([]);
  expect(editor.published.get('m.bug')).toBe(before);
  await expectAlive();
});

test('a syntax error does not wait for a large graph', async () => {
  await expectAlive();
  const shown = new Promise<void>((resolve) => (editor.onDiagnostics = resolve));
  await editor.type('m.bug', chain(1_500_000).replace('{', '{ a ~ ;'));
  await shown;
  expect(editor.published.get('m.bug')).toMatchObject([{ code: 'syntax-error' }]);
  await expectAlive();
});
