// The run worker, bundled as it ships, and driven as the extension drives it.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { Job, JobStarter } from '../../../client/extension/jobs/job';
import { listSavedRuns } from '../../../client/project/run-store';
import { UserError } from '../../../language/diagnostic';
import { bundlesOf } from '../../../scripts/targets.mjs';
import { ENDLESS, MEAN_DATA, MEAN_MODEL } from '../../e2e/host/models';

const scratch = mkdtempSync(join(tmpdir(), 'bugslab-é '));
const jobs = new JobStarter(join(scratch, 'run-worker.cjs'));

beforeAll(async () => {
  const bundles = ['run-worker', 'chain-worker'].flatMap((name) => bundlesOf(name, true));
  await Promise.all(bundles.map((options) => build({ ...options, outdir: scratch, write: true })));
});
afterEach(() => expect(process.report.getReport()).toHaveProperty('workers', []));
afterAll(() => rmSync(scratch, { recursive: true }));

function project(settings: object = {}) {
  const folder = mkdtempSync(join(scratch, 'études '));
  const [model, source] = [join(folder, 'mean.bug'), join(folder, 'mean.run.json')];
  writeFileSync(model, MEAN_MODEL);
  writeFileSync(join(folder, 'y.csv'), MEAN_DATA);
  writeFileSync(source, JSON.stringify({ model: 'mean.bug', data: 'y.csv', ...settings }));
  const store = join(folder, '.bugslab');
  const named = (title: string) => ({
    file: join(store, `${title}.bugsrun`),
    title,
    startedAt: '2025-01-01T00:00:00Z',
  });
  const input = { request: { file: source }, unsaved: new Map<string, string>(), name: named('first') };
  return { folder, model, source, store, named, input };
}

describe('a run', () => {
  test('gives the exact posterior, and is saved as it was shown', async () => {
    const { input, store } = project();
    const run = (await jobs.start('run', input).output)!;
    expect(run.result.summary.mu.mean).toBeCloseTo(10, 1);
    expect(run.result.summary.mu.sd).toBeCloseTo(0.5, 1);
    expect(await jobs.start('open', { file: run.file, withDraws: true }).output).toEqual(run);
    expect(readFileSync(join(store, '.gitignore'), 'utf8')).toBe('*\n');
  });

  test('has the digests of its files until a value in them changes', async () => {
    const { input, folder, source } = project({ iter: 100 });
    const { digests } = (await jobs.start('run', input).output)!;
    const differing = async (file: string, text: string) => {
      const now = (await jobs.start('outline', { ...input, unsaved: new Map([[file, text]]) }).output)!;
      return (['data', 'settings'] as const).filter((part) => now.digests[part] !== digests[part]);
    };
    const [data, settings] = [join(folder, 'y.csv'), readFileSync(source, 'utf8')];
    expect(await differing(data, MEAN_DATA.replace('11', '11.0'))).toEqual([]);
    expect(await differing(data, MEAN_DATA.replace('11', '12'))).toEqual(['data']);
    expect(await differing(source, `// A note\n${settings}`)).toEqual([]);
    expect(await differing(source, settings.replace('100', '200'))).toEqual(['settings']);
  });

  test('takes unsaved models and data from the editor', async () => {
    const { input, model, folder } = project();
    input.unsaved.set(model, MEAN_MODEL.replace('(mu, 1)', '(mu + 3, 1)')).set(join(folder, 'y.csv'), 'y\n19\n21\n');
    expect((await jobs.start('run', input).output)!.result.summary.mu.mean).toBeCloseTo(17, 1);
  });

  test('of a wrong model is refused with the place of the mistake', async () => {
    const { input, model, store } = project();
    input.unsaved.set(model, MEAN_MODEL.replace('(mu, 1)', '(mu)'));
    const error = await jobs.start('run', input).output.catch((reason) => reason);
    expect(error).toBeInstanceOf(UserError);
    expect(error.diagnostics[0]).toMatchObject({ file: model, range: { start: { line: 2 } } });
    expect(existsSync(store)).toBe(false);
  });

  test('that cannot be saved is still shown, and can be exported', async () => {
    const { input, store, folder } = project({ iter: 100 });
    writeFileSync(store, 'in the way');
    const warnings: string[] = [];
    const run = (await jobs.start('run', input, { onWarning: (message) => warnings.push(message) }).output)!;
    expect(run).toMatchObject({ isSaved: false, resumable: false });
    expect(warnings).toEqual([expect.stringContaining('not saved')]);
    await jobs.start('export', { run, what: 'draws-csv', target: join(folder, 'draws.csv') }).output;
    expect(readFileSync(join(folder, 'draws.csv'), 'utf8').trimEnd().split('\n')).toHaveLength(401);
  });

  test('goes on from its saved inputs, after its folder has moved and its model has changed', async () => {
    const { input, folder } = project({ iter: 500 });
    const first = (await jobs.start('run', input).output)!;
    const moved = `${folder} moved`;
    renameSync(folder, moved);
    writeFileSync(join(moved, 'mean.bug'), 'no model');
    const name = { ...input.name, file: join(moved, '.bugslab/second.bugsrun') };
    const second = (await jobs.start('continue', { name, from: join(moved, '.bugslab/first.bugsrun') }).output)!;
    expect(second.result.run.iter).toBe(1000);
    expect(second.draws!.columns[0].subarray(0, 500)).toEqual(first.draws!.columns[0].subarray(0, 500));
    expect([second.source, second.model.file]).toEqual([join(moved, 'mean.run.json'), join(moved, 'mean.bug')]);
  });
});

