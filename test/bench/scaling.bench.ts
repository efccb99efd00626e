// How time and memory grow with the length of a series and with clones. Run with `npm run bench:scaling`.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drawPoisson } from '../../sampler/random/counts';
import { Random } from '../../sampler/random/random';
import { wander } from '../sampler/engine/fit-of';
import { scratchFolder } from '../support/scratch';

const LEVEL = 3;
const STATES = `
  x[1] ~ dnorm(mu, (1 - c^2) / sigma^2)
  for (t in 2:n) { expected[t] <- mu + c * (x[t - 1] - mu)  x[t] ~ dnorm(expected[t], 1 / sigma^2) }
  for (t in 1:n) { N[t] <- exp(x[t]) }
  mu ~ dnorm(0, 0.01)  c ~ dunif(-1, 1)  sigma ~ dlnorm(-1, 1)`;

const MODELS = {
  'Kalman filter': {
    text: `${STATES}  for (t in 1:n) { y[t] ~ dnorm(x[t], 1 / 0.2^2) }`,
    observe: (x: number, random: Random) => x + 0.2 * random.normal(),
  },
  'Laplace fit': {
    text: `${STATES}  for (t in 1:n) { y[t] ~ dpois(N[t]) }`,
    observe: (x: number, random: Random) => drawPoisson(Math.exp(x), random),
  },
};

function measure(name: string, n: number, clones: number, iter: number) {
  const { text, observe } = MODELS[name];
  const random = new Random('observations');
  const y = wander(n, LEVEL, 0.3).map((x) => observe(x, random));
  const cloning = clones > 1 ? { clones: [clones] } : undefined;
  const folder = scratchFolder({
    'model.bug': `model { ${text} }`,
    'data.json': JSON.stringify({ n, y }),
    'run.json': JSON.stringify({ model: 'model.bug', data: 'data.json', iter, checks: false, cloning }),
  });
  const script = join(import.meta.dirname, 'support/measure-run.mjs');
  const { phases, total, megabytes, summary } = JSON.parse(
    execFileSync(process.execPath, [script, join(folder, 'run.json')], { encoding: 'utf8' }),
  );
  const last = phases.findLastIndex(([message]) => message.startsWith('Sampling'));
  const perIteration = (phases[last + 1][1] - phases[last][1]) / iter;
  const ess = Math.min(...Object.values<{ essBulk: number }>(summary).map(({ essBulk }) => essBulk));
  const cells = [
    `${name}, ${n} steps, ${clones} clones:`.padEnd(42),
    `compiled after ${(phases[0][1] / 1000).toFixed(2)} s,`,
    `${perIteration.toPrecision(2)} ms an iteration,`,
    `${(total / 1000).toFixed(1)} s in all, ${megabytes.toFixed(0)} MB, ESS ${ess.toFixed(0)}`,
  ];
  console.log(cells.join(' '));
  expect(Math.abs(summary.mu.q50 - LEVEL)).toBeLessThan(4 / Math.sqrt(n));
}

test.each(Object.keys(MODELS))('series length: %s', (name) => {
  // At 25,000 steps the model has 100,000 nodes.
  for (const n of [30, 300, 3000, 25_000, 30_000]) measure(name, n, 1, n < 3000 ? 10_000 : 1000);
});

test.each(Object.keys(MODELS))('clones: %s', (name) => {
  for (const clones of [10, 100, 1000])
    measure(name, 30, clones, name === 'Laplace fit' && clones > 10 ? 1000 : 10_000);
});
