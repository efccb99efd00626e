// A seed gives the same draws however the work is split, stopped or resumed, and a lost thread gives a plain message.
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../sampler/engine/create-engine';
import type { FitState } from '../../../sampler/engine/engine';
import { chainOf } from '../../../sampler/statistics/moments';
import { scratchFolder } from '../../support/scratch';
import { fitOf, requestOf, wander } from '../engine/fit-of';

function builtWorker() {
  const outfile = join(scratchFolder(), 'worker.cjs');
  buildSync({ entryPoints: ['sampler/workers/chain-worker.ts'], outfile, bundle: true, platform: 'node' });
  return outfile;
}

const y = wander(12, 3, 0.4).map((x) => Math.round(Math.exp(x)));
const MODELS = {
  'the independence kernel': 'x[t] ~ dnorm(a, s); y[t] ~ dpois(exp(x[t]))',
  'NUTS and steps': 'x[t] ~ dpois(exp(a)); y[t] ~ dbin(s / (1 + s), x[t])',
};

describe.each(Object.entries(MODELS))('under %s', (_, body) => {
  const text = `model { a ~ dnorm(3, 1); s ~ dgamma(4, 1); for (t in 1:13) { ${body} } }`;
  const request = requestOf(text, { y: [...y, null] }, ['a', 'x[2]', 'y[13]'], { warmup: 200, iter: 400 });

  it('threads give the draws of the calling thread, and another seed gives others', async () => {
    const { draws } = await fitOf(request);
    expect((await fitOf(request, { workerFile: builtWorker() })).draws).toEqual(draws);
    expect((await fitOf({ ...request, seed: 'other' })).draws).not.toEqual(draws);
  });

  it('a resumed fit goes on as an unbroken one would', async () => {
    const whole = await fitOf(request);
    const { state } = await fitOf({ ...request, iter: 150 });
    const rest = await fitOf({ ...request, iter: 250, resume: JSON.parse(JSON.stringify(state)) as FitState });
    whole.draws.columns.forEach((column, i) =>
      expect(chainOf(rest.draws.columns[i], 4, 3)).toEqual(chainOf(column, 4, 3).subarray(150)),
    );
  });

  it('a cancelled fit keeps its draws, and the engine can fit again', async () => {
    const engine = createEngine({ workerFile: builtWorker() });
    const control = new AbortController();
    const { partial, draws, state } = await engine.fit(
      { ...request, iter: 1e7, thin: 10 },
      { signal: control.signal, onProgress: ({ snapshot }) => snapshot()?.draws.length && control.abort() },
    );
    expect(partial).toBe(true);
    expect(draws.length).toBeGreaterThan(0);
    expect(draws.columns[0].every((a) => a > 1 && a < 6)).toBe(true);
    expect((await engine.fit({ ...request, resume: state })).draws.length).toBe(400);
    await engine.dispose();
  });
});

it.each([
  ['throws', 'throw new Error("out of order")', /A sampling thread stopped: out of order/],
  ['exits', 'process.exit(3)', /A sampling thread stopped: it exited with status 3/],
])('a thread that %s ends the fit with a message', async (_, fault, message) => {
  const code = `require('node:worker_threads').parentPort.on('message', () => { ${fault} });`;
  const workerFile = join(scratchFolder({ 'worker.cjs': code }), 'worker.cjs');
  const request = requestOf('model { a ~ dnorm(0, 1); y ~ dlogis(a, 1) }', { y: 1 }, ['a']);
  await expect(fitOf(request, { workerFile })).rejects.toThrow(message);
});

it('refuses the saved chains of another model', async () => {
  const { state } = await fitOf(requestOf('model { a ~ dnorm(0, 1); y ~ dlogis(a, 1) }', { y: 1 }, ['a']));
  const other = requestOf('model { a ~ dnorm(0, 1); b ~ dexp(1); y ~ dlogis(a, b) }', { y: 1 }, ['a']);
  await expect(fitOf({ ...other, resume: state })).rejects.toThrow(/cannot be continued/);
});
