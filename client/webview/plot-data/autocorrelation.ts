// A chain's autocorrelation by lag.
import type { Point } from './chains';

const LAGS = 30;

/** As R's `acf`, with lags in iterations. A chain that never moves has none. */
export function autocorrelations(chain: Float64Array, stride: number): Point[] {
  if (chain.every((value) => value === chain[0])) return [];
  const mean = chain.reduce((sum, value) => sum + value, 0) / chain.length;
  const centred = chain.map((value) => value - mean);
  const covariances = Array.from({ length: Math.min(LAGS + 1, chain.length) }, (_, lag) => {
    let sum = 0;
    for (let i = lag; i < centred.length; i++) sum += centred[i] * centred[i - lag];
    return sum;
  });
  return covariances.map((covariance, lag) => ({ x: lag * stride, y: covariance / covariances[0] }));
}
