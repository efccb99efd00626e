import { describe, expect, test } from 'vitest';
import { analyse, codesOf, near, NORMAL_SAMPLE, normals, resultOf } from './support';

const data = { y: normals(20, 'run'), n: 20 };

test('a conjugate posterior is summarised, and trusted', async () => {
  const { result, draws } = await analyse('model { y ~ dbin(p, 10)  p ~ dbeta(2, 3) }', { y: 7 });
  near(result.summary.p.mean, 9 / 15, 4 * result.summary.p.mcse);
  near(result.summary.p.sd, Math.sqrt((9 * 6) / (225 * 16)), 0.005);
  expect(result).toMatchObject({ verdict: { status: 'good' }, warnings: [], partial: false, run: { iter: 2500 } });
  expect(draws).toMatchObject({ names: ['p'], chains: 4, length: 2500 });
});

test('a result is plain JSON, which a seed repeats byte for byte', async () => {
  const settings = { iter: 300, cloning: { clones: [1, 4] }, predict: { horizon: 0 }, goals: ['mu > 0'] };
  const [first, again] = [await resultOf(NORMAL_SAMPLE, data, settings), await resultOf(NORMAL_SAMPLE, data, settings)];
  expect(JSON.stringify(again)).toBe(JSON.stringify(first));
  expect(JSON.parse(JSON.stringify(first))).toEqual(first);
});

test('a result records the roles, the lines and the picture of the model', async () => {
  const { nodes, graph } = await resultOf(NORMAL_SAMPLE, data, { iter: 100, monitor: ['mu', 'sigma', 'y[2]'] });
  expect(nodes).toEqual({
    mu: { role: 'parameter', line: 3 },
    sigma: { role: 'derived', line: 5 },
    'y[2]': { role: 'data', line: 2 },
  });
  expect(graph.plates).toEqual([{ label: 'i in 1:n' }]);
  expect(graph.statements[0]).toMatchObject({ variable: 'y', role: 'data', plate: 0, parents: ['mu', 'sigma'] });
});

test('a node may be called constructor', async () => {
  const model = 'model { y ~ dnorm(constructor, 1)  constructor ~ dnorm(0, 0.01)  toString <- 2 * constructor }';
  const { cloning } = await resultOf(model, { y: 1 }, { monitor: ['constructor', 'toString'], cloning: {} });
  near(cloning.mle.toString.se, 2, 0.1);
});

test.each([
  [{ iter: 1e8 }, /would store 800,000,000 values/],
  [{ iter: 5, thin: 10 }, /No draw would be kept/],
])('the settings %j are refused at once', async (settings, message) => {
  await expect(resultOf(NORMAL_SAMPLE, data, settings)).rejects.toThrow(message);
});

test('progress never falls, ends at one, and offers traces', async () => {
  const [fractions, traces] = [[], []];
  const onProgress = (progress) => (fractions.push(progress.fraction), traces.push(progress.traces(1, 50)));
  await resultOf(NORMAL_SAMPLE, data, { iter: 20_000, cloning: { clones: [1, 4] } }, { control: { onProgress } });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  expect(traces.findLast(Boolean)).toMatchObject({ names: ['mu'], length: 50, chains: 4 });
});

describe.each([
  ['a Bayesian run', {}],
  ['a cloned run', { cloning: { clones: [2, 8] } }],
])('%s', (_, more) => {
  const settings = { iter: 30_000, ...more };
  const stopWhen = (enough) => {
    const stopper = new AbortController();
    return { signal: stopper.signal, onProgress: (progress) => enough(progress) && stopper.abort() };
  };

  test('that is cancelled keeps its draws, and can be finished', async () => {
    // So long that progress is reported before the end, however fast the machine.
    const long = { ...settings, iter: 400_000, thin: 40 };
    const control = stopWhen(({ traces }) => traces()?.length > 100);
    const stopped = await analyse(NORMAL_SAMPLE, data, long, { control });
    expect(stopped.result).toMatchObject({ partial: true, verdict: { continuable: true } });
    expect(codesOf(stopped.result)).toContain('cancelled');
    expect(stopped.result.run.iter).toBeLessThan(long.iter);
    expect(stopped.result.summary.mu.sd).toBeGreaterThan(0);
    const finished = await analyse(NORMAL_SAMPLE, data, long, { resume: structuredClone(stopped.checkpoint) });
    const whole = await resultOf(NORMAL_SAMPLE, data, settings);
    expect(finished.result).toMatchObject({ partial: false, run: { iter: long.iter } });
    near(finished.result.summary.mu.sd / whole.summary.mu.sd, 1, 0.03);
  });

  test('that is cancelled before any draw says so', async () => {
    const { result, checkpoint } = await analyse(NORMAL_SAMPLE, data, settings, {
      control: { signal: AbortSignal.abort() },
    });
    expect(result).toMatchObject({ partial: true, summary: {}, verdict: { status: 'bad', continuable: false } });
    expect(checkpoint).toBeUndefined();
  });

  test('resumes from a checkpoint that went through JSON', async () => {
    const saved = [];
    await analyse(NORMAL_SAMPLE, data, settings, {
      control: { checkpointSeconds: 0, onCheckpoint: (c) => saved.push(c) },
    });
    const resume = { state: JSON.parse(JSON.stringify(saved[0].state)), columns: saved[0].columns };
    const { draws } = await analyse(NORMAL_SAMPLE, data, settings, { resume });
    expect(draws.length).toBe(30_000);
  });

  test('that has finished runs further, and keeps its earlier draws', async () => {
    const short = { ...settings, iter: 200 };
    const first = await analyse(NORMAL_SAMPLE, data, short);
    const longer = await analyse(NORMAL_SAMPLE, data, short, { resume: first.checkpoint });
    expect(longer.result.run.iter).toBe(400);
    expect(longer.draws.columns[0].subarray(400, 600)).toEqual(first.draws.columns[0].subarray(200, 400));
  });
});

test('a node that the data pin down is not taken for a stuck chain if it is discrete', async () => {
  const result = await resultOf(
    'model { z ~ dbern(p)  y ~ dbern(z / 2)  p ~ dbeta(1, 1) }',
    { y: 1 },
    { monitor: ['z'] },
  );
  expect(result.summary.z).toMatchObject({ mean: 1, sd: 0 });
  expect(result.warnings).toEqual([]);
});
