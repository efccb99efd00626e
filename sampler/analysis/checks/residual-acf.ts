// The posterior of the autocorrelation function of standardised residuals.
import type { Autocorrelation } from '../../result/result';
import { interval } from '../../statistics/summarise';
import type { Replicated } from './replicates';

const LONGEST_LAG = 12;
const FEWEST_PAIRS = 5;

/** `pairsAt` gives the values that lie a lag apart. A gap in time takes away pairs, and does not close up. */
export function residualAcf(
  values: readonly Replicated[],
  length: number,
  pairsAt: (lag: number) => readonly (readonly [Replicated, Replicated])[],
): Autocorrelation[] {
  const residuals = new Map(values.map((value): [Replicated, Float64Array] => [value, residualsOf(value)]));
  const draws = values[0].mean.length;
  const [centre, squares, ones] = [new Float64Array(draws), new Float64Array(draws), new Float64Array(draws).fill(1)];
  for (const column of residuals.values()) addProducts(centre, column, ones, 1 / values.length);
  for (const column of residuals.values()) {
    addProducts(column, centre, ones, -1);
    addProducts(squares, column, column, 1);
  }
  if (!squares.every((sum): boolean => sum > 0 && sum < Infinity)) return [];

  const rows: Autocorrelation[] = [];
  for (let lag = 1; lag <= Math.min(LONGEST_LAG, length / 3); lag++) {
    const pairs = pairsAt(lag);
    if (pairs.length < FEWEST_PAIRS) continue;
    const sums = new Float64Array(draws);
    for (const [a, b] of pairs) addProducts(sums, residuals.get(a) ?? ones, residuals.get(b) ?? ones, 1);
    // Without gaps this is the usual estimate, which divides by n; with them, missing pairs must not shrink it.
    const fill = (values.length * (1 - lag / length)) / pairs.length;
    const correlations = sums.map((sum, d): number => Math.max(-1, Math.min(1, (fill * sum) / squares[d])));
    rows.push({ lag, ...interval(correlations), noiseBand: 1.96 * Math.sqrt(fill / values.length) });
  }
  return rows;
}

function residualsOf({ value, mean, sd }: Replicated): Float64Array {
  const residuals = new Float64Array(mean.length);
  for (let d = 0; d < mean.length; d++) residuals[d] = value === mean[d] ? 0 : (value - mean[d]) / sd[d];
  return residuals;
}

function addProducts(sums: Float64Array, x: Float64Array, y: Float64Array, weight: number): void {
  for (let d = 0; d < sums.length; d++) sums[d] += weight * x[d] * y[d];
}
