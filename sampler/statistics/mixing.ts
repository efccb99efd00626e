// R-hat and the effective sample size of equal chains, by the definitions of Vehtari et al. (2021).
import { autocovariances } from './autocovariance';
import { chainsOf, mean, variance } from './moments';

/** Drops the middle draw of chains of odd length, so that the column holds twice as many chains, half as long. */
export function splitChains(column: Float64Array, chains: number): Float64Array {
  const length = column.length / chains;
  if (length % 2 === 0) return column;
  const half = (length - 1) / 2;
  const split = new Float64Array(2 * half * chains);
  chainsOf(column, chains).forEach((chain, c): void => {
    split.set(chain.subarray(0, half), 2 * c * half);
    split.set(chain.subarray(half + 1), (2 * c + 1) * half);
  });
  return split;
}

/** NaN for a constant, and infinite for chains that each stand still in different places. */
export function scaleReduction(column: Float64Array, chains: number): number {
  const parts = chainsOf(column, chains);
  const length = parts[0].length;
  const means = Float64Array.from(parts, mean);
  const within = mean(Float64Array.from(parts, (part, c): number => variance(part, means[c])));
  return Math.sqrt(variance(means) / within + (length - 1) / length);
}

/** By Geyer's initial monotone sequence. It centres each chain of `scratch` in place. NaN for a constant. */
export function effectiveSize(scratch: Float64Array, chains: number): number {
  const parts = chainsOf(scratch, chains);
  const length = parts[0].length;
  if (length < 3) return NaN;
  const means = Float64Array.from(parts, centre);
  const at = autocovariances(parts);
  const biased = at(0);
  const within = (biased * length) / (length - 1);
  const pooled = biased + (chains > 1 ? variance(means) : 0);
  if (!(pooled > 0)) return NaN;
  const correlation = (lag: number): number => 1 - (within - at(lag)) / pooled;

  let even = 1;
  let pair = even + correlation(1);
  let least = Infinity;
  let sum = 0;
  let lag = 0;
  while (lag < length - 5 && pair > 0) {
    least = Math.min(least, pair);
    sum += least;
    lag += 2;
    even = correlation(lag);
    pair = even + correlation(lag + 1);
  }
  const time = lag === 0 ? 2 : -1 + 2 * sum + (even > 0 || pair >= 0 ? even : 0);
  return scratch.length / Math.max(time, 1 / Math.log10(scratch.length));
}

function centre(values: Float64Array): number {
  const average = mean(values);
  for (let i = 0; i < values.length; i++) values[i] -= average;
  return average;
}

/** The Monte Carlo standard error of a column's mean. Zero for a constant. */
export function errorOfMean(column: Float64Array, chains: number): number {
  const spread = variance(column);
  return spread === 0 ? 0 : Math.sqrt(spread / effectiveSize(splitChains(column, chains).slice(), 2 * chains));
}
