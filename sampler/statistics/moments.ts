// Means, covariances and quantiles of columns of draws.

export function mean(values: Float64Array): number {
  // Summing about the first value keeps the digits of a narrow column, and gives a constant's mean exactly.
  const origin = Number.isFinite(values[0]) ? values[0] : 0;
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - origin;
  return origin + sum / values.length;
}

export function covariance(x: Float64Array, y: Float64Array, meanX = mean(x), meanY = mean(y)): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (x[i] - meanX) * (y[i] - meanY);
  return sum / (x.length - 1);
}

export function variance(values: Float64Array, centre = mean(values)): number {
  return covariance(values, values, centre, centre);
}

/** The sample covariance matrix, flat. */
export function covarianceMatrix(columns: readonly Float64Array[]): Float64Array {
  const size = columns.length;
  const means = columns.map(mean);
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      matrix[i + j * size] = matrix[j + i * size] = covariance(columns[i], columns[j], means[i], means[j]);
    }
  }
  return matrix;
}

/** Interpolates between order statistics, as R's `quantile` does by default. */
export function quantileOfSorted(sorted: Float64Array, probability: number): number {
  const position = (sorted.length - 1) * probability;
  const below = Math.floor(position);
  const share = position - below;
  if (share === 0 || sorted[below] === sorted[below + 1]) return sorted[below];
  return (1 - share) * sorted[below] + share * sorted[below + 1];
}

/** The `index`th of `chains` equal parts of a column. */
export function chainOf(column: Float64Array, chains: number, index: number): Float64Array {
  const length = column.length / chains;
  return column.subarray(index * length, (index + 1) * length);
}

export function chainsOf(column: Float64Array, chains: number): Float64Array[] {
  return Array.from({ length: chains }, (_, index): Float64Array => chainOf(column, chains, index));
}

/** At most `count` values, evenly spaced. */
export function evenlySpaced(values: Float64Array, count: number): Float64Array {
  if (values.length <= count) return values;
  const kept = new Float64Array(count);
  for (let i = 0; i < count; i++) kept[i] = values[Math.floor((i * values.length) / count)];
  return kept;
}
