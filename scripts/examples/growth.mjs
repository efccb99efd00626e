// Every growth process with every kind of observation error.
import { composedExample } from './compose.mjs';
import { countFrom, createRandom, iterate, round } from './random.mjs';

const YEARS = 40;
const FIRST_ABUNDANCE = 12;
const SIGMA = 0.12;

const RATE = 'r ~ dnorm(0, 1) # growth rate at low density';
const CAPACITY = 'K ~ dlnorm(log(200), 1) # carrying capacity';

/** `mean` is next year's expected log abundance in BUGS; `step` is the same in JavaScript. */
const PROCESSES = {
  exponential: {
    title: 'Exponential growth',
    about: 'The population changes by the same factor each year on average, whatever its size.',
    mean: 'log.N[t - 1] + r',
    priors: 'r ~ dnorm(0, 1) # growth rate\nlambda <- exp(r) # yearly growth factor',
    truth: { r: 0.07 },
    step: (N, { r }) => Math.log(N) + r,
  },
  'ricker-ab': {
    title: 'Ricker growth (a and b)',
    about:
      'The growth rate falls in a straight line with abundance. The r-K form has the same likelihood, but other priors.',
    mean: 'log.N[t - 1] + a + b * N[t - 1]',
    priors: `a ~ dnorm(0, 1) # growth rate at low density
b ~ dnorm(0, 1 / 0.05^2) # change in growth rate for each animal more
K <- -a / b # carrying capacity, if b is negative`,
    truth: { a: 0.4, b: -0.002 },
    step: (N, { a, b }) => Math.log(N) + a + b * N,
  },
  'ricker-rk': {
    title: 'Ricker growth (r and K)',
    about:
      'The growth rate falls in a straight line from r to zero at K. The a-b form has the same likelihood, with a = r and b = -r/K.',
    mean: 'log.N[t - 1] + r * (1 - N[t - 1] / K)',
    priors: `${RATE}\n${CAPACITY}`,
    truth: { r: 0.4, K: 200 },
    step: (N, { r, K }) => Math.log(N) + r * (1 - N / K),
  },
  gompertz: {
    title: 'Gompertz growth',
    about:
      'The growth rate falls in a straight line with log abundance, which is therefore an AR(1) process with coefficient 1 + b.',
    mean: 'log.N[t - 1] + a + b * log.N[t - 1]',
    priors: `a ~ dnorm(0, 1 / 5^2) # growth rate when N is 1
b ~ dunif(-2, 0) # density dependence; in this range there is an equilibrium
K <- exp(-a / b) # abundance at that equilibrium`,
    truth: { a: 1.6, b: -0.3 },
    step: (N, { a, b }) => a + (1 + b) * Math.log(N),
  },
  'beverton-holt': {
    title: 'Beverton-Holt growth',
    about:
      'The discrete-time logistic curve: on average the population nears its carrying capacity without overshooting it.',
    mean: 'log.N[t - 1] + log(lambda) - log(1 + (lambda - 1) * N[t - 1] / K)',
    priors: `surplus ~ dlnorm(0, 1) # lambda - 1, kept positive
lambda <- 1 + surplus # growth factor at low density\n${CAPACITY}`,
    truth: { lambda: 1.6, K: 200 },
    step: (N, { lambda, K }) => Math.log((lambda * N) / (1 + ((lambda - 1) * N) / K)),
  },
  'theta-logistic': {
    title: 'Theta-logistic growth',
    about:
      'Ricker growth with a bend: above theta = 1, crowding is felt only near K. Few series can tell r from theta, so look at their pairs plot.',
    mean: 'log.N[t - 1] + r * (1 - pow(N[t - 1] / K, theta))',
    priors: `r ~ dlnorm(log(0.5), 1) # growth rate at low density\n${CAPACITY}
theta ~ dlnorm(0, 1 / 0.7^2) # shape of the density dependence`,
    truth: { r: 0.35, K: 200, theta: 1.5 },
    step: (N, { r, K, theta }) => Math.log(N) + r * (1 - (N / K) ** theta),
  },
};

