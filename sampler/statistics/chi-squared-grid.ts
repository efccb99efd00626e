// The chi-squared quantiles at (i - 0.5)/N, by interpolation: N exact ones would cost more than the run.
import { chiSquaredQuantile, logGamma, normalCdf, normalQuantile } from '../../language/numerics/special';

/** The log quantile is so smooth in the normal score that this many cubic pieces give eight digits. */
const PIECES = 96;

let last: { readonly df: number; readonly grid: Float64Array } | undefined;

export function chiSquaredGrid(count: number, df: number): Float64Array {
  if (last?.df !== df || last.grid.length !== count) last = { df, grid: interpolate(count, df) };
  return last.grid;
}

function interpolate(count: number, df: number): Float64Array {
  const reach = -normalQuantile(0.25 / count);
  const width = (2 * reach) / PIECES;
  const logs = new Float64Array(PIECES + 1);
  const slopes = new Float64Array(PIECES + 1);
  for (let knot = 0; knot <= PIECES; knot++) {
    const z = knot * width - reach;
    const x = chiSquaredQuantile(normalCdf(z), df);
    const logDensityTimesX = (df / 2) * Math.log(x / 2) - x / 2 - logGamma(df / 2);
    logs[knot] = Math.log(x);
    slopes[knot] = (width * Math.exp((-z * z) / 2 - logDensityTimesX)) / Math.sqrt(2 * Math.PI);
  }
  const grid = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const position = (normalQuantile((i + 0.5) / count) + reach) / width;
    const knot = Math.floor(position);
    const t = position - knot;
    const rise = logs[knot + 1] - logs[knot];
    const bend = (1 - t) * (slopes[knot] - rise) - t * (slopes[knot + 1] - rise);
    grid[i] = Math.exp(logs[knot] + t * (rise + (1 - t) * bend));
  }
  return grid;
}
