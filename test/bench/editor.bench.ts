// The time from a keystroke to its answer, through the bundled language server. Run with `npm run bench:editor`.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import { bundleServer, startBundled } from '../server/support/bundled-server';
import type { Editor, Files } from '../server/support/editor';

const SPECIES = 16;
const KEYSTROKES = 60;
const READING_MS = 2000;
const PAUSE_MS = 150;

const folder = mkdtempSync(join(tmpdir(), 'bugslab-bench-'));
const bundle = await bundleServer(folder);
afterAll(() => rmSync(folder, { recursive: true }));

/** Gompertz growth with a covariate and Poisson counts: 13 lines and 4 nodes a year for each species. */
function project(years: number): Files {
  const species = Array.from({ length: SPECIES }, (_, k) => k + 1);
  const parts = species.map(
    (k) => `
  x${k}[1] ~ dnorm(3, 0.1)
  for (t in 2:n) {
    mu${k}[t] <- a${k} + b${k} * x${k}[t - 1] + c * rain[t]
    x${k}[t] ~ dnorm(mu${k}[t], tau${k})
  }
  for (t in 1:n) {
    log(N${k}[t]) <- x${k}[t]
    y${k}[t] ~ dpois(N${k}[t])
  }
  a${k} ~ dnorm(0, 0.1)
  b${k} ~ dunif(-1, 1)
  sigma${k} ~ dunif(0, 2)
  tau${k} <- 1 / sigma${k}^2`,
  );
  const header = ['year', 'rain', ...species.map((k) => `y${k}`)];
  const rows = Array.from({ length: years }, (_, t) => [
    t + 1,
    Math.sin(t).toFixed(3),
    ...species.map((k) => (t * k) % 47),
  ]);
  return {
    'm.bug': `model {\n  c ~ dnorm(0, 1)${parts.join('')}\n}\n`,
    'm.csv': [header, ...rows].join('\n'),
    'm.run.json': JSON.stringify({ model: 'm.bug', data: ['m.csv', { n: years }] }),
  };
}

async function timed(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

function diagnosticsAfter(editor: Editor, text: string): Promise<void> {
  const published = new Promise<void>((resolve) => (editor.onDiagnostics = resolve));
  void editor.type('m.bug', text);
  // What VS Code asks for after each edit.
  for (const method of ['semanticTokens/full', 'documentSymbol', 'foldingRange']) void editor.ask(method, 'm.bug');
  return published;
}

function report(name: string, times: number[]): void {
  const sorted = times.toSorted((a, b) => a - b);
  const [median, high, slowest] = [0.5, 0.95, 1].map((p) => sorted[Math.ceil(p * sorted.length) - 1].toFixed(0));
  console.log(`${name}: median ${median} ms, 95th percentile ${high} ms, slowest ${slowest} ms`);
}

test.each([
  ['a number', (model: string, i: number) => model.replace('dnorm(0, 1)', `dnorm(0, ${i + 2})`), false],
  ['a name', (model: string, i: number) => model.replace('c * rain[t]', `c * rain[t] + wind${i}`), true],
])('typing %s in a model of 211 lines and 10,289 nodes', async (what, edit, isMistake) => {
  const editor = await startBundled(bundle, project(160));
  const model = editor.text('m.bug');
  await editor.type('m.bug');
  expect(await editor.messages('m.bug')).toEqual([]);
  await pause(READING_MS);
  const times: number[] = [];
  for (let i = 0; i < KEYSTROKES; i++) {
    await pause(PAUSE_MS);
    times.push(await timed(() => diagnosticsAfter(editor, edit(model, i))));
    expect(editor.published.get('m.bug')).toHaveLength(isMistake ? 1 : 0);
  }
  editor.stop();
  report(`Diagnostics while typing ${what}`, times);
});

test('help while a million nodes are being checked', async () => {
  const editor = await startBundled(bundle, project(16_000));
  const times: Record<string, number[]> = { hover: [], completion: [] };
  const checked = timed(() => editor.type('m.bug').then(() => editor.diagnostics('m.bug')));
  while (!editor.published.has('m.bug')) {
    await pause(PAUSE_MS);
    for (const method in times) times[method].push(await timed(() => editor.ask(method, 'm.bug', 'c ~ d|')));
  }
  console.log(`Opening and checking a million nodes: ${(await checked).toFixed(0)} ms`);
  expect(await editor.messages('m.bug')).toEqual([]);
  editor.stop();
  for (const method in times) report(`${method} meanwhile`, times[method]);
});
