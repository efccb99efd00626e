// The data-cloning diagnostics of Lele, Nadeem and Schmuland (2010), for the draws at one number of clones.
import { symmetricEigen } from '../../language/numerics/symmetric-eigen';
import type { DcdiagRow } from '../result/cloning-result';
import { figure } from '../result/summary';
import { chiSquaredGrid } from './chi-squared-grid';
import { chainOf, chainsOf, covariance, covarianceMatrix, mean, variance } from './moments';
import { sortWithOrder } from './sort';
import { combine, principalAxes, project } from './whitening';

/** Columns that are constant or not finite are left out, and so is one that is a linear function of others. */
export function dcdiag(allColumns: readonly Float64Array[], chains: number, clones: number): DcdiagRow {
  const columns = allColumns.filter((column): boolean => {
    const spread = variance(column);
    return spread > 0 && spread < Infinity;
  });
  if (columns.length === 0) return { clones, lambdaMax: null, msError: null, rSquared: null, rHat: null };
  const pooled = covarianceMatrix(columns);
  const { msError, rSquared } = normality(columns, pooled);
  return {
    clones,
    lambdaMax: figure(symmetricEigen(pooled.slice(), columns.length).values[0]),
    msError: figure(msError),
    rSquared: figure(rSquared),
    rHat: figure(chains < 2 ? NaN : brooksGelman(columns, chains)),
  };
}

/** How far the squared Mahalanobis distances are from their chi-squared distribution. */
function normality(columns: readonly Float64Array[], pooled: Float64Array): { msError: number; rSquared: number } {
  const axes = principalAxes(pooled, columns.length);
  const means = columns.map(mean);
  const distances = new Float64Array(columns[0].length);
  for (const axis of axes) addSquares(distances, combine(columns, axis.weights, means));
  const sorted = sortWithOrder(distances).values;
  const expected = chiSquaredGrid(sorted.length, axes.length);
  const [ours, theirs, shared] = [variance(sorted), variance(expected), covariance(sorted, expected)];
  const shift = mean(sorted) - mean(expected);
  return {
    msError: (ours + theirs - 2 * shared) * (1 - 1 / sorted.length) + shift * shift,
    rSquared: 1 - (shared * shared) / (ours * theirs),
  };
}

function addSquares(sums: Float64Array, values: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += values[i] * values[i];
}

/** The multivariate potential scale reduction factor as coda reports it: with 1 + 1/p where the paper has 1 + 1/m. */
function brooksGelman(columns: readonly Float64Array[], chains: number): number {
  if (columns.length === 1) return gelmanRubin(columns[0], chains);
  const length = columns[0].length / chains;
  const perChain = Array.from({ length: chains }, (_, c): Float64Array =>
    covarianceMatrix(columns.map((column): Float64Array => chainOf(column, chains, c))),
  );
  const within = combine(perChain, new Float64Array(chains).fill(1 / chains));
  if (!within.every(Number.isFinite)) return NaN;
  const between = covarianceMatrix(
    columns.map((column): Float64Array => Float64Array.from(chainsOf(column, chains), mean)),
  );
  const weights = principalAxes(within, columns.length).map((axis): Float64Array => axis.weights);
  if (weights.length === 0) return NaN;
  const largest = symmetricEigen(project(between, weights), weights.length).values[0];
  return Math.sqrt(1 - 1 / length + (1 + 1 / weights.length) * largest);
}

/** Gelman and Rubin (1992), with Brooks and Gelman's correction for the degrees of freedom. */
function gelmanRubin(column: Float64Array, m: number): number {
  const parts = chainsOf(column, m);
  const n = parts[0].length;
  const means = Float64Array.from(parts, mean);
  const variances = Float64Array.from(parts, (part): number => variance(part));
  const grand = mean(means);
  const within = mean(variances);
  const between = variance(means);
  const [a, b] = [(n - 1) / n, 1 + 1 / m];
  const pooled = a * within + b * between;
  const squares = means.map((value): number => (value - grand) ** 2);
  const pooledVariance =
    (a * a * variance(variances)) / m +
    (2 * (b * between) ** 2) / (m - 1) +
    (2 * a * b * covariance(variances, squares)) / m;
  const df = (2 * pooled * pooled) / pooledVariance;
  return Math.sqrt(((1 + 2 / (df + 1)) * pooled) / within);
}
