// The gamma function's family, and Poisson and binomial terms that keep their digits at any size.
import { xLogY } from './log-arithmetic';

export const LOG_SQRT_2PI = 0.9189385332046728;

/** From here on the asymptotic series reach double precision. */
const ASYMPTOTIC = 10;

const LOG_FACTORIALS = new Float64Array(171);
for (let n = 2, factorial = 1; n < LOG_FACTORIALS.length; n++) LOG_FACTORIALS[n] = Math.log((factorial *= n));

function stirlingSeries(x: number): number {
  const z = 1 / (x * x);
  const tail = 1 / 1188 - z * (691 / 360360 - z / 156);
  return (1 / 12 - z * (1 / 360 - z * (1 / 1260 - z * (1 / 1680 - z * tail)))) / x;
}

/** NaN for x < 0. */
export function logGamma(x: number): number {
  if (!(x > 0) || x === Infinity) return x >= 0 ? Infinity : NaN;
  if (x <= LOG_FACTORIALS.length && (x | 0) === x) return LOG_FACTORIALS[x - 1];
  if (x >= ASYMPTOTIC) return (x - 0.5) * Math.log(x) - x + LOG_SQRT_2PI + stirlingSeries(x);
  let product = 1;
  let shifted = x;
  for (; shifted < ASYMPTOTIC; shifted++) product *= shifted;
  return (shifted - 0.5) * Math.log(shifted) - shifted + LOG_SQRT_2PI + stirlingSeries(shifted) - Math.log(product);
}

/** NaN for x <= 0. */
export function digamma(x: number): number {
  if (!(x > 0)) return NaN;
  let sum = 0;
  let shifted = x;
  for (; shifted < ASYMPTOTIC; shifted++) sum -= 1 / shifted;
  const z = 1 / (shifted * shifted);
  const tail = 1 / 132 - z * (691 / 32760 - z / 12);
  return (
    sum + Math.log(shifted) - 0.5 / shifted - z * (1 / 12 - z * (1 / 120 - z * (1 / 252 - z * (1 / 240 - z * tail))))
  );
}

/** NaN for x <= 0. */
export function trigamma(x: number): number {
  if (!(x > 0)) return NaN;
  let sum = 0;
  let shifted = x;
  for (; shifted < ASYMPTOTIC; shifted++) sum += 1 / (shifted * shifted);
  const z = 1 / (shifted * shifted);
  const tail = 5 / 66 - z * (691 / 2730 - (z * 7) / 6);
  return sum + z / 2 + (1 + z * (1 / 6 - z * (1 / 30 - z * (1 / 42 - z * (1 / 30 - z * tail))))) / shifted;
}

/** What Stirling's formula leaves of log Γ(x). */
function stirlingError(x: number): number {
  return x >= ASYMPTOTIC ? stirlingSeries(x) : logGamma(x) - (x - 0.5) * Math.log(x) + x - LOG_SQRT_2PI;
}

export function logBeta(a: number, b: number): number {
  const small = Math.min(a, b);
  const large = Math.max(a, b);
  const total = a + b;
  if (!(large >= ASYMPTOTIC)) return logGamma(a) + logGamma(b) - logGamma(total);
  // log Γ(large) - log Γ(total), without subtracting two huge numbers.
  const ratio = (0.5 - large) * Math.log1p(small / large) + stirlingSeries(large) - stirlingSeries(total);
  if (small < ASYMPTOTIC) return ratio + logGamma(small) - small * Math.log(total) + small;
  return ratio + small * Math.log(small / total) - 0.5 * Math.log(small) + LOG_SQRT_2PI + stirlingSeries(small);
}

export function logChoose(n: number, k: number): number {
  return k === 0 || k === n ? 0 : -Math.log1p(n) - logBeta(n - k + 1, k + 1);
}

export function logMultivariateGamma(x: number, order: number): number {
  let sum = ((order * (order - 1)) / 4) * Math.log(Math.PI);
  for (let i = 0; i < order; i++) sum += logGamma(x - i / 2);
  return sum;
}

/** x log(x / mean) + mean - x, by a series where those terms cancel. */
export function poissonDeviance(x: number, mean: number): number {
  const v = (x - mean) / (x + mean);
  if (!(Math.abs(v) < 0.1)) {
    const ratio = x / mean;
    return x * (ratio > 1e-300 && ratio < 1e300 ? Math.log(ratio) : Math.log(x) - Math.log(mean)) + mean - x;
  }
  let series = 0;
  for (let odd = 19; odd >= 3; odd -= 2) series = (series + 1 / odd) * v * v;
  return (x - mean) * v + 2 * x * v * series;
}

/** log(mean^x e^-mean / x!) for any real x >= 0, in Loader's saddle-point form where x is large. */
export function logPoissonTerm(x: number, mean: number): number {
  if (mean === Infinity) return -Infinity;
  if (x < 100) return xLogY(x, mean) - mean - logGamma(x + 1);
  return -poissonDeviance(x, mean) - stirlingSeries(x) - 0.5 * Math.log(x) - LOG_SQRT_2PI;
}

/** log(C(a + b, a) p^a q^b) for any real a, b >= 0. The caller gives q = 1 - p, as it may know it more exactly. */
export function logBinomialTerm(a: number, b: number, p: number, q: number): number {
  if (a === 0) return b === 0 ? 0 : b * (p < 0.5 ? Math.log1p(-p) : Math.log(q));
  if (b === 0) return logBinomialTerm(0, a, q, p);
  const n = a + b;
  const errors = stirlingError(n) - stirlingError(a) - stirlingError(b);
  const deviance = poissonDeviance(a, n * p) + poissonDeviance(b, n * q);
  return errors - deviance + 0.5 * Math.log(1 / a + 1 / b) - LOG_SQRT_2PI;
}
