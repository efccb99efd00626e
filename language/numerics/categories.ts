// What the distributions over categories share between their densities and their random draws.
import { isIncreasing } from './array-functions';
import { isCount, type Params } from './family';
import { logAddExp } from './log-arithmetic';
import { matrixExponential, orderOf, total } from './matrix';

/** The sum of weights that are finite, non-negative and not all zero; NaN for any others. */
export function totalWeight(weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] >= 0 ? weights[i] : NaN;
  return sum > 0 && sum < Infinity ? sum : NaN;
}

/** The latent variable of an ordered model, as standard parameters; undefined unless the cutpoints increase. */
export function orderedLatent(location: number, cutpoints: Float64Array): Params | undefined {
  return Number.isFinite(location) && isIncreasing(cutpoints) ? [location, 1] : undefined;
}

/** No negative rate off the diagonal, and rows that sum to zero. */
export function isIntensityMatrix(rates: Float64Array): boolean {
  const n = orderOf(rates);
  for (let i = 0; i < n; i++) {
    const row = Array.from({ length: n }, (_, j) => rates[i + j * n]);
    if (row.some((rate, j) => !Number.isFinite(rate) || (j !== i && rate < 0))) return false;
    if (Math.abs(total(row)) > 1e-6 * Math.max(1, -row[i])) return false;
  }
  return true;
}

/** Where a continuous-time Markov chain is after `time`; undefined for invalid arguments. */
export function transitionProbabilities(from: number, time: number, rates: Float64Array): Float64Array | undefined {
  const n = orderOf(rates);
  if (!(isCount(from - 1) && from <= n && time >= 0 && time < Infinity && isIntensityMatrix(rates))) return undefined;
  const all = matrixExponential(
    rates.map((rate) => rate * time),
    n,
  );
  return Float64Array.from({ length: n }, (_, to) => Math.max(0, all[from - 1 + to * n]));
}

/**
 * `dsample` gives a subset a probability in proportion to the product of its weights. Element [i][j] is the log of
 * the sum of those products over all subsets of j items from item i on. Undefined for invalid arguments.
 */
export function logSubsetWeights(weights: Float64Array, size: number): Float64Array[] | undefined {
  if (Number.isNaN(totalWeight(weights)) || !isCount(size) || size > weights.length) return undefined;
  const table = [new Float64Array(size + 1).fill(-Infinity, 1)];
  for (let i = weights.length - 1; i >= 0; i--) {
    const rest = table[table.length - 1];
    table.push(rest.map((without, j) => (j === 0 ? 0 : logAddExp(without, Math.log(weights[i]) + rest[j - 1]))));
  }
  table.reverse();
  return table[0][size] > -Infinity ? table : undefined;
}
