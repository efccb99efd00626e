// The regularised incomplete gamma and beta functions, as logarithms of either tail.
import { logBinomialTerm, logPoissonTerm, poissonDeviance } from './gamma-function';
import { log1mExp } from './log-arithmetic';
import { logNormalCdf, logNormalDensity } from './normal';

const MOST_STEPS = 200_000;
const CONVERGED = 3e-16;
const TINY = 1e-300;

/** first + a(1) / (b(1) + a(2) / (b(2) + ...)) by Lentz's method; NaN if it does not settle. */
function continuedFraction(first: number, a: (m: number) => number, b: (m: number) => number): number {
  let value = first || TINY;
  let c = value;
  let d = 0;
  for (let m = 1; m < MOST_STEPS; m++) {
    const numerator = a(m);
    const denominator = b(m);
    d = 1 / (denominator + numerator * d || TINY);
    c = denominator + numerator / c || TINY;
    value *= c * d;
    if (Math.abs(c * d - 1) < CONVERGED) return value;
  }
  return NaN;
}

function logLowerGammaBySeries(shape: number, x: number): number {
  let term = 1;
  let sum = 1;
  for (let n = 1; term > sum * 1e-17; n++) sum += term *= x / (shape + n);
  return logPoissonTerm(shape, x) + Math.log(sum);
}

function logUpperGammaByFraction(shape: number, x: number): number {
  const fraction = continuedFraction(
    x - shape + 1,
    (m) => m * (shape - m),
    (m) => x - shape + 2 * m + 1,
  );
  return logPoissonTerm(shape, x) + Math.log(shape) - Math.log(fraction);
}

/** The leading terms of Temme's expansion, for a huge shape with x close to it, where the others crawl. */
function logGammaTailByExpansion(shape: number, x: number, upperTail: boolean): number {
  const z = Math.sign(x - shape) * Math.sqrt(2 * poissonDeviance(shape, x));
  const eta = z / Math.sqrt(shape);
  const correction = (-1 / 3 + eta * (1 / 12 - eta * (2 / 135 - eta / 864)) - 1 / (540 * shape)) / Math.sqrt(shape);
  const sign = upperTail ? 1 : -1;
  const logTail = logNormalCdf(-sign * z);
  const hazard = sign * z > 1e4 ? sign * z : Math.exp(logNormalDensity(z) - logTail);
  return logTail + Math.log1p(sign * correction * hazard);
}

/** log P(X <= x), or log P(X > x), for X gamma with this shape and rate 1. */
export function logGammaTail(shape: number, x: number, upperTail: boolean): number {
  if (!(shape > 0) || Number.isNaN(x)) return NaN;
  if (x <= 0 || x === Infinity) return x > 0 === upperTail ? -Infinity : 0;
  if (shape > 1e6 && Math.abs(x / shape - 1) < 0.01) return logGammaTailByExpansion(shape, x, upperTail);
  const upperIsDirect = x > shape + 1;
  const direct = upperIsDirect ? logUpperGammaByFraction(shape, x) : logLowerGammaBySeries(shape, x);
  return upperIsDirect === upperTail ? direct : log1mExp(direct);
}

/** DiDonato and Morris's fraction, which stays exact when one shape is huge. */
function logLowerBetaByFraction(a: number, b: number, x: number, y: number): number {
  const offset = a * y - b * x + 1;
  const fraction = continuedFraction(
    (a / (a + 1)) * offset,
    (m) => ((a + (m - 1)) / (a + (2 * m - 1))) * (((a + b + (m - 1)) * x) / (a + (2 * m - 1))) * m * ((b - m) * x),
    (m) => m + (m * (b - m) * x) / (a + (2 * m - 1)) + ((a + m) / (a + 2 * m + 1)) * (offset + m * (1 + y)),
  );
  return logBinomialTerm(a, b, x, y) - Math.log(1 / a + 1 / b) - Math.log(fraction);
}

/** log P(X <= x), or log P(X > x), for X beta. The caller gives y = 1 - x, as it may know it more exactly. */
export function logBetaTail(a: number, b: number, x: number, y: number, upperTail: boolean): number {
  if (!(a > 0 && b > 0) || Number.isNaN(x + y)) return NaN;
  if (x <= 0 || y <= 0) return x > 0 === upperTail ? -Infinity : 0;
  const upperIsDirect = (b + 1) * x > (a + 1) * y;
  const direct = upperIsDirect ? logLowerBetaByFraction(b, a, y, x) : logLowerBetaByFraction(a, b, x, y);
  return upperIsDirect === upperTail ? direct : log1mExp(direct);
}
