// A population that is counted exactly, with each way in which its growth rate may change over time.
import { composedExample } from './compose.mjs';
import { countFrom, createRandom, iterate, round } from './random.mjs';

const YEARS = 60;
const MEAN_PRIOR = 'mu ~ dnorm(0, 1) # long-run mean growth rate';

/** `expected` is the year's expected rate in BUGS; `step` is the same in JavaScript, from last year's values. */
const RATES = {
  'white-noise': {
    title: 'white noise',
    about: 'Each year is a fresh draw around a fixed mean: one good year says nothing about the next.',
    expected: ['expected[t] <- mu'],
    priors: MEAN_PRIOR,
    truth: { mu: 0.02, sigma: 0.05 },
    step: (_last, { mu }) => mu,
  },
  'random-walk': {
    title: 'random walk',
    about: 'The rate has no mean to return to, so forecasts widen quickly.',
    expected: ['expected[t] <- r[t - 1]'],
    truth: { sigma: 0.01 },
    step: (last) => last.r,
  },
  drift: {
    title: 'random walk with drift',
    about: 'The rate wanders, and also rises or falls steadily, as in a habitat that is slowly getting worse.',
    expected: ['expected[t] <- r[t - 1] + u'],
    priors: 'u ~ dnorm(0, 1 / 0.1^2) # yearly change in the rate',
    truth: { u: -0.002, sigma: 0.006 },
    step: (last, { u }) => last.r + u,
  },
  'walking-mean': {
    title: 'noise around a walking mean',
    about: 'A hidden mean rate wanders slowly, and each year scatters around it.',
    start: 'expected[2] ~ dnorm(r[2], 1 / 0.1^2)',
    expected: ['expected[t] ~ dnorm(expected[t - 1], 1 / sigma.walk^2)'],
    priors: 'sigma.walk ~ dlnorm(log(0.02), 1) # sd of the steps of the mean',
    truth: { sigma: 0.03, 'sigma.walk': 0.015 },
    step: (last, truth, random) => random.normal(last.expected, truth['sigma.walk']),
  },
  'mean-reverting': {
    title: 'mean-reverting',
    about: 'Good and bad years come in runs, but the rate is drawn back to its mean.',
    expected: ['expected[t] <- mu + b * (r[t - 1] - mu)'],
    priors: `${MEAN_PRIOR}\nb ~ dunif(-1, 1) # the share of a deviation that is left a year later`,
    truth: { mu: 0.02, b: 0.6, sigma: 0.04 },
    step: (last, { mu, b }) => mu + b * (last.r - mu),
  },
  'moving-average': {
    title: 'moving average',
    about: "A share of each year's surprise is felt in the next year too, and then no more.",
    start: 'expected[2] <- mu',
    expected: ['expected[t] <- mu + theta * (r[t - 1] - expected[t - 1])'],
    priors: `${MEAN_PRIOR}\ntheta ~ dunif(-1, 1) # the share of a surprise that carries over`,
    truth: { mu: 0.02, theta: 0.5, sigma: 0.04 },
    step: (last, { mu, theta }) => mu + theta * (last.r - last.expected),
  },
};

const blocksOf = ({ start, expected, priors }) => [
  `# The growth rate of each year. The growth factor lambda is exp(r).
for (t in 2:n) {
  r[t] <- log(N[t] / N[t - 1])
}`,
  `# The rate is its expected value plus noise. The first two counts are taken as given.
${start ? `${start}\n` : ''}for (t in 3:n) {
  ${expected.join('\n  ')}
  N[t] ~ dlnorm(log(N[t - 1]) + expected[t], 1 / sigma^2) # a precision, 1 / variance
}`,
  ['# Priors', priors, "sigma ~ dlnorm(log(0.05), 1) # sd of each year's noise"].filter(Boolean).join('\n'),
];

export const growthRateExamples = Object.entries(RATES).map(([name, rate]) => {
  const id = `rate-${name}`;
  const random = createRandom(id);
  const first = rate.truth.mu ?? 0.04;
  const years = iterate(YEARS - 1, { expected: first, r: first }, (last) => {
    const expected = rate.step(last, rate.truth, random);
    return { expected, r: random.normal(expected, rate.truth.sigma) };
  });
  const N = iterate(YEARS, 5000, (last, t) => last * Math.exp(years[t - 1].r));
  return composedExample({
    id,
    folder: 'growth-rate',
    group: 'Time-varying growth rate',
    title: `Growth rate: ${rate.title}`,
    about: `${rate.about} The data are taken to be the true abundance.`,
    truth: rate.truth,
    blocks: blocksOf(rate),
    columns: { year: countFrom(1, YEARS), N: N.map((value) => round(value, 0)) },
    predict: { nodes: ['N'], horizon: 5 },
  });
});
