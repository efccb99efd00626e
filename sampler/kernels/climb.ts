// Newton's method for a few parameters, by differences along a basis that it keeps whitened.
import { identity, multiply } from '../../language/numerics/matrix';
import { symmetricEigen } from '../../language/numerics/symmetric-eigen';

export type Density = (point: Float64Array) => number;

const MOST_ITERATIONS = 100;
const SMALL_GAIN = 0.01;
/** In standard deviations. */
const DIFFERENCE = 0.1;
/** A first try moves no coordinate further, lest it leap past the mode into a flat region. */
const LONGEST_STRIDE = 2;
const MOST_RETREATS = 3;
const TOLERATED_LOSS = 1;

export function moved(
  point: Float64Array,
  direction: Float64Array,
  distance: number,
  into: Float64Array,
): Float64Array {
  for (let i = 0; i < point.length; i++) into[i] = point[i] + distance * direction[i];
  return into;
}

/** Moves `point` to a mode. Gives B, by column, with B Bᵀ the covariance of the normal approximation there. */
export function climb(density: Density, point: Float64Array, afterStep: () => void): Float64Array {
  const p = point.length;
  let basis: Float64Array = identity(p).map((value) => 0.3 * value);
  for (let iteration = 0, idle = 0; iteration < MOST_ITERATIONS && idle < 2; iteration++) {
    const here = density(point);
    const { slopes, curvatures } = differences(density, point, here, basis);
    const { values, vectors } = symmetricEigen(curvatures, p);
    if (!values.every(Number.isFinite)) break;
    // A saddle is left downhill of its negative curvature, and a flat direction grows by at most 4 a step.
    const scaled = vectors.map(
      (value, at) => value / Math.sqrt(Math.max(1 / 16, Math.abs(values[Math.floor(at / p)]))),
    );
    basis = multiply(basis, scaled, p, p, p);
    const from = point.slice();
    const gain = search(density, point, here, multiply(basis, multiply(slopes, scaled, 1, p, p), p, p, 1));
    if (gain > 0 && !confirm(density, point, from, here, afterStep)) break;
    idle = gain < SMALL_GAIN && values.every((value) => value > 1 / 16 || iteration > 8) ? idle + 1 : 0;
  }
  return basis;
}

/**
 * A Laplace fit that does not follow a scale promises gains all the way to a scale of 0, and takes them back when it is
 * fitted again. Such a step is shortened, or undone, which gives false.
 */
function confirm(density: Density, point: Float64Array, from: Float64Array, here: number, refit: () => void): boolean {
  for (let tries = 0; tries < MOST_RETREATS; tries++) {
    refit();
    if (density(point) > here - TOLERATED_LOSS) return true;
    point.forEach((value, i) => (point[i] = from[i] + (value - from[i]) / 4));
  }
  point.set(from);
  refit();
  return false;
}

/** Shortens the columns of `basis` that are too long for a difference. */
function differences(
  density: Density,
  point: Float64Array,
  here: number,
  basis: Float64Array,
): { slopes: Float64Array; curvatures: Float64Array } {
  const p = point.length;
  const columns = Array.from({ length: p }, (_, j) => basis.subarray(j * p, (j + 1) * p));
  const slopes = new Float64Array(p);
  const curvatures = new Float64Array(p * p);
  const trial = new Float64Array(p);
  columns.forEach((column, j) => {
    for (let tries = 0; tries < 12; tries++) {
      const up = density(moved(point, column, DIFFERENCE, trial));
      const down = density(moved(point, column, -DIFFERENCE, trial));
      const curvature = (2 * here - up - down) / DIFFERENCE ** 2;
      const isUsable = Math.abs(curvature) < 100;
      slopes[j] = isUsable ? (up - down) / (2 * DIFFERENCE) : 0;
      curvatures[j + j * p] = isUsable ? curvature : 1;
      if (isUsable) return;
      const shrink = Math.max(1e-3, Math.abs(curvature) < Infinity ? 1 / Math.sqrt(Math.abs(curvature)) : 0.1);
      for (let i = 0; i < p; i++) column[i] *= shrink;
    }
  });
  for (let j = 0; j < p; j++) {
    for (let i = 0; i < j; i++) {
      const both = (distance: number): number =>
        density(moved(moved(point, columns[i], distance, trial), columns[j], distance, trial));
      const diagonal = (2 * here - both(DIFFERENCE) - both(-DIFFERENCE)) / DIFFERENCE ** 2;
      const cross = (diagonal - curvatures[i + i * p] - curvatures[j + j * p]) / 2;
      curvatures[i + j * p] = curvatures[j + i * p] = Number.isFinite(cross) ? cross : 0;
    }
  }
  return { slopes, curvatures };
}

/** Moves `point` along `step` as far as pays, and gives the gain. */
function search(density: Density, point: Float64Array, here: number, step: Float64Array): number {
  const trial = new Float64Array(point.length);
  const at = (distance: number): number => density(moved(point, step, distance, trial));
  let distance = Math.min(1, LONGEST_STRIDE / Math.max(...step.map(Math.abs)));
  let best = at(distance);
  for (
    let doubling = 0, next = at(2 * distance);
    doubling < 40 && best > here && next > best + SMALL_GAIN;
    doubling++
  ) {
    [best, distance] = [next, 2 * distance];
    next = at(2 * distance);
  }
  for (let halving = 0; halving < 20 && !(best > here); halving++) best = at((distance /= 3));
  if (!(best > here)) return 0;
  moved(point, step, distance, point);
  return best - here;
}