describe('stopping', () => {
  test('before there are draws leaves nothing', async () => {
    const { input, store } = project(ENDLESS);
    const job = jobs.start('run', input);
    job.cancel();
    expect(await job.output).toBeUndefined();
    expect(await listSavedRuns(store)).toEqual([]);
  });

  test('while sampling keeps the draws, marked as partial', async () => {
    const { input, store } = project(ENDLESS);
    let isCancelled = false;
    const job: Job<'run'> = jobs.start('run', input, {
      onProgress: ({ traces }) => {
        if (!isCancelled && traces?.length) job.cancel();
        isCancelled ||= Boolean(traces?.length);
      },
    });
    const run = (await job.output)!;
    expect(run.draws!.length).toBeGreaterThan(0);
    expect(await listSavedRuns(store)).toMatchObject([{ state: 'partial', resumable: true }]);
  });

  test('by force leaves a checkpoint, from which the run goes on', async () => {
    const { input, store, named } = project(ENDLESS);
    const job = jobs.start('run', { ...input, checkpointSeconds: 0.1 });
    await expect.poll(() => listSavedRuns(store), { timeout: 100_000 }).toHaveLength(1);
    jobs.dispose();
    await job.output;
    expect(await listSavedRuns(store)).toMatchObject([{ state: 'checkpoint', resumable: true }]);
    expect(await jobs.start('open', { file: input.name.file, withDraws: true }).output).toBeUndefined();

    const resumed = jobs.start('continue', { name: named('second'), from: input.name.file, checkpointSeconds: 0.1 });
    await expect.poll(() => listSavedRuns(store), { timeout: 100_000 }).toHaveLength(2);
    resumed.cancel();
    expect((await resumed.output)!.draws!.length).toBeGreaterThan(0);
  });
});

describe('a worker that crashes', () => {
  const crash = (code: string) => {
    const folder = mkdtempSync(join(scratch, 'crash-'));
    writeFileSync(join(folder, 'worker.cjs'), code);
    return new Job(join(folder, 'worker.cjs'), { kind: 'model', input: { file: '' } }).output;
  };

  test('is reported', async () => {
    await expect(crash('throw new Error("broken")')).rejects.toThrow('broken');
    await expect(crash('process.exit(3)')).rejects.toThrow('ended early, with code 3');
  });

  test('for lack of memory gets advice', async () => {
    await expect(crash('throw new RangeError("Array buffer allocation failed")')).rejects.toThrow(
      'Monitor fewer nodes',
    );
  });

  test('among the chains ends the run with a message', async () => {
    const folder = join(scratch, 'broken chains');
    mkdirSync(folder);
    writeFileSync(join(folder, 'run-worker.cjs'), readFileSync(join(scratch, 'run-worker.cjs')));
    writeFileSync(join(folder, 'chain-worker.cjs'), 'process.exit(3)');
    const job = new JobStarter(join(folder, 'run-worker.cjs')).start('run', project(ENDLESS).input);
    await expect(job.output).rejects.toThrow(/worker|thread/i);
  });
});

test('simulated data follow the typed values, and can be run', async () => {
  const { input, folder, source } = project({ data: { y: Array(400).fill(0) } });
  const files = { dataFile: join(folder, 'data.json'), truthFile: join(folder, 'truth.json'), seed: 1 };
  expect(await jobs.start('parameters', input).output).toEqual(['mu']);
  expect(await jobs.start('simulate', { ...input, ...files }).output).toEqual(['mu']);
  expect(await jobs.start('simulate', { ...input, ...files, values: { typed: 'mu = -40' } }).output).toEqual([]);
  expect(JSON.parse(readFileSync(files.truthFile, 'utf8'))).toEqual({ mu: -40 });
  const run = await jobs.start('run', { ...input, request: { file: source, data: [files.dataFile] } }).output;
  expect(run!.result.summary.mu.mean).toBeCloseTo(-40, 0);
});

test.each([
  ['for (i in 1:n) { y[i] ~ dnorm(mu, tau) }', [{ name: 'n', guess: 4 }, { name: 'tau' }]],
  ['for (i in 1:n) { for (j in 1:m) { z[i, j] ~ dnorm(y[i], 1) } }', [{ name: 'n' }, { name: 'm' }]],
  ['for (i in 1:n) { y[i] ~ dnorm(mu * x[i], 1) }', []],
  ['for (i in 1:4) { y[i] ~ dnorm(mu, 1) }', []],
])('the constants that %s lacks are found', async (statement, constants) => {
  const { input, model } = project();
  input.unsaved.set(model, `model {\n  ${statement}\n  mu ~ dnorm(0, 1)\n}`);
  expect(await jobs.start('missingConstants', input).output).toEqual(constants);
});
