import { expect, test } from 'vitest';
import { chiSquaredCdf } from '../../../language/numerics/special';
import { compareRuns } from '../../../sampler/analysis/compare/compare-runs';
import { average, near, normals, resultOf, squaresAbout, sum } from './support';

const n = 30;
const x = normals(n, 'x');
const y = normals(n, 'noise').map((z, t) => z + 1.5 * x[t]);
const modelOf = (mean, priors) =>
  `model { for (t in 1:n) { y[t] ~ dnorm(${mean}, tau) }  tau ~ dgamma(1, 1)  ${priors} }`;
const MODELS = {
  flat: modelOf('a', 'a ~ dnorm(0, 0.1)'),
  slope: modelOf('a + b * x[t]', 'a ~ dnorm(0, 0.1)  b ~ dnorm(0, 0.1)'),
};
const run = async (name, settings, values = y) => ({
  name,
  result: await resultOf(MODELS[name], { n, x, y: values }, settings),
});
const cloning = { clones: [5, 20] };

test('cloned fits are ranked by AIC, with the likelihood ratio of least squares', async () => {
  const comparison = compareRuns([await run('flat', { cloning }), await run('slope', { cloning })]);
  const explained = sum(x.map((value, t) => (value - average(x)) * y[t])) ** 2 / squaresAbout(x);
  const statistic = -n * Math.log(1 - explained / squaresAbout(y));
  expect(comparison.runs.map(({ name }) => name)).toEqual(['slope', 'flat']);
  near(comparison.runs[1].delta, statistic - 2, 1e-5);
  near(comparison.runs[0].weight, 1 / (1 + Math.exp(1 - statistic / 2)), 1e-6);
  expect(comparison.likelihoodRatios).toMatchObject([{ smaller: 'flat', larger: 'slope', df: 1 }]);
  near(comparison.likelihoodRatios[0].pValue / chiSquaredCdf(statistic, 1, true), 1, 1e-4);
  expect(comparison.conclusion).toMatch(/^slope has the most support/);
});

test('Bayesian fits are ranked by WAIC, with their predictions side by side', async () => {
  const settings = { predict: { nodes: ['y[31]'], horizon: 1, future: { x: 2 } } };
  const [flat, slope] = [
    await run('flat', { predict: { nodes: ['y[31]'], horizon: 1 } }),
    await run('slope', settings),
  ];
  const comparison = compareRuns([flat, slope]);
  expect(comparison).toMatchObject({
    criterion: 'waic',
    runs: [{ name: 'slope', delta: 0 }, { name: 'flat' }],
    likelihoodRatios: [],
  });
  expect(comparison.runs[1].deltaSe).toBeGreaterThan(1);
  expect(comparison.predictions['y[31]'].map(({ mean }) => mean)).toEqual(
    [slope, flat].map(({ result }) => result.prediction['y[31]'].mean),
  );
  expect(compareRuns([flat, { ...flat, name: 'again' }]).conclusion).toMatch(/do not clearly prefer/);
});

test('runs that cannot be compared are refused', async () => {
  const bayesian = await run('flat', { iter: 200 });
  const [cloned, other] = [await run('slope', { iter: 200, cloning }), await run('slope', { iter: 200 }, y.with(3, 0))];
  expect(() => compareRuns([bayesian])).toThrow(/at least two/);
  expect(() => compareRuns([bayesian, cloned])).toThrow(/slope is a cloned fit and flat is a Bayesian one/);
  expect(() => compareRuns([bayesian, other])).toThrow(/not fitted to the same values/);
});
