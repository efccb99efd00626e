// Weighted points, and their mean and covariance.
import { cholesky, identity } from '../../language/numerics/matrix';

export interface Points {
  /** Coordinates of one point. */
  readonly size: number;
  /** Point after point. */
  readonly values: Float64Array;
  readonly weights: Float64Array;
}

export interface Cloud {
  readonly weight: number;
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
}

export function evenPoints(values: Float64Array, size: number): Points {
  return { size, values, weights: new Float64Array(values.length / size).fill(1) };
}

export function concatenate(parts: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

export function joined(parts: readonly Points[]): Points {
  const all = (field: 'values' | 'weights'): Float64Array => concatenate(parts.map((part) => part[field]));
  return { size: parts[0].size, values: all('values'), weights: all('weights') };
}

/** At most `most` points, by systematic resampling with repeats merged. Their weights count draws. */
export function thinned({ size, values: all, weights: allWeights }: Points, most: number): Points {
  let total = 0;
  for (let n = 0; n < allWeights.length; n++) total += allWeights[n];
  const stride = total / Math.min(most, allWeights.length);
  const values = new Float64Array((most + 1) * size);
  const weights = new Float64Array(most + 1);
  let count = 0;
  for (let n = 0, owed = 0.5; n < allWeights.length; n++) {
    const draws = Math.floor((owed += allWeights[n] / stride));
    if (draws === 0) continue;
    owed -= draws;
    let isRepeat = count > 0;
    for (let i = 0; i < size && isRepeat; i++) isRepeat = all[n * size + i] === values[(count - 1) * size + i];
    if (!isRepeat) count++;
    for (let i = 0; i < size; i++) values[(count - 1) * size + i] = all[n * size + i];
    weights[count - 1] += draws;
  }
  return { size, values: values.subarray(0, count * size), weights: weights.subarray(0, count) };
}

export function cloudOf({ size: p, values, weights }: Points): Cloud {
  const mean = new Float64Array(p);
  const covariance = new Float64Array(p * p);
  let weight = 0;
  for (let n = 0; n < weights.length; n++) {
    weight += weights[n];
    for (let i = 0; i < p; i++) mean[i] += weights[n] * values[n * p + i];
  }
  for (let i = 0; i < p; i++) mean[i] /= weight;
  for (let n = 0; n < weights.length; n++) {
    const share = weights[n] / weight;
    if (share < 1e-8) continue;
    for (let j = 0; j < p; j++) {
      const factor = share * (values[n * p + j] - mean[j]);
      for (let i = j; i < p; i++) covariance[i + j * p] += factor * (values[n * p + i] - mean[i]);
    }
  }
  for (let j = 0; j < p; j++) for (let i = j; i < p; i++) covariance[j + i * p] = covariance[i + j * p];
  return { weight, mean, covariance };
}

/** The lower factor of the covariance, to whose diagonal is added as much as it takes. */
export function factorOf({ mean, covariance }: Cloud): Float64Array {
  const p = mean.length;
  for (let ridge = 1e-12; ridge < 1e3; ridge *= 100) {
    const padded = covariance.slice();
    for (let i = 0; i < p; i++) padded[i + i * p] += ridge * padded[i + i * p] + (ridge * (1 + Math.abs(mean[i]))) ** 2;
    const lower = cholesky(padded, p);
    if (lower) return lower;
  }
  return identity(p);
}

/** The squared Mahalanobis distance of the point that starts at `from`. */
export function distanceFrom(
  mean: Float64Array,
  lower: Float64Array,
  points: Float64Array,
  from: number,
  scratch: Float64Array,
): number {
  const p = mean.length;
  let total = 0;
  for (let i = 0; i < p; i++) {
    let rest = points[from + i] - mean[i];
    for (let j = 0; j < i; j++) rest -= lower[i + j * p] * scratch[j];
    const z = (scratch[i] = rest / lower[i + i * p]);
    total += z * z;
  }
  return total;
}
