// How the spread of one quantity changes between two numbers of clones, with its Monte Carlo error.
import { errorOfMean, scaleReduction, splitChains } from '../../statistics/mixing';
import { evenlySpaced, mean, quantileOfSorted, variance } from '../../statistics/moments';

/** Rates at which a variance counts as falling like 1/K, and as level. Docs give their record in simulations. */
const FALLING_RATE = 0.75;
const LEVEL_RATE = 0.3;
const WIDEST_ERROR = 0.3;
const WORST_RHAT = 1.1;

/** Towards a bound, the far edge of the draws follows at 1/2 or 1 for each unit of log K. */
const LEAST_DRIFT = 0.2;
const EDGE = 0.05;
const DRAWS_FOR_QUANTILES = 10_000;
const DRAWS_FOR_QUARTILES = 2000;
const NORMAL_QUARTILE_RANGE = 1.349;
const LARGEST_SKEW = 1;

export interface Measured {
  readonly value: number;
  readonly mcse: number;
}

/** Draws of one quantity at two numbers of clones. */
export interface Pair {
  readonly earlier: Float64Array;
  readonly later: Float64Array;
  readonly chains: number;
  /** The later number of clones over the earlier. */
  readonly ratio: number;
}

export type Trend = 'falling' | 'level' | 'unclear';

function logVariance(column: Float64Array, chains: number): Measured {
  const centre = mean(column);
  const squares = new Float64Array(column.length);
  for (let i = 0; i < column.length; i++) squares[i] = (column[i] - centre) ** 2;
  const spread = mean(squares);
  return { value: Math.log(spread), mcse: errorOfMean(squares, chains) / spread };
}

function slope(earlier: Measured, later: Measured, ratio: number): Measured {
  const width = Math.log(ratio);
  return { value: (later.value - earlier.value) / width, mcse: Math.hypot(earlier.mcse, later.mcse) / width };
}

/**
 * The r for which the variance falls like K^-r. A few wild draws can make it vague, or make it fall while the bulk
 * of the draws stays as wide as it was: then the bulk decides.
 */
export function decayRate({ earlier, later, chains, ratio }: Pair): Measured {
  const rate = slope(logVariance(later, chains), logVariance(earlier, chains), ratio);
  const ofBulk = (2 * Math.log(quartileRange(earlier) / quartileRange(later))) / Math.log(ratio);
  if (rate.mcse < WIDEST_ERROR / 2 && !(ofBulk < Math.min(rate.value, 1) - 0.3)) return rate;
  return slope(logVariance(winsorised(later), chains), logVariance(winsorised(earlier), chains), ratio);
}

export function quartileRange(column: Float64Array): number {
  const sorted = evenlySpaced(column, DRAWS_FOR_QUARTILES).slice().sort();
  return quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25);
}

function sortedSample(column: Float64Array): Float64Array {
  return evenlySpaced(column, DRAWS_FOR_QUANTILES).slice().sort();
}

function winsorised(column: Float64Array): Float64Array {
  const sorted = sortedSample(column);
  const [low, high] = [quantileOfSorted(sorted, 0.1), quantileOfSorted(sorted, 0.9)];
  return column.map((value): number => Math.min(high, Math.max(low, value)));
}

export function trendOf({ value, mcse }: Measured): Trend {
  const precise = mcse < WIDEST_ERROR;
  if (value - 2 * mcse > LEVEL_RATE + 0.2 && value + (precise ? mcse : 0) > FALLING_RATE) return 'falling';
  return precise && value + mcse < LEVEL_RATE ? 'level' : 'unclear';
}

export function hasMixed(column: Float64Array, chains: number): boolean {
  return !(scaleReduction(splitChains(column, chains), 2 * chains) > WORST_RHAT);
}

/** The error of a quantile is that of the share of draws below it, carried over to the scale of the draws. */
function quantile(column: Float64Array, chains: number, probability: number): Measured {
  const sorted = sortedSample(column);
  const at = (p: number): number => quantileOfSorted(sorted, Math.min(1, Math.max(0, p)));
  const value = at(probability);
  const below = column.map((draw): number => Number(draw <= value));
  const error = errorOfMean(below, chains) || 0;
  return { value, mcse: (at(probability + 2 * error) - at(probability - 2 * error)) / 4 };
}

/**
 * For a coordinate on the real line: the side towards which all of its draws are moving, as they do when the
 * maximum lies at a bound. Zero if they stay.
 */
export function driftOf({ earlier, later, chains, ratio }: Pair): -1 | 0 | 1 {
  const pace = (probability: number): Measured =>
    slope(quantile(earlier, chains, probability), quantile(later, chains, probability), ratio);
  const middle = pace(0.5);
  const sides = ([-1, 1] as const).filter((side): boolean => {
    const edge = pace(side < 0 ? 1 - EDGE : EDGE);
    const follows = side * edge.value > Math.max(LEAST_DRIFT, 2 * edge.mcse);
    return follows && side * middle.value + 2 * middle.mcse > LEAST_DRIFT / 2;
  });
  return sides.length === 1 ? sides[0] : 0;
}

/** Whether the mean has more than `distance` yet to move, if a prior's pull on it fades like 1/K. */
export function hasFurtherToGo({ earlier, later, chains, ratio }: Pair, distance: number): boolean {
  const excess = Math.abs(mean(later) - mean(earlier)) - distance * (ratio - 1);
  return excess > 0 && excess > 2 * Math.hypot(errorOfMean(earlier, chains), errorOfMean(later, chains));
}

export function skewness(column: Float64Array): number {
  const centre = mean(column);
  let cubes = 0;
  for (let i = 0; i < column.length; i++) cubes += (column[i] - centre) * (column[i] - centre) * (column[i] - centre);
  return cubes / column.length / variance(column, centre) ** 1.5;
}

/** Whether the draws are so close to normal that their mean and variance stand for the estimate and its error. */
export function isNearNormal(column: Float64Array): boolean {
  const sdOfBulk = quartileRange(column) / NORMAL_QUARTILE_RANGE;
  return !(Math.abs(skewness(column)) > LARGEST_SKEW || Math.sqrt(variance(column)) > 1.25 * sdOfBulk);
}
