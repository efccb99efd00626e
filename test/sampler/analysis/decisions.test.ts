import { beforeAll, describe, expect, test } from 'vitest';
import { normalCdf } from '../../../language/numerics/special';
import { parseGoal } from '../../../sampler/analysis/prediction/goals';
import { codesOf, near, resultOf } from './support';

const HARVEST = `model {
  for (t in 2:n) { x[t] ~ dnorm(x[t - 1] + r - cost * harvest[t], 1) }
  r ~ dnorm(0, 1e-6)
}`;
const data = { n: 5, x: [0, 2, 1, 3, 4], harvest: [0, 0, 0, 0, 0], cost: 1 };
const predict = { nodes: ['x'], horizon: 3, future: { harvest: 0 } };

/** r is normal with mean 1 and variance 1/4, so x at h steps ahead is normal too. */
const below = (limit, h, harvest) => normalCdf((limit - 4 - h * (1 - harvest)) / Math.sqrt(h + (h * h) / 4));

describe('a harvest', () => {
  let result;
  beforeAll(async () => {
    const goals = ['x[8] < 5', '3 < x < 6', 'ever x < 4', 'always x >= 4'];
    result = await resultOf(HARVEST, data, { iter: 5000, predict, goals, scenarios: { cull: { harvest: [2, 2, 2] } } });
  });

  test('shifts every draw by the same amount, since the random numbers are shared', () => {
    const [baseline, cull] = result.decisions.scenarios;
    expect(baseline.prediction).toEqual(result.prediction);
    expect(cull.changes).toEqual(['harvest = 2, 2, 2']);
    for (const key of ['mean', 'lower', 'upper']) near(cull.effect['x[8]'][key], -6, 1e-9);
    expect(cull.effect['x[5]']).toEqual({ mean: 0, lower: 0, upper: 0 });
    near(cull.series[0][7].q50, result.series[0].bayesian[7].q50 - 6, 1e-9);
  });

  test('changes the chance of a goal by the closed-form amount', () => {
    const [target, range] = result.decisions.goals;
    near(target.outcomes[0].probability[0], below(5, 3, 0), 0.015);
    near(target.outcomes[1].netEffect[0], below(5, 3, 2) - below(5, 3, 0), 0.015);
    expect(range.steps.map(({ node }) => node)).toEqual(['x[6]', 'x[7]', 'x[8]']);
    for (const h of [1, 2, 3]) near(range.outcomes[1].probability[h - 1], below(6, h, 2) - below(3, h, 2), 0.015);
  });

  test('has "ever" and "always" add up over the years', () => {
    const [ever, always] = result.decisions.goals.slice(2).map(({ outcomes }) => outcomes[0].probability);
    near(ever[0], below(4, 1, 0), 0.015);
    expect(ever[2]).toBeGreaterThan(ever[0] + 0.03);
    for (const h of [0, 1, 2]) near(ever[h] + always[h], 1, 1e-12);
  });
});

test('where the data hold the future, a scenario replaces their last values', async () => {
  const longer = { ...data, n: 7, x: [...data.x, null, null], harvest: [0, 0, 0, 0, 0, 0, 0] };
  const scenarios = { late: { harvest: [1, 3] }, same: { harvest: [0] } };
  const result = await resultOf(HARVEST, longer, { predict: { nodes: ['x[7]'] }, scenarios });
  near(result.decisions.scenarios[1].effect['x[7]'].mean, -4, 1e-9);
  expect(codesOf(result)).toEqual(['scenario-without-effect']);
});

test.each([
  [{ cost: 2 }, /changes the distribution of x\[3\], which is part of the fit/],
  [{ r: 2 }, /changes r, which is not in the data/],
  [{ harvest: [1, 2] }, /In the scenario "s".*harvest/],
])('the scenario %j is refused', async (s, message) => {
  const harvested = { ...data, harvest: [0, 0, 1, 0, 0] };
  await expect(resultOf(HARVEST, harvested, { predict, scenarios: { s } })).rejects.toThrow(message);
});

test.each([
  ['N[25] < 400', { kind: 'at', node: 'N[25]', upper: { value: 400, inclusive: false } }],
  ['ever 1e3 <= n[2, ]', { kind: 'ever', node: 'n[2, ]', lower: { value: 1000, inclusive: true } }],
  ['5 > x > -.5', { lower: { value: -0.5 }, upper: { value: 5 } }],
  ['ever N == 0', { lower: { value: 0, inclusive: true }, upper: { value: 0, inclusive: true } }],
  ['ever < 3', { kind: 'at', node: 'ever' }],
])('the goal %s is read', (text, expected) => expect(parseGoal(text)).toMatchObject(expected));

test.each(['N', 'N < M', '1 < 2', '1 < N > 2', 'N < 1 < 2', '< 3', '4 < N < 2', 'N = 3'])(
  'the goal %s is refused',
  (text) => {
    expect(() => parseGoal(text)).toThrow(`The goal "${text}"`);
  },
);

test('a scenario that leaves the future undefined gets a warning, and no probability', async () => {
  const model = 'model { for (t in 2:n) { x[t] ~ dlnorm(log(x[t - 1] - harvest[t]), tau) }  tau ~ dgamma(20, 1) }';
  const stock = { n: 4, x: [9, 10, 11, 10], harvest: [0, 0, 0, 0] };
  const result = await resultOf(model, stock, { predict, goals: ['x[7] > 1'], scenarios: { all: { harvest: 5 } } });
  expect(result.decisions.goals[0].outcomes.map(({ probability }) => probability[0])).toEqual([1, null]);
  expect(result.warnings).toMatchObject([{ code: 'undefined-draws', nodes: ['x[6]', 'x[7]'] }]);
  expect(result.verdict).toMatchObject({ status: 'caution', headline: expect.stringContaining('scenario "all"') });
});
