import { describe, expect, test } from 'vitest';
import { UserError } from '../../../language/diagnostic';
import { createEngine } from '../../../sampler/engine/create-engine';
import { average, near, normals, resultOf, squaresAbout } from './support';

const n = 40;
const z = normals(n, 'estimability');
const cloned = (model, data, monitor, more = {}) =>
  resultOf(`model { ${model} }`, { n, ...data }, { monitor, cloning: { clones: [1, 16, 64], ...more } });
const statuses = ({ cloning }) => Object.fromEntries(Object.entries(cloning.mle).map(([k, v]) => [k, v.status]));
const TWO_NOISES =
  'for (i in 1:n) { x[i] ~ dnorm(mu, 1 / sigma^2)  y[i] ~ dnorm(x[i], 1 / tau^2) }  mu ~ dnorm(0, 0.01)';

test('two variances that only add up are not estimable, and their sum is', async () => {
  const model = `${TWO_NOISES}  sigma ~ dunif(0, 5)  tau ~ dunif(0, 5)  total <- sigma^2 + tau^2  share <- sigma^2 / total`;
  const result = await cloned(model, { y: z }, ['mu', 'sigma', 'total', 'share']);
  const { mle, ridges, vcov, logLik } = result.cloning;
  expect(statuses(result)).toEqual({
    mu: 'estimable',
    sigma: 'not-estimable',
    total: 'estimable',
    share: 'not-estimable',
  });
  expect(ridges).toMatchObject([{ nodes: ['sigma', 'tau'], determined: ['sigma^2 + tau^2'] }]);
  expect(mle.sigma).toMatchObject({ estimable: false, se: null, lower: null, upper: null });
  expect(vcov[1]).toEqual([null, null, null, null]);
  near(mle.total.estimate, squaresAbout(z) / n, 0.02);
  near(logLik, (-n / 2) * (Math.log((2 * Math.PI * squaresAbout(z)) / n) + 1), 1e-4);
  expect(result.verdict).toMatchObject({ status: 'bad', headline: expect.stringContaining('sigma^2 + tau^2') });
});

test('a parameter that nobody monitors is judged too', async () => {
  const result = await cloned(`${TWO_NOISES}  sigma ~ dunif(0, 5)  tau ~ dunif(0, 5)`, { y: z }, ['mu']);
  expect(result.cloning).toMatchObject({ estimable: false, mle: { mu: { estimable: true } } });
});

test.each([
  ['a + b', 'y[i] ~ dnorm(a + b, 1)', 'a ~ dnorm(0, 1)  b ~ dnorm(0, 1)', z],
  ['a * b', 'y[i] ~ dbern(a * b)', 'a ~ dbeta(1, 1)  b ~ dbeta(1, 1)', z.map((value) => +(value > 0.4))],
  ['a / b', 'y[i] ~ dexp(a / b)', 'a ~ dlnorm(0, 1)  b ~ dlnorm(0, 1)', z.map(Math.abs)],
  ['a - b + c', 'y[i] ~ dnorm(a - b + c, 1)', 'a ~ dnorm(0, 1)  b ~ dnorm(0, 1)  c ~ dnorm(0, 1)', z],
])('the combination %s is named', async (combination, data, priors, y) => {
  const { cloning } = await cloned(`for (i in 1:n) { ${data} }  ${priors}`, { y });
  expect(cloning.status).toBe('not-estimable');
  expect(cloning.ridges[0].determined).toEqual([combination]);
});

test.each(['sigma ~ dunif(0, 5)', 'sigma ~ dlnorm(0, 1)', 'log.sigma ~ dnorm(0, 0.01)  sigma <- exp(log.sigma)'])(
  'a variance whose estimate is zero is on a boundary, under %s',
  async (prior) => {
    const result = await cloned(`${TWO_NOISES}  ${prior}`, { y: z, tau: 1.5 }, ['mu', 'sigma']);
    expect(statuses(result)).toEqual({ mu: 'estimable', sigma: 'boundary' });
    expect(result.cloning.mle.sigma.upper).toBeNull();
  },
);