const OBSERVATIONS = {
  exact: { title: 'no observation error', about: 'The data are taken to be the true abundance.' },
  poisson: {
    title: 'Poisson error',
    about: 'The true abundance N is hidden, and is counted with a variance equal to its mean.',
    likelihood: 'count[t] ~ dpois(N[t])',
    draw: (N, random) => random.poisson(N),
  },
  lognormal: {
    title: 'lognormal error',
    about:
      'The true abundance N is hidden, and each estimate is off by a random factor. This suits indices, but cannot give a zero.',
    likelihood: 'count[t] ~ dlnorm(log.N[t], 1 / tau^2)',
    priors: 'tau ~ dlnorm(log(0.2), 1 / 0.7^2) # sd of the observation error, on the log scale',
    truth: { tau: 0.15 },
    draw: (N, random, { tau }) => round(N * Math.exp(random.normal(0, tau)), 1),
  },
  negbin: {
    title: 'negative-binomial error',
    about: 'The true abundance N is hidden, and is counted with variance N + N^2/size, as when animals come in groups.',
    likelihood: 'count[t] ~ dnegbin(size / (size + N[t]), size)',
    priors: 'size ~ dlnorm(log(20), 1) # the larger it is, the nearer counts are to Poisson',
    truth: { size: 25 },
    draw: (N, random, { size }) => random.negativeBinomial(N, size),
  },
};

const exactBlocks = (process) => [
  `# Process: each year follows from the last, with noise. The first is taken as given.
for (t in 2:n) {
  mu[t] <- ${process.mean}
  N[t] ~ dlnorm(mu[t], 1 / sigma^2) # dlnorm takes a precision, 1 / variance
}
for (t in 1:n) {
  log.N[t] <- log(N[t])
}`,
];

const hiddenBlocks = (process, observation) => [
  `# Process: each year follows from the last, with noise. The first is known roughly.
log.N[1] ~ dnorm(log(10), 1)
for (t in 2:n) {
  mu[t] <- ${process.mean}
  log.N[t] ~ dnorm(mu[t], 1 / sigma^2) # dnorm takes a precision, 1 / variance
}`,
  `# Observation. Write NA in the data for a year with no count.
for (t in 1:n) {
  N[t] <- exp(log.N[t])
  ${observation.likelihood}
}`,
];

function compose(id, process, observation) {
  const random = createRandom(id);
  const truth = { ...process.truth, sigma: SIGMA, ...observation.truth };
  const N = iterate(YEARS, FIRST_ABUNDANCE, (last) => Math.exp(random.normal(process.step(last, truth), SIGMA)));
  const hidden = 'likelihood' in observation;
  const data = hidden
    ? { count: N.map((value) => observation.draw(value, random, truth)) }
    : { N: N.map((value) => round(value, 1)) };
  const priors = [
    '# Priors. These suit some hundreds of animals: change them to suit yours.',
    process.priors,
    'sigma ~ dlnorm(log(0.2), 1 / 0.7^2) # sd of the yearly noise in log abundance',
    observation.priors,
  ];
  return composedExample({
    id,
    folder: 'growth',
    group: 'Population growth',
    title: `${process.title}, ${observation.title}`,
    about: `${process.about} ${observation.about}`,
    truth,
    blocks: [...(hidden ? hiddenBlocks : exactBlocks)(process, observation), priors.filter(Boolean).join('\n')],
    columns: { year: countFrom(1, YEARS), ...data },
    predict: { nodes: ['N'], horizon: 5 },
  });
}

export const growthExamples = Object.entries(PROCESSES).flatMap(([processId, process]) =>
  Object.entries(OBSERVATIONS).map(([errorId, observation]) =>
    compose(`${processId}-${errorId}`, process, observation),
  ),
);
