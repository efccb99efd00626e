// Simulation-based calibration: the rank of a true value among its posterior draws is uniform if a kernel is right.
import { expect, it } from 'vitest';
import { SCALAR_DISTRIBUTIONS } from '../../../language/numerics/scalar-distributions';
import { createEngine } from '../../../sampler/engine/create-engine';
import type { Rules } from '../../../sampler/plan/plan';
import { Random } from '../../../sampler/random/random';
import { elementOf, PLAIN, requestOf } from '../engine/fit-of';

const DATA_SETS = 150;
const BINS = 5;
const [DRAWS, THIN] = [39, 8];
const SERIES = 6;

const states = (observation: string) => `a ~ dnorm(1, 4); s ~ dlnorm(-1, 4); x[1] ~ dnorm(a, 4)
  for (t in 2:${SERIES}) { x[t] ~ dnorm(a + 0.5 * (x[t - 1] - a), 1 / s^2) } for (t in 1:${SERIES}) { y[t] ~ ${observation} }`;
const sites = (state: string, observation: string) =>
  `a ~ dnorm(1, 4); s ~ dbeta(4, 4); for (t in 1:${SERIES}) { x[t] ~ ${state}; y[t] ~ ${observation} }`;
const categories = sites('dcat(c(s, 1 - s, 0.5))', 'dnorm(a * x[t], 1)');

it.each<[string, string, Partial<Rules>, RegExp]>([
  ['the independence kernel with a Kalman filter', states('dnorm(x[t], 4)'), {}, /Kalman.*independence/],
  ['the independence kernel with whitened states', states('dpois(exp(x[t]))'), {}, /refreshed.*independence/],
  ['the forward algorithm', categories, {}, /summed out/],
  ['NUTS on whitened states', states('dpois(exp(x[t]))'), { independence: false }, /whitened.*No-U-Turn/],
  ['plain NUTS', states('dpois(exp(x[t]))'), PLAIN, /No-U-Turn/],
  ['Gibbs steps', categories, PLAIN, /Gibbs/],
  ['steps of counts', sites('dpois(3 * exp(a))', 'dbin(s, x[t])'), PLAIN, /discrete/],
  ['NUTS on relaxed counts', sites('dpois(12 * exp(a))', 'dpois(s * x[t])'), {}, /real numbers/],
  ['slice steps over a jump', sites('dnorm(a, 1)', 'dnorm(s + 2 * step(x[t] - 1), 1)'), {}, /density jumps/],
])('%s', { timeout: 600_000 }, async (_, body, rules, method) => {
  const text = `model { ${body} }`;
  const names = ['a', 's', 'x[3]'];
  const engine = createEngine({ rules });
  const { graph, record } = requestOf(text, {}, names);
  const observations = Array.from({ length: SERIES }, (_, t) => elementOf(graph, `y[${t + 1}]`));
  const truths = engine.simulate({
    graph,
    given: new Map(),
    record: [...record, ...observations],
    count: DATA_SETS,
    seed: body,
  });
  const ties = new Random('ties');
  const counts = names.map(() => new Array<number>(BINS).fill(0));
  let matches = 0;
  for (let set = 0; set < DATA_SETS; set++) {
    const y = truths.slice(names.length).map((column) => column[set]);
    const settings = { chains: 1, warmup: 150, iter: DRAWS * THIN, thin: THIN, seed: `set ${set}` };
    const { draws, methods } = await engine.fit(requestOf(text, { y }, names, settings));
    if (method.test(methods.join())) matches++;
    draws.columns.forEach((column, i) => {
      const below = column.filter((x) => x < truths[i][set]).length;
      const rank = below + ties.integer(column.filter((x) => x === truths[i][set]).length + 1);
      counts[i][Math.floor((BINS * rank) / (DRAWS + 1))]++;
    });
  }
  expect(matches).toBeGreaterThan(0.9 * DATA_SETS);
  const critical = SCALAR_DISTRIBUTIONS.dchisqr.quantile(0.999, [BINS - 1]);
  for (const bins of counts) {
    const chiSquared = bins.reduce((sum, count) => sum + (count - DATA_SETS / BINS) ** 2 / (DATA_SETS / BINS), 0);
    expect(chiSquared, bins.join()).toBeLessThan(critical);
  }
});