test("a maximum beyond a prior's range is on a boundary, and its profile has one limit", async () => {
  const model = 'for (i in 1:n) { y[i] ~ dnorm(mu, 1) }  mu ~ dunif(-5, -1)';
  const { cloning } = await cloned(model, { y: z }, ['mu'], { profile: true });
  expect(cloning.mle.mu).toMatchObject({ status: 'boundary', reason: expect.stringContaining('upper') });
  expect(cloning.profiles.mu.upper).toBeNull();
  near(cloning.profiles.mu.lower, average(z) - Math.sqrt((average(z) + 1) ** 2 + 3.841459 / n), 2e-3);
});

test.each([0, 2])('a prior centred on %d that outweighs the data calls for more clones', async (centre) => {
  const result = await cloned(`for (i in 1:n) { y[i] ~ dnorm(mu, 1) }  mu ~ dnorm(${centre}, 20000)`, { y: z }, ['mu']);
  expect(statuses(result)).toEqual({ mu: 'more-clones' });
});

test('chains in mirrored modes give no interval', async () => {
  const inits = [3, -3].map((value) => new Map([['mu', { dims: [], values: Float64Array.of(value) }]]));
  const model = 'model { for (i in 1:n) { y[i] ~ dnorm(mu^2, 1) }  mu ~ dnorm(0, 0.1)  square <- mu^2 }';
  const settings = { monitor: ['mu', 'square'], cloning: { clones: [4, 16] } };
  const { cloning } = await resultOf(model, { n, y: z.map((value) => value + 9) }, settings, { inits });
  expect(['not-converged', 'not-estimable']).toContain(cloning.mle.mu.status);
  near(cloning.mle.square.se, 1 / Math.sqrt(n), 0.015);
});

test('a maximum at a limit that the data set is on a boundary', async () => {
  const result = await cloned('for (i in 1:n) { y[i] ~ dunif(0, top) }  top ~ dlnorm(0, 0.1)', { y: z.map(Math.abs) }, [
    'top',
  ]);
  expect(result.cloning.mle.top).toMatchObject({
    status: 'boundary',
    se: null,
    reason: expect.stringContaining('lower'),
  });
});

test('a parameter with only an upper bound is said to be at its upper end', async () => {
  const model = 'for (i in 1:n) { y[i] ~ dnorm(mu, 1) }  mu ~ dnorm(0, 0.1) T(, -1)';
  const { cloning } = await cloned(model, { y: z }, ['mu']);
  expect(cloning.mle.mu).toMatchObject({ status: 'boundary', reason: expect.stringContaining('upper') });
});

describe('where the likelihood cannot be had', () => {
  const refuse = () => {
    throw new UserError('The latent nodes cannot be integrated out.');
  };
  const refusing = {
    'at once': () => refuse,
    'when asked':
      (likelihood) =>
      (...args) => ({ ...likelihood(...args), exact: false, logLik: refuse }),
  };
  const run = (model, data, wrap) => {
    const real = createEngine({});
    const engine = {
      fit: real.fit.bind(real),
      likelihood: wrap(real.likelihood.bind(real)),
      dispose: () => real.dispose(),
    };
    return resultOf(`model { ${model} }`, { n, ...data }, { iter: 1000, cloning: { clones: [4, 16] } }, { engine });
  };

  test.each(Object.entries(refusing))(
    '%s, the run goes on with a warning, and still finds a boundary',
    async (_, wrap) => {
      const { cloning, warnings } = await run(`${TWO_NOISES}  sigma ~ dunif(0, 5)`, { y: z, tau: 1.5 }, wrap);
      expect(cloning).toMatchObject({ logLik: null, aic: null, mle: { sigma: { status: 'boundary' } } });
      near(cloning.mle.mu.se, 1.5 / Math.sqrt(n), 0.02);
      expect(warnings.at(-1).message).toBe(
        'There is no log-likelihood or AIC: the latent nodes cannot be integrated out.',
      );
    },
  );

  test('a prior that still pulls on the estimate calls for more clones', async () => {
    const { cloning } = await run('for (i in 1:n) { y[i] ~ dnorm(mu, 1) }  mu ~ dnorm(10, 10)', { y: z }, () => refuse);
    expect(cloning.mle.mu).toMatchObject({
      status: 'more-clones',
      reason: expect.stringContaining('prior still holds'),
    });
  });
});
