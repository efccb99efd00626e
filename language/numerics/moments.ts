// The mean and variance of every scalar distribution: Infinity where they diverge, NaN where they are undefined.
import type { ScalarDistributionName } from '../catalogue/names';
import type { Params } from './family';
import { logGamma } from './gamma-function';
import { SCALAR_DISTRIBUTIONS } from './scalar-distributions';

export interface Moments {
  readonly mean: number;
  readonly variance: number;
}

type Pair = readonly [mean: number, variance: number];

function generalisedGamma([shape, rate, power]: Params): Pair {
  const raw = (order: number): number => Math.exp(logGamma(shape + order / power) - logGamma(shape)) / rate ** order;
  return [raw(1), raw(2) === Infinity ? Infinity : raw(2) - raw(1) ** 2];
}

function noncentralStudent([mu, tau, k]: Params): Pair {
  if (k <= 1) return [NaN, NaN];
  const mean = mu * Math.sqrt(k / 2) * Math.exp(logGamma((k - 1) / 2) - logGamma(k / 2));
  return [mean, k > 2 ? ((mu * mu + 1 / tau) * k) / (k - 2) - mean * mean : Infinity];
}

/** Sums over all but 1e-16 of each tail, from the ratios of neighbouring probabilities. */
function hypergeometric(params: Params): Pair {
  const [n1, n2, m1, psi] = params;
  const [first, last] = [false, true].map((upper) => SCALAR_DISTRIBUTIONS.dhyper.tailQuantile(-37, params, upper));
  let [weight, sum, offsets, squares] = [1, 0, 0, 0];
  for (let offset = 0; offset <= Math.min(last - first, 1e7); offset++) {
    const x = first + offset;
    sum += weight;
    offsets += weight * offset;
    squares += weight * offset * offset;
    weight *= ((n1 - x) * (m1 - x) * psi) / ((x + 1) * (n2 - m1 + x + 1));
  }
  return [first + offsets / sum, squares / sum - (offsets / sum) ** 2];
}

const MOMENTS: Record<ScalarDistributionName, (params: Params) => Pair> = {
  dbeta: ([a, b]) => [a / (a + b), (a * b) / ((a + b) ** 2 * (a + b + 1))],
  dchisqr: ([k]) => [k, 2 * k],
  ddexp: ([mu, tau]) => [mu, 2 / tau ** 2],
  dexp: ([rate]) => [1 / rate, 1 / rate ** 2],
  df: ([n, m]) => [
    m > 2 ? m / (m - 2) : Infinity,
    m > 4 ? (2 * m * m * (n + m - 2)) / (n * (m - 2) ** 2 * (m - 4)) : Infinity,
  ],
  dflat: () => [NaN, NaN],
  dgamma: ([shape, rate]) => [shape / rate, shape / rate ** 2],
  'dgen.gamma': generalisedGamma,
  dlnorm: ([mu, tau]) => [Math.exp(mu + 0.5 / tau), Math.expm1(1 / tau) * Math.exp(2 * mu + 1 / tau)],
  dlogis: ([mu, tau]) => [mu, (Math.PI / tau) ** 2 / 3],
  dnchisqr: ([k, delta]) => [k + delta, 2 * k + 4 * delta],
  dnorm: ([mu, tau]) => [mu, 1 / tau],
  dnt: noncentralStudent,
  dpar: ([a, c]) => [a > 1 ? (a * c) / (a - 1) : Infinity, a > 2 ? (a * c * c) / ((a - 1) ** 2 * (a - 2)) : Infinity],
  'dscaled.gamma': () => [Infinity, Infinity],
  dt: ([mu, tau, k]) => (k > 1 ? [mu, k > 2 ? k / ((k - 2) * tau) : Infinity] : [NaN, NaN]),
  dunif: ([a, b]) => [(a + b) / 2, (b - a) ** 2 / 12],
  dweib: ([shape, rate]) => generalisedGamma([1, rate ** (1 / shape), shape]),
  dbern: ([p]) => [p, p * (1 - p)],
  dbetabin: ([a, b, n]) => [(n * a) / (a + b), (n * a * b * (a + b + n)) / ((a + b) ** 2 * (a + b + 1))],
  dbin: ([p, n]) => [n * p, n * p * (1 - p)],
  dhyper: hypergeometric,
  dnegbin: ([p, r]) => [(r * (1 - p)) / p, (r * (1 - p)) / p ** 2],
  dpois: ([mean]) => [mean, mean],
};

export function momentsOf(name: ScalarDistributionName, params: Params): Moments {
  const [mean, variance] = SCALAR_DISTRIBUTIONS[name].valid(params) ? MOMENTS[name](params) : [NaN, NaN];
  return { mean, variance };
}
