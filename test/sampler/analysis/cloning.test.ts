import { beforeAll, describe, expect, test } from 'vitest';
import { average, codesOf, near, NORMAL_SAMPLE, normals, resultOf, squaresAbout } from './support';

const n = 25;
const y = normals(n, 'sample').map((z) => 3 + 2 * z);
const mean = average(y);
const sd = Math.sqrt(squaresAbout(y) / n);
const logLik = (mu, sigma) => -n * Math.log(sigma * Math.sqrt(2 * Math.PI)) - squaresAbout(y, mu) / (2 * sigma ** 2);
const monitor = ['mu', 'sigma', 'upper'];

describe('a normal sample', () => {
  let result;
  beforeAll(async () => {
    result = await resultOf(NORMAL_SAMPLE, { y, n }, { monitor, cloning: { clones: [1, 10, 50], profile: true } });
  });

  test('has the textbook estimates and standard errors, of derived nodes too', () => {
    const { mle, vcov, vcovNames } = result.cloning;
    const expected = { mu: [mean, 1], sigma: [sd, 0.5], upper: [mean + 2 * sd, 3] };
    for (const [name, [estimate, share]] of Object.entries(expected)) {
      const se = sd * Math.sqrt(share / n);
      near(mle[name].estimate, estimate, 0.03 * se);
      near(mle[name].atMaximum, estimate, 1e-4);
      near(mle[name].se, se, 0.05 * se);
      near(mle[name].upper - mle[name].estimate, 1.959964 * mle[name].se, 1e-6);
      near(vcov[vcovNames.indexOf(name)][vcovNames.indexOf(name)], mle[name].se ** 2, 1e-9);
    }
    expect(result.verdict.status).toBe('good');
  });

  test('has the exact log-likelihood, AIC and AICc', () => {
    near(result.cloning.logLik, logLik(mean, sd), 1e-6);
    near(result.cloning.aic, -2 * logLik(mean, sd) + 4, 1e-5);
    near(result.cloning.aicc, -2 * logLik(mean, sd) + (4 * n) / (n - 3), 1e-5);
  });

  test('has variances that fall like 1/K', () => {
    const { dcdiag, dctable } = result.cloning;
    expect(dcdiag.map(({ clones }) => clones)).toEqual([1, 10, 50]);
    near(dcdiag[1].lambdaMax / dcdiag[2].lambdaMax, 5, 0.6);
    near(dctable.mu[2].scaledVariance, (1 / 50) * ((n - 3) / n), 0.003);
  });

  test('has the closed-form profile intervals', () => {
    const { mu, sigma, upper } = result.cloning.profiles;
    const half = sd * Math.sqrt(Math.expm1(3.841459 / n));
    near(mu.lower, mean - half, 1e-3);
    near(mu.upper, mean + half, 1e-3);
    for (const limit of [sigma.lower, sigma.upper]) near(logLik(mean, limit), logLik(mean, sd) - 1.920729, 2e-3);
    for (const limit of [upper.lower, upper.upper]) {
      const heights = Array.from({ length: 5000 }, (_, i) => 0.5 + i / 1000).map((s) => logLik(limit - 2 * s, s));
      near(Math.max(...heights), logLik(mean, sd) - 1.920729, 2e-3);
    }
  });
});

test('one number of clones still gives a verdict and standard errors', async () => {
  const { cloning } = await resultOf(NORMAL_SAMPLE, { y, n }, { monitor, cloning: { clones: [40] } });
  expect(cloning.dcdiag.map(({ clones }) => clones)).toEqual([40]);
  near(cloning.mle.mu.se, sd / Math.sqrt(n), 0.03);
});

test('a single clone gives no interval', async () => {
  const { cloning } = await resultOf(NORMAL_SAMPLE, { y, n }, { monitor, cloning: { clones: [1] } });
  expect(cloning.mle.mu).toMatchObject({ status: 'more-clones', se: null, lower: null });
});

