// The likelihood with latent nodes integrated out, against sums and integrals written out.
import { expect, it } from 'vitest';
import type { InlineValues } from '../../../language/data/inline-values';
import { SCALAR_DISTRIBUTIONS } from '../../../language/numerics/scalar-distributions';
import { createEngine } from '../../../sampler/engine/create-engine';
import { mean } from '../../../sampler/statistics/moments';
import { midpoints, wholeNumbers } from './exact-posterior';
import { requestOf } from './fit-of';

const density =
  (name: keyof typeof SCALAR_DISTRIBUTIONS) =>
  (x: number, ...params: number[]) =>
    Math.exp(SCALAR_DISTRIBUTIONS[name].logDensity(x, params)) || 0;
const [dnorm, dpois, dbin] = [density('dnorm'), density('dpois'), density('dbin')];
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

/** Each model has the one parameter `a`, on the real line. */
async function likelihoodOf(body: string, data: InlineValues) {
  const request = requestOf(`model { a ~ dnorm(2, 1); ${body} }`, data, ['a'], { chains: 2, iter: 300 });
  const engine = createEngine();
  const fit = await engine.fit(request);
  return {
    centre: mean(fit.draws.columns[0]),
    likelihood: engine.likelihood(request.graph, request.parameters, fit, 'seed'),
  };
}

async function expectEstimate(body: string, data: InlineValues, exact: (a: number) => number) {
  const { centre, likelihood } = await likelihoodOf(body, data);
  expect(likelihood.exact).toBe(false);
  for (const a of [centre, centre + 0.05]) {
    const { value, se } = likelihood.logLik([a], 4000);
    expect(se).toBeLessThan(0.05);
    expect(Math.abs(value - exact(a))).toBeLessThan(4 * se + 1e-3);
  }
}

const y = [4, 9, 6, 0, 7, 12, 5, 8];

it('is exact for normal states', async () => {
  const { likelihood } = await likelihoodOf('for (i in 1:8) { x[i] ~ dnorm(a, 0.25); y[i] ~ dnorm(x[i], 1) }', { y });
  expect(likelihood.exact).toBe(true);
  expect(likelihood.logLik([5]).value).toBeCloseTo(sum(y.map((value) => Math.log(dnorm(value, 5, 1 / 5)))), 10);
});

it('is exact for states with few values', async () => {
  const { likelihood } = await likelihoodOf('for (i in 1:8) { z[i] ~ dbern(0.35 * a); y[i] ~ dpois(z[i] * exp(a)) }', {
    y,
  });
  const exact = sum(y.map((count) => Math.log(0.7 * dpois(count, Math.exp(2)) + (count === 0 ? 0.3 : 0))));
  expect(likelihood.logLik([2])).toEqual({ value: expect.closeTo(exact, 10) as number, se: 0 });
});

it('integrates smooth states', () =>
  expectEstimate('for (i in 1:8) { x[i] ~ dnorm(a, 4); y[i] ~ dpois(exp(x[i])) }', { y }, (a) =>
    sum(
      y.map((count) =>
        Math.log(sum(midpoints(-4, 6, 1000).map((x) => 0.01 * dnorm(x, a, 4) * dpois(count, Math.exp(x))))),
      ),
    ),
  ));

it('sums unbounded counts', () =>
  expectEstimate('for (i in 1:8) { N[i] ~ dpois(exp(a)); y[i] ~ dbin(0.6, N[i]) }', { y }, (a) =>
    sum(y.map((count) => Math.log(dpois(count, 0.6 * Math.exp(a))))),
  ));

it('sums counts and integrates their rates together', () =>
  expectEstimate('for (i in 1:8) { x[i] ~ dnorm(a, 4); N[i] ~ dpois(exp(x[i])); y[i] ~ dbin(0.6, N[i]) }', { y }, (a) =>
    sum(
      y.map((count) =>
        Math.log(sum(midpoints(-4, 6, 1000).map((x) => 0.01 * dnorm(x, a, 4) * dpois(count, 0.6 * Math.exp(x))))),
      ),
    ),
  ));

it('sums a chain of counts', () =>
  expectEstimate(
    'N[1] ~ dpois(10); for (t in 2:8) { N[t] ~ dpois(0.5 * N[t - 1] + exp(a)) } for (t in 1:8) { y[t] ~ dbin(0.5, N[t]) }',
    { y },
    (a) => {
      const sizes = wholeNumbers(0, 70);
      let forward = sizes.map((n) => dpois(n, 10) * dbin(y[0], 0.5, n));
      for (const count of y.slice(1))
        forward = sizes.map(
          (n) => dbin(count, 0.5, n) * sum(sizes.map((m) => forward[m] * dpois(n, 0.5 * m + Math.exp(a)))),
        );
      return Math.log(sum(forward));
    },
  ));

it('refuses a chain of counts that is too long', async () => {
  const body = 'N[1] ~ dpois(10); for (t in 2:400) { N[t] ~ dpois(0.5 * N[t - 1] + exp(a)) } y ~ dbin(0.5, N[400])';
  await expect(likelihoodOf(body, { y: 7 })).rejects.toThrow(/N\[400\] is one of 400 latent values/);
});
