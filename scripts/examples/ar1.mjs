// The first-order autoregressive process, seen directly and through each kind of observation.
import { composedExample } from './compose.mjs';
import { countFrom, createRandom, inverseLogit, iterate, round } from './random.mjs';

const RHO_PRIOR = 'rho ~ dunif(-1, 1) # correlation between one step and the next';
const MEAN_PRIOR = 'mu ~ dnorm(0, 1 / 10^2) # long-run mean';
const sdPrior = (name, meaning) => `${name} ~ dlnorm(0, 1) # ${meaning}`;
const SIGMA_PRIOR = sdPrior('sigma', "sd of each step's noise");
const PRIORS = `${MEAN_PRIOR}\n${RHO_PRIOR}\n${SIGMA_PRIOR}`;

const process = (x, mean = () => 'mu') =>
  `# Process: a share rho of the last deviation from the mean is left, and noise is added.
# The first value comes from the stationary distribution. dnorm takes a precision.
${x}[1] ~ dnorm(${mean('1')}, (1 - rho^2) / sigma^2)
for (t in 2:n) {
  ${x}[t] ~ dnorm(${mean('t')} + rho * (${x}[t - 1] - ${mean('t - 1')}), 1 / sigma^2)
}`;

const observed = (remark, ...lines) => `# Observation: ${remark}\nfor (t in 1:n) {\n  ${lines.join('\n  ')}\n}`;

/** `observe` turns the simulated process into the data's columns. */
const VARIANTS = {
  ar1: {
    title: 'AR(1)',
    about:
      'The series is written around its mean. Written as y[t] = a + rho * y[t - 1] + noise, it has the intercept a, which is not the mean.',
    blocks: [
      process('y'),
      `# Priors\n${PRIORS}`,
      'a <- mu * (1 - rho) # intercept\nequilibrium <- a / (1 - rho) # where it would settle without noise: the mean',
    ],
    truth: { mu: 10, rho: 0.6, sigma: 1 },
    monitor: ['mu', 'rho', 'sigma', 'a', 'equilibrium'],
    observe: (x) => ({ y: x.map((value) => round(value, 2)) }),
    predict: { nodes: ['y'], horizon: 5 },
  },
  'ar1-covariates': {
    title: 'AR(1) with covariates',
    about:
      'A regression whose errors are correlated in time. A forecast needs the covariates of the future, which the run file gives.',
    blocks: [
      '# Regression\nfor (t in 1:n) {\n  level[t] <- mu + b.rain * rain[t] + b.heat * heat[t]\n}',
      process('y', (t) => `level[${t}]`),
      `# Priors\n${PRIORS}\nb.rain ~ dnorm(0, 1 / 10^2) # effect of one sd more rain\nb.heat ~ dnorm(0, 1 / 10^2) # effect of one sd more heat`,
    ],
    truth: { mu: 5, rho: 0.6, sigma: 1, 'b.rain': 0.8, 'b.heat': -0.5 },
    observe: (x, random, truth) => {
      const [rain, heat] = [0, 1].map(() => x.map(() => round(random.normal(0, 1), 2)));
      return {
        y: x.map((value, t) => round(value + truth['b.rain'] * rain[t] + truth['b.heat'] * heat[t], 2)),
        rain,
        heat,
      };
    },
    predict: { nodes: ['y'], horizon: 3, future: { rain: [1, 0, -1], heat: [0, 0.5, 1] } },
  },
  'ar1-noise': {
    title: 'AR(1) with observation error',
    about:
      'The model of the Kalman filter. Only the correlation in x tells its noise from the observation error: at rho = 0 they cannot be separated.',
    blocks: [
      process('x'),
      observed('the hidden state, with an error that does not carry over.', 'y[t] ~ dnorm(x[t], 1 / tau^2)'),
      `# Priors\n${PRIORS}\n${sdPrior('tau', 'sd of the observation error')}`,
    ],
    truth: { mu: 2, rho: 0.8, sigma: 1, tau: 0.8 },
    observe: (x, random, { tau }) => ({ y: x.map((value) => round(random.normal(value, tau), 2)) }),
  },
  'ar1-clipped': {
    title: 'AR(1), clipped',
    about: 'Only the sign of the process is seen. Signs say nothing of its scale, so sigma is fixed at 1.',
    blocks: [
      process('x'),
      observed('1 if x is above zero, and 0 if not.', 'y[t] ~ dinterval(x[t], 0)'),
      `# Priors\nmu ~ dnorm(0, 1) # long-run mean\n${RHO_PRIOR}\nsigma <- 1`,
    ],
    truth: { mu: 0.3, rho: 0.6 },
    observe: (x) => ({ y: x.map((value) => Number(value > 0)) }),
  },
  'ar1-interval': {
    title: 'AR(1), interval-censored',
    about:
      'Only the class in which the process falls is recorded. The limits of the classes are known, so its scale can be estimated.',
    blocks: [
      process('x'),
      observed('class 0 is up to 3, class 1 up to 4.5, and so on.', 'y[t] ~ dinterval(x[t], c(3, 4.5, 5.5, 7))'),
      `# Priors\n${PRIORS}`,
    ],
    truth: { mu: 5, rho: 0.6, sigma: 1.2 },
    observe: (x) => ({ y: x.map((value) => [3, 4.5, 5.5, 7].filter((limit) => value > limit).length) }),
  },
  'ar1-binary': {
    title: 'AR(1), binary',
    about:
      'Presence or absence, whose log odds wander. Binary data say little about sigma: check with data cloning what they can estimate.',
    blocks: [
      process('x'),
      observed('present with probability p.', 'logit(p[t]) <- x[t]', 'y[t] ~ dbern(p[t])'),
      `# Priors\nmu ~ dnorm(0, 1 / 1.5^2) # long-run mean of the log odds\n${RHO_PRIOR}\nsigma ~ dlnorm(0, 1 / 0.5^2) # sd of each step's noise`,
    ],
    truth: { mu: 0, rho: 0.85, sigma: 1 },
    observe: (x, random) => ({ y: x.map((value) => random.binomial(1, inverseLogit(value))) }),
    predict: { nodes: ['p'], horizon: 5 },
  },
  'ar1-count': {
    title: 'AR(1), counts',
    about: 'Counts whose log mean wanders, so that they are both correlated and more variable than Poisson counts.',
    blocks: [
      process('x'),
      observed('a Poisson count.', 'log(rate[t]) <- x[t]', 'y[t] ~ dpois(rate[t])'),
      `# Priors\n${PRIORS}`,
    ],
    truth: { mu: 2, rho: 0.7, sigma: 0.4 },
    observe: (x, random) => ({ y: x.map((value) => random.poisson(Math.exp(value))) }),
    predict: { nodes: ['rate'], horizon: 5 },
  },
};

const STEPS = 100;

export const ar1Examples = Object.entries(VARIANTS).map(([id, { observe, ...variant }]) => {
  const random = createRandom(id);
  const { mu, rho, sigma = 1 } = variant.truth;
  const first = random.normal(mu, sigma / Math.sqrt(1 - rho ** 2));
  const x = iterate(STEPS, first, (last) => random.normal(mu + rho * (last - mu), sigma));
  const columns = { time: countFrom(1, STEPS), ...observe(x, random, variant.truth) };
  const predict = { nodes: ['x'], horizon: 5 };
  return composedExample({ id, folder: 'ar1', group: 'Autoregression', columns, predict, ...variant });
});