describe('"auto"', () => {
  const stubborn = 'model { for (i in 1:n) { y[i] ~ dnorm(mu, 0.25) }  mu ~ dnorm(0, 50) }';

  test('stops early where the prior is weak', async () => {
    const { cloning, run } = await resultOf(NORMAL_SAMPLE, { y, n }, { cloning: {} });
    expect(cloning.status).toBe('estimable');
    expect(run.clones).toEqual([1, 4, 16]);
  });

  test('goes on until a strong prior is washed out', async () => {
    const { cloning } = await resultOf(stubborn, { y, n }, { cloning: {} });
    expect(cloning.status).toBe('estimable');
    near(cloning.mle.mu.estimate, mean, 0.05);
  });

  test('says so when it reaches its limit first', async () => {
    const result = await resultOf(stubborn, { y, n }, { cloning: { maxClones: 10 } });
    expect(result.run.clones).toEqual([1, 4, 10]);
    expect(codesOf(result)).toContain('cloning-more-clones');
  });
});

test('a model with its own clone loop gives the same answer', async () => {
  const model = NORMAL_SAMPLE.replace(
    /for .*/,
    'for (k in 1:K) { for (i in 1:n) { y[i, k] ~ dnorm(mu, 1 / sigma^2) } }',
  );
  const cloning = { clones: [2, 10], multiply: ['K'], unchanged: ['n'], dcdim: ['y'] };
  const result = await resultOf(model, { y: y.map((value) => [value]), n, K: 1 }, { monitor, cloning });
  near(result.cloning.mle.mu.se, sd / Math.sqrt(n), 0.03);
  near(result.cloning.logLik, logLik(mean, sd), 1e-6);
  expect(result.data.observations).toBe(n);
});

test('latent nodes are integrated out of the likelihood, and have no estimate', async () => {
  const model = `model {
    for (i in 1:n) { x[i] ~ dnorm(mu, 1 / sigma^2)  y[i] ~ dnorm(x[i], 1) }
    mu ~ dnorm(0, 0.01)
    sigma ~ dunif(0, 10)
  }`;
  const { cloning } = await resultOf(model, { y, n }, { monitor: ['sigma', 'x[1]'], cloning: { clones: [5, 20] } });
  near(cloning.logLik, logLik(mean, sd), 1e-6);
  near(cloning.mle.sigma.atMaximum, Math.sqrt(sd ** 2 - 1), 1e-4);
  expect(cloning.mle['x[1]']).toMatchObject({ status: 'latent', estimable: false, se: null });
  expect(cloning.estimable).toBe(true);
});

test.each([
  [{ parameters: ['sigma'] }, /names sigma, which is not an unobserved node with a prior/],
  [{ profile: ['sigam'] }, /Did you mean sigma/],
])('the settings %j are refused', async (cloning, message) => {
  await expect(resultOf(NORMAL_SAMPLE, { y, n }, { cloning })).rejects.toThrow(message);
});

test.each([
  ['data', 'for (i in 1:n) { y[i] ~ dnorm(mu, 1) }  for (i in 1:m) { z[i] ~ dnorm(mu, 1) }', 'z has 2 values, not 8'],
  [
    'latent nodes',
    'for (j in 1:m) { u[j] ~ dnorm(mu, 1) }  for (i in 1:n) { y[i] ~ dnorm(u[z[i]], 1) }',
    'u has 2 values, not 8',
  ],
])('a clone loop that leaves out some %s gets a warning', async (_, model, message) => {
  const cloning = { clones: [1, 4], multiply: ['n'], unchanged: ['m'] };
  const data = { n: 2, m: 2, y: [0.3, 0.9], z: [1, 2] };
  const { warnings } = await resultOf(`model { ${model}  mu ~ dnorm(0, 0.01) }`, data, { iter: 500, cloning });
  expect(warnings[0]).toMatchObject({ code: 'cloning-uneven', message: expect.stringContaining(message) });
});

test('the log-likelihood of a zeros trick is said to hold its constant', async () => {
  const model = 'model { for (i in 1:2) { zeros[i] ~ dpois(100 + (y[i] - mu)^2 / 2) }  mu ~ dnorm(0, 0.01) }';
  const { cloning, warnings } = await resultOf(model, { y: [1, 3], zeros: [0, 0] }, { cloning: { clones: [4, 16] } });
  near(cloning.logLik, -201, 1e-6);
  expect(warnings).toMatchObject([{ code: 'log-likelihood-offset', nodes: ['zeros'] }]);
});
