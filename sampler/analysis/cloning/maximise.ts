// Climbs a function of a few variables by BFGS, with gradients from central differences.
import { identity } from '../../../language/numerics/matrix';
import { combine, dot } from '../../statistics/whitening';

export interface Summit {
  readonly point: Float64Array;
  readonly value: number;
}

export interface Precision {
  /** The step of the differences, on a scale where the curvature is about 1. */
  readonly step: number;
  /** A climb stops when it expects to gain less than this. */
  readonly gain: number;
  readonly iterations: number;
}

const LONGEST_STEP = 2;
const HALVINGS = 12;

/** Starts at the origin. `height` may be -Infinity, but not there. */
export function maximise(height: (point: Float64Array) => number, size: number, precision: Precision): Summit {
  let best: Summit = { point: new Float64Array(size), value: height(new Float64Array(size)) };
  if (size === 0 || !Number.isFinite(best.value)) return best;
  const inverse = identity(size);
  const rows = Array.from({ length: size }, (_, i): Float64Array => inverse.subarray(i * size, (i + 1) * size));
  let slope = gradient(height, best, precision.step);
  for (let iteration = 0; iteration < precision.iterations; iteration++) {
    const direction = combine(rows, slope);
    if (!(dot(direction, slope) > precision.gain)) break;
    const next = lineSearch(height, best, direction);
    if (!next) break;
    const nextSlope = gradient(height, next, precision.step);
    learnCurvature(rows, combine([next.point, best.point], [1, -1]), combine([slope, nextSlope], [1, -1]));
    [best, slope] = [next, nextSlope];
  }
  return best;
}

function gradient(height: (point: Float64Array) => number, { point, value }: Summit, step: number): Float64Array {
  return point.map((at, i): number => {
    const [down, up] = [at - step, at + step].map((moved): number => height(point.with(i, moved)));
    if (Number.isFinite(down) && Number.isFinite(up)) return (up - down) / (2 * step);
    if (Number.isFinite(up)) return Math.max(0, up - value) / step;
    return Number.isFinite(down) ? Math.min(0, value - down) / step : 0;
  });
}

/** Halves a step that fails, and doubles one that succeeds for as long as that pays, to cross nearly flat ground. */
function lineSearch(
  height: (point: Float64Array) => number,
  from: Summit,
  direction: Float64Array,
): Summit | undefined {
  const longest = LONGEST_STEP / Math.sqrt(dot(direction, direction));
  const at = (length: number): Summit => {
    const point = combine([from.point, direction], [1, length]);
    return { point, value: height(point) };
  };
  let length = Math.min(1, longest);
  let found = at(length);
  if (found.value > from.value) {
    while ((length *= 2) <= longest) {
      const further = at(length);
      if (!(further.value > found.value)) break;
      found = further;
    }
    return found;
  }
  for (let halving = 0; halving < HALVINGS; halving++) {
    found = at((length /= 2));
    if (found.value > from.value) return found;
  }
  return undefined;
}

/** Updates the inverse of the negated Hessian, given a move and the fall in the gradient along it. */
function learnCurvature(rows: readonly Float64Array[], move: Float64Array, fall: Float64Array): void {
  const curvature = dot(move, fall);
  if (!(curvature > 0)) return;
  const image = combine(rows, fall);
  const stretch = 1 + dot(fall, image) / curvature;
  rows.forEach((row, i): void => {
    for (let j = 0; j < row.length; j++) {
      row[j] += (stretch * move[i] * move[j] - move[i] * image[j] - image[i] * move[j]) / curvature;
    }
  });
}
