// The non-central chi-squared and t distributions, as mixtures summed around their largest term.
import { continuous, eitherTail, HALF_LINE, REAL_LINE, type Params } from './family';
import { logPoissonTerm } from './gamma-function';
import { logGammaDensity } from './gamma-quantile';
import { logGammaTail } from './incomplete-integrals';
import { POSITIVE_SCALE, REAL_SCALE } from './invert-tail';
import { logSumOfPeak } from './log-arithmetic';
import { logNormalCdf, logNormalDensity } from './normal';

/** Mixes a function of the gamma's shape over the Poisson count that raises it. */
function mixOverPoisson(x: number, [k, delta]: Params, logTerm: (shape: number) => number): number {
  if (delta === 0 || x === 0) return logTerm(k / 2) - delta / 2;
  const peak = Math.round((Math.hypot(k / 2, Math.sqrt(delta) * Math.sqrt(x)) - k / 2) / 2);
  // Terms form a smooth bell at least sqrt(peak / 2) wide, so a regular sample of them gives their sum.
  const stride = Math.max(1, Math.floor(Math.sqrt(peak) / 4));
  const term = (j: number): number => logPoissonTerm(j, delta / 2) + logTerm(k / 2 + j);
  return logSumOfPeak(term, peak, stride, 0, Infinity) + Math.log(stride);
}

export const noncentralChiSquared = continuous({
  valid: ([k, delta]) => k > 0 && delta >= 0,
  support: HALF_LINE,
  logDensity: (x, params) => mixOverPoisson(x, params, (shape) => logGammaDensity(shape, x / 2)) - Math.LN2,
  logTail(x, params, upper): number {
    const aboveMean = x > params[0] + params[1];
    return eitherTail(
      mixOverPoisson(x, params, (shape) => logGammaTail(shape, x / 2, aboveMean)),
      aboveMean,
      upper,
    );
  },
  quantile: {
    scale: POSITIVE_SCALE,
    guess: (z, [k, delta]) => (k + delta) * Math.exp((z * Math.sqrt(2 * k + 4 * delta)) / (k + delta)),
  },
});

const QUADRATURE_STEP = 0.05;

/**
 * The value is a normal over s, with s² gamma. Integrates over w = log s by the trapezoid rule, on a grid that is
 * fine at the density's peak and widens away from it. `logTerm` takes the normal's score and w.
 */
function mixOverScale(x: number, [mu, tau, k]: Params, logTerm: (z: number, w: number) => number): number {
  const t = x * Math.sqrt(tau);
  const delta = mu * Math.sqrt(tau);
  const length = Math.hypot(t, Math.sqrt(k));
  const pull = (delta * (t / length)) / 2;
  const root = Math.hypot(pull, Math.sqrt(k + 1));
  const scaledPeak = pull > 0 ? pull + root : (k + 1) / (root - pull);
  const peak = Math.log(scaledPeak / length);
  const width = 1 / Math.hypot(scaledPeak, Math.sqrt(k + 1));
  const term = (v: number): number => {
    const w = peak + width * Math.sinh(v);
    return (k / 2) * (2 * w - Math.expm1(2 * w)) + logTerm(t * Math.exp(w) - delta, w) + Math.log(Math.cosh(v));
  };
  const constant = Math.log(k * width * QUADRATURE_STEP) + logPoissonTerm(k / 2, k / 2);
  return constant + logSumOfPeak(term, 0, QUADRATURE_STEP, -40, Math.asinh(300 / width));
}

export const noncentralStudent = continuous({
  valid: ([, tau, k]) => tau > 0 && k > 0,
  support: REAL_LINE,
  logDensity: (x, params) => 0.5 * Math.log(params[1]) + mixOverScale(x, params, (z, w) => w + logNormalDensity(z)),
  logTail(x, params, upper): number {
    const above = x > params[0];
    return eitherTail(
      mixOverScale(x, params, (z) => logNormalCdf(above ? -z : z)),
      above,
      upper,
    );
  },
  quantile: { scale: REAL_SCALE, guess: (z, [mu, tau]) => mu + z / Math.sqrt(tau) },
});
