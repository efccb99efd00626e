// Random draws from the scalar distributions, whole or truncated.
import type { ScalarDistributionName } from '../../language/catalogue/names';
import type { Params } from '../../language/numerics/family';
import { SCALAR_DISTRIBUTIONS } from '../../language/numerics/scalar-distributions';
import { truncatedQuantile } from '../../language/numerics/truncation';
import { drawBinomial, drawHypergeometric, drawPoisson } from './counts';
import type { Random } from './random';

/** May assume valid parameters. */
type Generator = (params: Params, random: Random) => number;

const SMALLEST_NORMAL = 2 ** -1022;

/** Vague priors underflow to 0, which is no valid precision or rate for the next node. */
export function aboveZero(x: number): number {
  return Math.max(x, SMALLEST_NORMAL);
}

function drawBeta(a: number, b: number, random: Random): number {
  const odds = a < 1 || b < 1 ? Math.exp(random.logGamma(b) - random.logGamma(a)) : random.gamma(b) / random.gamma(a);
  return Math.min(aboveZero(1 / (1 + odds)), 1 - Number.EPSILON / 2);
}

/** The root of a chi-squared draw over its degrees of freedom: what divides a normal to make a t. */
export function drawStudentDivisor(freedom: number, random: Random): number {
  return Math.sqrt(aboveZero(random.gamma(freedom / 2) / (freedom / 2)));
}

function drawNormal(params: Params, random: Random): number {
  return params[0] + random.normal() / Math.sqrt(params[1]);
}

function drawLogistic(params: Params, random: Random): number {
  const u = random.uniform();
  return params[0] + Math.log(u / (1 - u)) / params[1];
}

function drawDoubleExponential(params: Params, random: Random): number {
  const u = random.uniform();
  return params[0] + (u < 0.5 ? Math.log(2 * u) : -Math.log(2 - 2 * u)) / params[1];
}

const GENERATORS: Record<ScalarDistributionName, Generator> = {
  dbeta: (params, random) => drawBeta(params[0], params[1], random),
  dchisqr: ([k], random) => aboveZero(2 * random.gamma(k / 2)),
  ddexp: drawDoubleExponential,
  dexp: (params, random) => random.exponential() / params[0],
  df: ([n, m], random) => aboveZero((m / n) * Math.exp(random.logGamma(n / 2) - random.logGamma(m / 2))),
  dflat: () => NaN,
  dgamma: (params, random) => aboveZero(random.gamma(params[0]) / params[1]),
  'dgen.gamma': ([shape, rate, power], random) => aboveZero(Math.exp(random.logGamma(shape) / power) / rate),
  dlnorm: (params, random) => aboveZero(Math.exp(drawNormal(params, random))),
  dlogis: drawLogistic,
  dnchisqr: ([k, delta], random) => aboveZero(2 * random.gamma(k / 2 + drawPoisson(delta / 2, random))),
  dnorm: drawNormal,
  dnt: (params, random) => drawNormal(params, random) / drawStudentDivisor(params[2], random),
  dpar: ([shape, minimum], random) => minimum * Math.exp(random.exponential() / shape),
  'dscaled.gamma': ([scale, k], random) => aboveZero((drawStudentDivisor(k, random) / (scale * random.normal())) ** 2),
  dt: ([mu, tau, k], random) => mu + random.normal() / (Math.sqrt(tau) * drawStudentDivisor(k, random)),
  dunif: (params, random) => params[0] + (params[1] - params[0]) * random.uniform(),
  dweib: ([shape, rate], random) => aboveZero((random.exponential() / rate) ** (1 / shape)),
  dbern: (params, random) => (random.uniform() < params[0] ? 1 : 0),
  dbetabin: ([a, b, n], random) => drawBinomial(drawBeta(a, b, random), n, random),
  dbin: (params, random) => drawBinomial(params[0], params[1], random),
  dhyper: drawHypergeometric,
  dnegbin: ([p, r], random) => (r === 0 ? 0 : drawPoisson((random.gamma(r) * (1 - p)) / p, random)),
  dpois: (params, random) => drawPoisson(params[0], random),
};

function limitOfLocation([location, precision]: Params): number {
  return precision > 0 && (!Number.isFinite(location) || precision === Infinity) ? location : NaN;
}

/** Where a distribution collapses as a parameter overflows, so that a forecast that explodes or dies out stays so. */
const LIMITS: Partial<Record<ScalarDistributionName, Generator>> = {
  dbin: GENERATORS.dbin,
  ddexp: limitOfLocation,
  dlnorm: (params) => Math.exp(limitOfLocation(params)),
  dlogis: limitOfLocation,
  dnegbin: ([p, r]) => (p === 0 && r > 0 ? Infinity : NaN),
  dnorm: limitOfLocation,
  dpois: GENERATORS.dpois,
  dt: (params) => (params[2] > 0 ? limitOfLocation(params) : NaN),
};

/** Plain draws are cheap and usually land within the bounds; inversion is exact however little lies there. */
const TRIES_BEFORE_INVERSION = 6;

/** NaN for invalid parameters that have no limit, and for bounds that hold no probability. */
export function drawScalar(
  name: ScalarDistributionName,
  params: Params,
  random: Random,
  lower = -Infinity,
  upper = Infinity,
): number {
  if (!SCALAR_DISTRIBUTIONS[name].valid(params)) {
    const limit = LIMITS[name]?.(params, random) ?? NaN;
    return limit >= lower && limit <= upper ? limit : NaN;
  }
  const generate = GENERATORS[name];
  for (let tries = 0; tries < TRIES_BEFORE_INVERSION; tries++) {
    const x = generate(params, random);
    if (x >= lower && x <= upper) return x;
  }
  return truncatedQuantile(name, random.uniform(), params, lower, upper);
}
