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

/** It is asynchronous so that a long climb can be cancelled. */
export type Height = (point: Float64Array) => Promise<number>;

const LONGEST_STEP = 2;
const HALVINGS = 12;

/** Starts at the origin. `height` may be -Infinity, but not there. */
export async function maximise(height: Height, size: number, precision: Precision): Promise<Summit> {
  let best: Summit = { point: new Float64Array(size), value: await height(new Float64Array(size)) };
  if (size === 0 || !Number.isFinite(best.value)) return best;
  const inverse = identity(size);
  const rows = Array.from({ length: size }, (_, i): Float64Array => inverse.subarray(i * size, (i + 1) * size));
  let slope = await gradient(height, best, precision.step);
  for (let iteration = 0; iteration < precision.iterations; iteration++) {
    const direction = combine(rows, slope);
    if (!(dot(direction, slope) > precision.gain)) break;
    const next = await lineSearch(height, best, direction);
    if (!next) break;
    const nextSlope = await gradient(height, next, precision.step);
    learnCurvature(rows, combine([next.point, best.point], [1, -1]), combine([slope, nextSlope], [1, -1]));
    [best, slope] = [next, nextSlope];
  }
  return best;
}

async function gradient(height: Height, { point, value }: Summit, step: number): Promise<Float64Array> {
  const slope = new Float64Array(point.length);
  for (const [i, at] of point.entries()) {
    const [down, up] = [await height(point.with(i, at - step)), await height(point.with(i, at + step))];
    if (Number.isFinite(down) && Number.isFinite(up)) slope[i] = (up - down) / (2 * step);
    else if (Number.isFinite(up)) slope[i] = Math.max(0, up - value) / step;
    else if (Number.isFinite(down)) slope[i] = Math.min(0, value - down) / step;
  }
  return slope;
}

/** Halves a step that fails, and doubles one that succeeds for as long as that pays, to cross nearly flat ground. */
async function lineSearch(height: Height, from: Summit, direction: Float64Array): Promise<Summit | undefined> {
  const longest = LONGEST_STEP / Math.sqrt(dot(direction, direction));
  const at = async (length: number): Promise<Summit> => {
    const point = combine([from.point, direction], [1, length]);
    return { point, value: await height(point) };
  };
  let length = Math.min(1, longest);
  let found = await at(length);
  if (found.value > from.value) {
    while ((length *= 2) <= longest) {
      const further = await at(length);
      if (!(further.value > found.value)) break;
      found = further;
    }
    return found;
  }
  for (let halving = 0; halving < HALVINGS; halving++) {
    found = await at((length /= 2));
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
