// The directions in which a covariance matrix becomes the identity, leaving out those in which nothing varies.
import { symmetricEigen } from '../../language/numerics/symmetric-eigen';

/** Of the correlation matrix: a smaller eigenvalue means that one column is a linear function of the others. */
const SMALLEST_EIGENVALUE = 1e-11;

export interface Axis {
  /** The weights that give a combination of unit variance. */
  readonly weights: Float64Array;
  /** One standard deviation along the axis. */
  readonly step: Float64Array;
}

export function principalAxes(covariance: Float64Array, size: number): Axis[] {
  const scales = Float64Array.from({ length: size }, (_, i): number => Math.sqrt(covariance[i * (size + 1)]) || 1);
  const correlation = covariance.map((value, at): number => value / scales[at % size] / scales[Math.floor(at / size)]);
  const { values, vectors } = symmetricEigen(correlation, size);
  const axes: Axis[] = [];
  for (let k = 0; k < size && values[k] > SMALLEST_EIGENVALUE; k++) {
    const sd = Math.sqrt(values[k]);
    axes.push({
      weights: scales.map((scale, i): number => vectors[i + k * size] / scale / sd),
      step: scales.map((scale, i): number => vectors[i + k * size] * scale * sd),
    });
  }
  return axes;
}

/** The matrix `V' M V`, for the columns `vectors` of V. */
export function project(matrix: Float64Array, vectors: readonly Float64Array[]): Float64Array {
  const rank = vectors.length;
  const projected = new Float64Array(rank * rank);
  vectors.forEach((vector, a): void => {
    const size = vector.length;
    const image = vector.map((_, i): number => dot(matrix.subarray(i * size, (i + 1) * size), vector));
    vectors.forEach((other, b): void => void (projected[a + b * rank] = dot(image, other)));
  });
  return projected;
}

export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** The sum of `weights[j] * (vectors[j] - centres[j])`. */
export function combine(
  vectors: readonly Float64Array[],
  weights: ArrayLike<number>,
  centres?: ArrayLike<number>,
): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  vectors.forEach((vector, j): void => addScaled(sum, vector, weights[j], centres?.[j] ?? 0));
  return sum;
}

function addScaled(sum: Float64Array, vector: Float64Array, weight: number, centre: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * (vector[i] - centre);
}
