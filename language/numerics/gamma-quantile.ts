// The density and quantiles of the gamma distribution with rate 1, which several families share.
import { logGamma, logPoissonTerm } from './gamma-function';
import { logGammaTail } from './incomplete-integrals';
import { invertContinuousTail, POSITIVE_SCALE } from './invert-tail';
import { log1mExp, xLogY } from './log-arithmetic';
import { normalQuantileOfLog } from './normal';

export function logGammaDensity(shape: number, x: number): number {
  return shape >= 1 ? logPoissonTerm(shape - 1, x) : xLogY(shape - 1, x) - x - logGamma(shape);
}

/** Wilson and Hilferty's cube, or the leading power of the lower tail where that is too small. */
function guessQuantile(shape: number, logP: number, upperTail: boolean): number {
  const z = (upperTail ? -1 : 1) * normalQuantileOfLog(logP);
  const cube = shape * (1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape))) ** 3;
  return Math.max(cube, Math.exp(((upperTail ? log1mExp(logP) : logP) + logGamma(shape + 1)) / shape));
}

export function gammaTailQuantile(shape: number, logP: number, upperTail: boolean): number {
  if (logP === -Infinity) return upperTail ? Infinity : 0;
  const logTail = (x: number): number => logGammaTail(shape, x, upperTail);
  const problem = { logTail, logP, upperTail, guess: guessQuantile(shape, logP, upperTail) };
  return invertContinuousTail(problem, (x) => logGammaDensity(shape, x), POSITIVE_SCALE);
}
