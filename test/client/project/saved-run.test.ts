import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drawsCsv } from '../../../client/export/draws-csv';
import { runProject } from '../../../client/project/run-project';
import { listSavedRuns, newRunFile } from '../../../client/project/run-store';
import { digestOf, projectOf, readSavedRun, writeSavedRun } from '../../../client/project/saved-run';
import { keyTables } from '../../../client/webview/tables/key-tables';
import type { Checkpoint } from '../../../sampler/analysis/analysis';
import { compareRuns } from '../../../sampler/analysis/compare/compare-runs';
import { createEngine } from '../../../sampler/engine/create-engine';
import { loadFiles, plain } from '../../support/load-files';
import { scratchFolder } from '../../support/scratch';

const FORMAT_1 = join(import.meta.dirname, 'fixtures/format-1.bugsrun');

const loadExample = () =>
  loadFiles({
    'run.json': `{ "model": "m.bug", "data": { "file": "d.csv", "levels": ["site"] }, "inits": { "mu": [0, 1] }, "warmup": 200, "iter": 3000 }`,
    'm.bug': 'model { for (i in 1:3) { y[i] ~ dnorm(mu[site[i]], 1) } for (j in 1:2) { mu[j] ~ dnorm(0, 1) } }',
    'd.csv': 'year,site,y\n1,<b>,1\n2,=A1,NA\n3,=A1,3\n',
  });

test('a run comes back as it was saved', async () => {
  const inputs = await loadExample();
  const analysis = await runProject(inputs, createEngine());
  const file = join(scratchFolder(), 'a.bugsrun');
  writeSavedRun(file, { title: 'é\n', startedAt: '2030-01-01T00:00:00.000Z', inputs, ...analysis });
  const saved = await readSavedRun(file);
  const { model, settings, timeAxis, levels, incidental } = inputs;
  expect(saved).toMatchObject({
    title: 'é\n',
    draws: analysis.draws,
    inputs: { model, settings, timeAxis, levels, incidental },
  });
  expect(JSON.stringify(saved.result)).toBe(JSON.stringify(analysis.result));
  expect([saved.inputs.data, ...saved.inputs.inits].map(plain)).toEqual([inputs.values, { mu: [0, 1] }]);
});

test('a run that goes on from a saved checkpoint ends as if it had never stopped', async () => {
  // Long enough to take several batches.
  const inputs = projectOf(await loadExample(), { iter: 400_000, thin: 100 });
  const checkpoints: Checkpoint[] = [];
  const whole = await runProject(inputs, createEngine(), {
    checkpointSeconds: 0,
    onCheckpoint: (each) => checkpoints.push(each),
  });
  const file = join(scratchFolder(), 'a.bugsrun');
  writeSavedRun(file, { title: 'a', startedAt: '', inputs, checkpoint: checkpoints[0] });
  const saved = await readSavedRun(file);
  expect(saved.checkpoint!.columns[0].length).toBeLessThan(whole.draws.columns[0].length);
  const resumed = await runProject(projectOf(saved.inputs), createEngine(), { resume: saved.checkpoint });
  expect(resumed.result.summary).toEqual(whole.result.summary);
});

// Never make this fixture again: it stands for the runs that users have saved. A new format gets a new one beside it.
test('a run of format 1 opens, and can be shown, exported and compared', async () => {
  const { inputs, result, draws } = await readSavedRun(FORMAT_1);
  expect(plain(inputs.data)).toMatchObject({ n: 19, count: expect.arrayContaining([null, 17, 650]) });
  expect(projectOf(inputs).settings).toMatchObject({ chains: 2, iter: 100, cloning: { clones: [1, 5, 10] } });
  expect(result!.cloning!.mle.lambda.estimate).toBeCloseTo(2.17, 1);
  expect(draws!.columns[0].reduce((a, b) => a + b) / 200).toBeCloseTo(result!.summary.lambda.mean!, 12);
  expect(keyTables(result!).map(({ id }) => id)).toEqual(expect.arrayContaining(['mle', 'dcdiag', 'summary']));
  expect(String(drawsCsv(draws!).next().value)).toBe('.chain,.iteration,lambda,beta,sigma\n');
  expect(compareRuns(['a', 'b'].map((name) => ({ name, result: result! }))).runs.map(({ delta }) => delta)).toEqual([
    0, 0,
  ]);
});

test.each([
  ['cut short', (text: string) => text.slice(0, -8), /damaged or cut short/],
  ['cut in its heading', (text: string) => text.slice(0, 30), /damaged or cut short/],
  ['garbled', (text: string) => text.replace('"inputs":{', '"inputs":['), /damaged or cut short/],
  ['empty', () => '', /not a run that bugslab saved/],
  ['of a later format', (text: string) => text.replace('"bugslabRun":1', '"bugslabRun":2'), /later version/],
])('a file that is %s says so', async (_, change, message) => {
  const file = join(scratchFolder(), 'a.bugsrun');
  writeFileSync(file, change(readFileSync(FORMAT_1, 'latin1')), 'latin1');
  await expect(readSavedRun(file)).rejects.toThrow(message);
});

test('a store lists its runs, newest first, whatever else is in it', async () => {
  const folder = scratchFolder({ 'broken.bugsrun': '{"bugslabRun":', 'notes.txt': '' });
  const inputs = await loadExample();
  for (const day of ['02', '01', '02']) {
    const [title, startedAt] = ['../a:b', `2030-01-${day}T00:00:00.000Z`];
    writeSavedRun(newRunFile(folder, title, startedAt), {
      title,
      startedAt,
      inputs,
      checkpoint: { state: {}, columns: [] },
    });
  }
  const runs = await listSavedRuns(folder);
  expect(runs.map(({ startedAt }) => startedAt.slice(8, 10))).toEqual(['02', '02', '01']);
  expect(runs[0]).toMatchObject({
    state: 'checkpoint',
    resumable: true,
    source: 'run.json',
    modelDigest: digestOf(inputs.model.text),
  });
  expect(await listSavedRuns(join(folder, 'absent'))).toEqual([]);
});

test("a model's digest changes with its text, but not with its line ends", () => {
  expect(digestOf('a\r\nb')).toBe(digestOf('a\nb'));
  expect(new Set(['a\nb', 'b\na', 'a\nb ', ''].map(digestOf)).size).toBe(4);
});
