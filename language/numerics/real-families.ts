// Distributions on the whole line or on an interval of it.
import { allPositive, continuous, eitherTail, normalScore, REAL_LINE, type Params } from './family';
import { logBeta, logBinomialTerm } from './gamma-function';
import { logBetaTail } from './incomplete-integrals';
import { REAL_SCALE, UNIT_SCALE } from './invert-tail';
import { log1mExp, log1pExp, xLogY } from './log-arithmetic';
import { logNormalCdf, logNormalDensity } from './normal';

const positiveScale = (params: Params): boolean => params[1] > 0;

export const normal = continuous({
  valid: positiveScale,
  support: REAL_LINE,
  logDensity: (x, [mu, tau]) => 0.5 * Math.log(tau) + logNormalDensity((x - mu) * Math.sqrt(tau)),
  logTail: (x, [mu, tau], upper) => logNormalCdf((upper ? mu - x : x - mu) * Math.sqrt(tau)),
  quantile: (logP, [mu, tau], upper) => mu + normalScore(logP, upper) / Math.sqrt(tau),
});

export const doubleExponential = continuous({
  valid: positiveScale,
  support: REAL_LINE,
  logDensity: (x, [mu, tau]) => Math.log(tau / 2) - tau * Math.abs(x - mu),
  logTail: (x, [mu, tau], upper) => eitherTail(-Math.LN2 - tau * Math.abs(x - mu), x > mu, upper),
  quantile: (logP, [mu, tau], upper) => mu + ((upper ? -1 : 1) * (logP + Math.LN2)) / tau,
});

export const logistic = continuous({
  valid: positiveScale,
  support: REAL_LINE,
  logDensity(x, [mu, tau]): number {
    const z = -tau * Math.abs(x - mu);
    return Math.log(tau) + z - 2 * log1pExp(z);
  },
  logTail: (x, [mu, tau], upper) => -log1pExp(tau * (upper ? x - mu : mu - x)),
  quantile: (logP, [mu, tau], upper) => mu + ((upper ? -1 : 1) * (logP - log1mExp(logP))) / tau,
});

/** log(1 + t² / k), also where t² overflows. */
function logStudentKernel(t: number, k: number): number {
  return Math.abs(t) > 1e150 ? log1pExp(2 * Math.log(Math.abs(t)) - Math.log(k)) : Math.log1p((t * t) / k);
}

const standardStudent = continuous({
  valid: allPositive,
  support: REAL_LINE,
  logDensity: (t, [k]) => -0.5 * Math.log(k) - logBeta(k / 2, 0.5) - ((k + 1) / 2) * logStudentKernel(t, k),
  logTail(t, [k], upper): number {
    const logBothTails =
      Math.abs(t) > 1e150
        ? (-k / 2) * logStudentKernel(t, k) - Math.log(k / 2) - logBeta(k / 2, 0.5)
        : logBetaTail(k / 2, 0.5, k / (k + t * t), (t * t) / (k + t * t), false);
    return eitherTail(logBothTails - Math.LN2, t > 0, upper);
  },
  quantile: { scale: REAL_SCALE, guess: (z, [k]) => z + (z ** 3 + z) / (4 * k) },
});

export const student = continuous({
  valid: ([, tau, k]) => tau > 0 && k > 0,
  support: REAL_LINE,
  logDensity: (x, [mu, tau, k]) => 0.5 * Math.log(tau) + standardStudent.logDensity((x - mu) * Math.sqrt(tau), [k]),
  logTail: (x, [mu, tau, k], upper) => standardStudent.logCdf((x - mu) * Math.sqrt(tau), [k], upper),
  quantile: (logP, [mu, tau, k], upper) => mu + standardStudent.tailQuantile(logP, [k], upper) / Math.sqrt(tau),
});

/** Improper: it has a density but no probabilities. */
export const flat = continuous({
  valid: () => true,
  support: REAL_LINE,
  logDensity: () => 0,
  logTail: () => NaN,
  quantile: () => NaN,
});

export const uniform = continuous({
  valid: ([a, b]) => a < b,
  support: ([a, b]) => [a, b],
  logDensity: (_, [a, b]) => -Math.log(b - a),
  logTail: (x, [a, b], upper) => Math.log((upper ? b - x : x - a) / (b - a)),
  quantile: (logP, [a, b], upper) => (upper ? b - Math.exp(logP) * (b - a) : a + Math.exp(logP) * (b - a)),
});

export const beta = continuous({
  valid: allPositive,
  support: [0, 1],
  logDensity(x, [a, b]): number {
    if (a > 2 && b > 2) return Math.log(a + b - 1) + logBinomialTerm(a - 1, b - 1, x, 1 - x);
    return xLogY(a - 1, x) + (b === 1 ? 0 : (b - 1) * Math.log1p(-x)) - logBeta(a, b);
  },
  logTail: (x, [a, b], upper) => logBetaTail(a, b, x, 1 - x, upper),
  quantile: {
    scale: UNIT_SCALE,
    guess: (z, [a, b]) => UNIT_SCALE.toValue(Math.log(a / b) + z * Math.sqrt(1 / a + 1 / b)),
  },
});
