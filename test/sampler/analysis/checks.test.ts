import { describe, expect, test } from 'vitest';
import { chiSquaredCdf, normalCdf } from '../../../language/numerics/special';
import { autoregression, average, near, NORMAL_SAMPLE, normals, resultOf, squaresAbout, sum } from './support';

const KNOWN_SPREAD = 'model { for (t in 1:n) { y[t] ~ dnorm(mu, 1) }  mu ~ dnorm(0, 1e-6) }';
const pValues = ({ predictive }) => Object.fromEntries(predictive.map(({ statistic, pValue }) => [statistic, pValue]));

test('WAIC, DIC and Bayesian p-values have their closed forms', async () => {
  const n = 50;
  const y = normals(n, 'criteria');
  const { criteria, checks } = await resultOf(KNOWN_SPREAD, { y, n }, { checks: true });
  const misses = y.map((value) => (value - average(y)) ** 2);
  const lppd = sum(misses.map((miss) => -0.5 * Math.log(2 * Math.PI * (1 + 1 / n)) - miss / (2 + 2 / n)));
  const penalty = sum(misses.map((miss) => miss / n + 0.5 / n ** 2));
  near(criteria.waic, -2 * (lppd - penalty), 4 * criteria.waicMcse);
  expect(criteria.waicMcse).toBeLessThan(0.15);
  near(criteria.pWaic, penalty, 0.15);
  near(criteria.dic, n * Math.log(2 * Math.PI) + squaresAbout(y) + 2, 0.4);
  const p = pValues(checks.variables[0]);
  near(p.mean, 0.5, 0.04);
  near(p['sum-of-squares'], chiSquaredCdf(squaresAbout(y) + 1, n, true), 0.04);
});

describe('an autocorrelated series', () => {
  const y = autoregression(120, 0.9, 0.44, 'acf');

  test('is found out under a model of independent values', async () => {
    const { checks, verdict } = await resultOf(KNOWN_SPREAD, { y, n: 120 });
    const centred = y.map((value) => value - average(y));
    for (const { lag, mean } of checks.variables[0].residualAcf) {
      near(mean, sum(centred.slice(lag).map((value, t) => value * centred[t])) / squaresAbout(y), 1e-9);
    }
    expect(checks.variables[0].residualAcf).toHaveLength(12);
    expect(checks.findings).toEqual(
      expect.arrayContaining([expect.stringMatching(/mean absolute step of y is smaller/)]),
    );
    expect(checks.findings.at(-1)).toMatch(/correlated in time .* at lag 1/);
    expect(verdict.advice).toEqual([expect.stringContaining('see the checks')]);
  });

  test('passes under a model that reads its own past', async () => {
    const model = `model {
      for (t in 2:n) { m[t] <- rho * y[t - 1]  y[t] ~ dnorm(m[t], tau) }
      rho ~ dunif(-1, 1)  tau ~ dgamma(0.1, 0.1)
    }`;
    const { checks } = await resultOf(model, { y, n: 120 });
    expect(checks.findings).toEqual([]);
    near(pValues(checks.variables[0])['mean-absolute-step'], 0.5, 0.35);
  });
});

test('overdispersed counts fail on their coefficient of variation, and a sample has no time', async () => {
  const y = normals(40, 'counts').map((z) => Math.round(10 * Math.exp(z)));
  const { checks } = await resultOf('model { for (i in 1:40) { y[i] ~ dpois(m) }  m ~ dgamma(1, 0.1) }', { y });
  expect(pValues(checks.variables[0])).toEqual({ mean: expect.closeTo(0.5, 0.5), cv: 0, 'sum-of-squares': 0 });
  expect(checks.variables[0].residualAcf).toEqual([]);
});

test('multinomial data are checked too', async () => {
  const model = 'model { for (i in 1:4) { y[i, 1:2] ~ dmulti(p[], 20) }  p[1:2] ~ ddirch(c(1, 1)) }';
  const { checks, criteria } = await resultOf(model, {
    y: [
      [1, 19],
      [19, 1],
      [2, 18],
      [18, 2],
    ],
  });
  expect(pValues(checks.variables[0])).toMatchObject({ 'sum-of-squares': 0 });
  expect(pValues(checks.variables[0]), 'the totals are fixed').not.toHaveProperty('mean');
  expect(criteria.pointwise).toHaveLength(4);
});

test('checks can be turned off', async () => {
  const result = await resultOf(KNOWN_SPREAD, { y: [1, 2, 3], n: 3 }, { checks: false });
  expect([result.checks, result.criteria]).toEqual([undefined, undefined]);
});

describe('prior against posterior', () => {
  test('a function of one parameter has the prior that it implies', async () => {
    const { priors } = await resultOf(
      NORMAL_SAMPLE,
      { y: normals(9, 'p'), n: 9 },
      { monitor: ['mu', 'sigma', 'upper'] },
    );
    expect(Object.keys(priors)).toEqual(['mu', 'sigma']);
    expect(priors.sigma.label).toBe('implied by log.sigma ~ dnorm(0, 0.1)');
    priors.sigma.x.forEach((x, i) => {
      near(priors.sigma.density[i], Math.exp(-0.05 * Math.log(x) ** 2) / (x * Math.sqrt(20 * Math.PI)), 1e-6);
    });
  });

  test('a prior with long tails is drawn finely where its mass is', async () => {
    const { priors } = await resultOf('model { c ~ dt(0, 1, 1) }', {});
    near(Math.max(...priors.c.density), 1 / Math.PI, 0.002);
    expect(priors.c.x).toEqual(priors.c.x.toSorted((a, b) => a - b));
  });

  test('the overlap of two normal densities has its closed form', async () => {
    const { priors } = await resultOf('model { y ~ dnorm(mu, 3)  mu ~ dnorm(0, 1) }', { y: 0 });
    const crossing = Math.sqrt((2 * Math.log(2)) / 3);
    near(priors.mu.overlap, 2 * normalCdf(crossing) - 1 + 2 * normalCdf(-2 * crossing), 0.04);
  });
});
