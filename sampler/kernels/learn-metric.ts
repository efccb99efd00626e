// Learns a metric from draws and their gradients: the geometric mean of the covariance of one and the precision of the other.
import { multiply, transpose } from '../../language/numerics/matrix';
import { symmetricEigen } from '../../language/numerics/symmetric-eigen';
import { cloudOf, evenPoints } from './cloud';
import { diagonalMetric, type Metric } from './metric';

const LARGEST_HEAD = 80;
const DRAWS_PER_HEAD_COORDINATE = 2.5;
/** A direction whose variance is within this factor of 1 is not worth its cost. */
const LEAST_STRETCH = 1.7;
const RIDGE = 1e-7;

/** Running sums over one window of warm-up, for the draws and for their gradients. */
export interface Window {
  count: number;
  readonly means: readonly [Float64Array, Float64Array];
  readonly squares: readonly [Float64Array, Float64Array];
  readonly head: Int32Array;
  /** The head's coordinates of every draw and gradient. */
  readonly samples: readonly [Float64Array, Float64Array];
}

/** The head takes the coordinates that were most correlated with others in the window before. */
export function openWindow(size: number, length: number, before?: Window): Window {
  const tangle = (i: number): number => (before ? before.squares[0][i] * before.squares[1][i] || 0 : 0);
  const count = Math.min(size, LARGEST_HEAD, Math.floor(length / DRAWS_PER_HEAD_COORDINATE));
  const head = Int32Array.from({ length: size }, (_, i) => i)
    .sort((a, b) => tangle(b) - tangle(a) || a - b)
    .slice(0, count)
    .sort();
  const both = (entries: number): [Float64Array, Float64Array] => [
    new Float64Array(entries),
    new Float64Array(entries),
  ];
  return { count: 0, means: both(size), squares: both(size), head, samples: both(length * count) };
}

export function addToWindow(window: Window, point: Float64Array, slopes: Float64Array): void {
  const { head } = window;
  const count = ++window.count;
  [point, slopes].forEach((vector, kind) => {
    const means = window.means[kind];
    const squares = window.squares[kind];
    for (let i = 0; i < vector.length; i++) {
      const distance = vector[i] - means[i];
      means[i] += distance / count;
      squares[i] += distance * (vector[i] - means[i]);
    }
    for (let i = 0; i < head.length; i++) window.samples[kind][(count - 1) * head.length + i] = vector[head[i]];
  });
}

/** `affordable` is the time, in nanoseconds, that the stretch may take in one leapfrog step. */
export function learnMetric({ count, squares, head, samples }: Window, before: Metric, affordable: number): Metric {
  const scales = before.scales.map((old, i) => {
    const spread = Math.sqrt(squares[0][i] / count);
    // Where the gradient hardly varies, as on the slope of a wide prior, the draws alone set the scale.
    const scale = Math.min(Math.sqrt(spread / Math.sqrt(squares[1][i] / count)), 3 * Math.max(spread, old));
    return scale > 0 && scale < Infinity ? scale : old;
  });
  const size = head.length;
  if (size < 2) return diagonalMetric(scales);
  const [draws, gradients] = [-1, 1].map((power, kind) => {
    const scaled = samples[kind].subarray(0, count * size).map((value, at) => value * scales[head[at % size]] ** power);
    return cloudOf(evenPoints(scaled, size)).covariance.map((value, at) =>
      at % (size + 1) === 0 ? value * (1 + RIDGE) + RIDGE : value,
    );
  });
  const { values, vectors } = symmetricEigen(geometricMean(draws, gradients, size), size);
  const strength = (r: number): number => Math.abs(Math.log(values[r]));
  const kept = [...values.keys()]
    .filter((r) => strength(r) > Math.log(LEAST_STRETCH) && strength(r) < Infinity)
    .sort((a, b) => strength(b) - strength(a))
    .slice(0, Math.max(12, affordable / (4 * size)));
  const directions = new Float64Array(kept.length * size);
  kept.forEach((r, i) => directions.set(vectors.subarray(r * size, (r + 1) * size), i * size));
  return { scales, head, directions, stretches: Float64Array.from(kept, (r) => Math.sqrt(values[r]) - 1) };
}

/** The X with X B X = A. */
function geometricMean(a: Float64Array, b: Float64Array, n: number): Float64Array {
  const product = (left: Float64Array, right: Float64Array): Float64Array => multiply(left, right, n, n, n);
  const powersOf = (matrix: Float64Array): ((power: number) => Float64Array) => {
    const { values, vectors } = symmetricEigen(matrix, n);
    const factors = (power: number): Float64Array => values.map((value) => Math.max(value, RIDGE ** 2) ** power);
    return (power) => {
      const byColumn = factors(power);
      return product(
        vectors.map((value, at) => value * byColumn[Math.floor(at / n)]),
        transpose(vectors, n, n),
      );
    };
  };
  const powerOfB = powersOf(b);
  const [root, inverseRoot] = [powerOfB(0.5), powerOfB(-0.5)];
  return product(product(inverseRoot, powersOf(product(product(root, a), root))(0.5)), inverseRoot);
}
