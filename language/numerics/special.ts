// The special functions that the rest of the project uses, under one import.
import { gammaTailQuantile } from './gamma-quantile';
import { logGammaTail } from './incomplete-integrals';

export { digamma, LOG_SQRT_2PI, logBeta, logChoose, logGamma, logMultivariateGamma, trigamma } from './gamma-function';
export { log1mExp, log1pExp, logAddExp, logSubtractExp, logSumExp } from './log-arithmetic';
export { logNormalCdf, logNormalDensity, normalCdf, normalQuantile } from './normal';

export function chiSquaredCdf(x: number, freedom: number, upperTail = false): number {
  return Math.exp(logGammaTail(freedom / 2, x / 2, upperTail));
}

export function chiSquaredQuantile(p: number, freedom: number): number {
  return 2 * gammaTailQuantile(freedom / 2, p > 0.5 ? Math.log1p(-p) : Math.log(p), p > 0.5);
}
