import { expect, test } from 'vitest';
import { valuesOf } from '../../../language/data/inline-values';
import { simulateData } from '../../../sampler/analysis/simulate-data';
import { createEngine } from '../../../sampler/engine/create-engine';
import { average, builderOf, near, NORMAL_SAMPLE, squaresAbout } from './support';

const simulate = (model, data, values = {}, more = {}) =>
  simulateData(createEngine({}), {
    build: builderOf(model),
    data: valuesOf(data),
    values: valuesOf(values),
    count: 2000,
    seed: 1,
    ...more,
  });
const across = (sets, part, name, offset = 0) => sets.map((set) => set[part].get(name).values[offset]);
const WALK = 'model { for (t in 2:n) { x[t] ~ dnorm(x[t - 1] + r, 1) }  r ~ dnorm(0, 0.25) }';

test('an observed process builds on its simulated past, and keeps its start and its gaps', () => {
  const sets = simulate(WALK, { n: 5, x: [10, 0, null, 0, 0] }, { r: 2 });
  near(average(across(sets, 'data', 'x', 4)), 18, 0.15);
  near(squaresAbout(across(sets, 'data', 'x', 4)) / 2000, 4, 0.4);
  expect([...sets[0].data.get('x').values].slice(0, 3)).toEqual([10, expect.any(Number), NaN]);
  expect(sets[0].truth.get('r').values[0]).toBe(2);
});

test('parameters that are not given come from their priors', () => {
  const sets = simulate(WALK, { n: 2, x: [0, 0] });
  near(squaresAbout(across(sets, 'truth', 'r')) / 2000, 4, 0.4);
  near(squaresAbout(across(sets, 'data', 'x', 1)) / 2000, 5, 0.5);
});

test('a function of one parameter can be given, and no observations are needed', () => {
  const sets = simulate(NORMAL_SAMPLE, { n: 3 }, { mu: 5, sigma: 0.1 });
  near(sets[0].truth.get('log.sigma').values[0], Math.log(0.1), 1e-9);
  near(Math.sqrt(squaresAbout(across(sets, 'data', 'y', 2), 5) / 2000), 0.1, 0.005);
});

test('observations that a data block computes are simulated as the data that they come from', () => {
  const model = 'model { for (t in 2:n) { x[t] ~ dnorm(x[t - 1] + r, 1) }  r ~ dnorm(0, 1) }';
  const text = `data { n <- length(count)  for (t in 1:n) { x[t] <- log(count[t]) } }  ${model}`;
  const sets = simulate(text, { count: [5, 7, 9] }, { r: 1 }, { buildModelBlock: builderOf(model) });
  expect([...sets[0].data.keys()]).toEqual(['count']);
  near(average(across(sets, 'data', 'count', 2).map(Math.log)), Math.log(5) + 2, 0.1);
  expect(() => simulate(text, { count: [5, 7, 9] })).toThrow(/the data block computes it/);
});

test('a seed repeats the data', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => simulate(NORMAL_SAMPLE, { n: 3 }, {}, { seed, count: 1 }));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test.each([
  [{ sigam: 1 }, /Did you mean sigma/],
  [{ sigma: -1 }, /sigma cannot be -1/],
  [{ upper: 1 }, /upper cannot be fixed/],
  [{ sigma: 1, 'log.sigma': 0 }, /fix the same node/],
  [{ mu: [1, 2] }, /2 values are given/],
])('the values %j are refused', (values, message) => {
  expect(() => simulate(NORMAL_SAMPLE, { n: 3 }, values)).toThrow(message);
});
