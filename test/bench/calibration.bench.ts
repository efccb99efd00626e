// How often intervals hold the truth, and how often the estimability verdict is right, over simulated data sets.
// Run with `npm run bench:calibration`. SETS=51-100 in the environment runs only those data sets of each study.
import { expect, test } from 'vitest';
import { inlineOf, valuesOf } from '../../language/data/inline-values';
import { simulateData } from '../../sampler/analysis/simulate-data';
import { createEngine } from '../../sampler/engine/create-engine';
import { builderOf, resultOf, squaresAbout } from '../sampler/analysis/support';

const SETS = 200;
const SETS_FOR_VERDICT = 50;
const [FIRST, LAST] = (process.env.SETS ?? `1-${SETS}`).split('-').map(Number);
const HOUR = 3_600_000;
const HORIZON = 5;

const GOMPERTZ = `
  x[1] ~ dnorm(mu, (1 - c^2) / sigma^2)
  for (t in 2:n) { x[t] ~ dnorm(mu + c * (x[t - 1] - mu), 1 / sigma^2) }
  mu ~ dnorm(0, 0.01)  c ~ dunif(-1, 1)  sigma ~ dlnorm(-1, 0.25)`;
const TWO_NOISES = `
  for (i in 1:n) { x[i] ~ dnorm(mu, 1 / sigma^2)  y[i] ~ dnorm(x[i], 1 / tau^2) }
  mu ~ dnorm(0, 0.01)  sigma ~ dunif(0, 5)`;
const OCCUPANCY = `
  for (i in 1:n) { z[i] ~ dbern(psi)  y[i] ~ dbin(z[i] * p, visits) }
  psi ~ dbeta(1, 1)  p ~ dbeta(1, 1)`;

function simulated(model, data, values, observed, most = SETS) {
  const request = { build: builderOf(`model { ${model} }`), data: valuesOf(data), values: valuesOf(values) };
  const sets = simulateData(createEngine({}), { ...request, nodes: [observed], count: SETS, seed: 1 }).map((set) =>
    Object.fromEntries([...set.truth, ...set.data].map(([name, array]) => [name, inlineOf(array)])),
  );
  return [...sets.entries()].slice(FIRST - 1, Math.min(LAST, most));
}

class Tally extends Map {
  add(label, outcome) {
    const [hits, count] = this.get(label) ?? [0, 0];
    this.set(label, [hits + Number(outcome), count + 1]);
  }

  print(title) {
    const lines = [...this].map(([label, [hits, count]]) => {
      return `  ${label.padEnd(44)} ${((100 * hits) / count).toFixed(1).padStart(5)}%  (${hits} of ${count})`;
    });
    console.log([title, ...lines].join('\n'));
  }
}

const holds = (lower, upper, truth) => (lower ?? -Infinity) <= truth && truth <= (upper ?? Infinity);

test.each([
  ['Gompertz growth, seen exactly', GOMPERTZ, 'x', { clones: [10, 50], profile: true }],
  [
    'Gompertz growth, Poisson counts',
    `${GOMPERTZ}  for (t in 1:n) { y[t] ~ dpois(exp(x[t])) }`,
    'y',
    { clones: [4, 16] },
  ],
])(
  'coverage: %s',
  async (title, model, observed, cloning) => {
    const n = 50;
    const truth = { mu: 3.5, c: 0.6, sigma: 0.3 };
    const tally = new Tally();
    for (const [seed, set] of simulated(model, { n: n + HORIZON }, truth, observed)) {
      const predict = { nodes: [`x[${n}:${n + HORIZON}]`], horizon: HORIZON, method: 'both' };
      const settings = { seed, iter: 1000, checks: false, monitor: Object.keys(truth), cloning, predict };
      const result = await resultOf(`model { ${model} }`, { n, [observed]: set[observed].slice(0, n) }, settings);
      tally.add('judged estimable', result.cloning.estimable);
      for (const [name, value] of Object.entries(truth)) {
        const [wald, profile] = [result.cloning.mle[name], result.cloning.profiles?.[name]];
        if (wald.estimable) tally.add(`Wald interval of ${name}`, holds(wald.lower, wald.upper, value));
        if (profile) tally.add(`profile interval of ${name}`, holds(profile.lower, profile.upper, value));
      }
      for (const [method, prediction] of Object.entries(result.predictions)) {
        for (const ahead of observed === 'x' ? [1, HORIZON] : [0, 1, HORIZON]) {
          const node = prediction[`x[${n + ahead}]`];
          tally.add(
            `${method} interval, ${ahead} steps ahead`,
            holds(node['q2.5'], node['q97.5'], set.x[n + ahead - 1]),
          );
        }
      }
    }
    tally.print(title);
    // Far below the nominal 95%, an interval is wrong and not just approximate.
    for (const [label, [hits, count]] of tally) expect(hits / count, label).toBeGreaterThan(0.8);
  },
  HOUR,
);

/** The estimate of sigma^2 is the sample's variance less tau^2, or zero. */
const varianceIsZero = ({ y, tau }) => squaresAbout(y) / y.length <= tau ** 2;

/** With psi = 1, the share of sites with a detection is at most what the overall detection rate implies. */
function occupancyIsOne({ y, visits }) {
  const rate = y.reduce((sum, count) => sum + count) / (y.length * visits);
  return y.filter(Boolean).length / y.length >= 1 - (1 - rate) ** visits;
}

test.each([
  [
    'two noises, both unknown',
    `${TWO_NOISES}  tau ~ dunif(0, 5)`,
    { n: 50 },
    { mu: 1, sigma: 1, tau: 1 },
    () => 'not-estimable',
  ],
  [
    'two noises, one known',
    TWO_NOISES,
    { n: 50, tau: 1 },
    { mu: 1, sigma: 0.35 },
    (data) => (varianceIsZero(data) ? 'boundary' : 'estimable'),
  ],
  ['occupancy, one visit', OCCUPANCY, { n: 60, visits: 1 }, { psi: 0.7, p: 0.5 }, () => 'not-estimable'],
  [
    'occupancy, three visits',
    OCCUPANCY,
    { n: 60, visits: 3 },
    { psi: 0.75, p: 0.25 },
    (data) => (occupancyIsOne(data) ? 'boundary' : 'estimable'),
  ],
])(
  'verdicts: %s',
  async (title, model, sizes, truth, rightVerdict) => {
    const tally = new Tally();
    for (const [seed, { y }] of simulated(model, sizes, truth, 'y', SETS_FOR_VERDICT)) {
      const data = { ...sizes, y };
      const right = rightVerdict(data);
      const settings = { seed, iter: 1000, checks: false, cloning: { clones: 'auto' } };
      const { status } = (await resultOf(`model { ${model} }`, data, settings)).cloning;
      const undecided = status === 'more-clones' || status === 'not-converged';
      tally.add(`${right}: right`, status === right);
      tally.add(`${right}: undecided`, undecided);
      tally.add(`${right}: wrong`, status !== right && !undecided);
    }
    tally.print(title);
    for (const [label, [hits, count]] of tally)
      if (label.endsWith('wrong')) expect(hits / count, label).toBeLessThan(0.1);
  },
  HOUR,
);
