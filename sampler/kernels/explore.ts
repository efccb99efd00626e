// A chain's first look at the parameters' posterior: it climbs to a mode, and slices about from there.
import { identity } from '../../language/numerics/matrix';
import type { Random } from '../random/random';
import { fitAnchors } from './anchors';
import { climb, moved } from './climb';
import { adaptedWidth, sliceStep } from './slice';
import type { Position, Target } from './target';

export interface Exploration {
  /** Point after point. */
  readonly points: Float64Array;
  /** A factor of the covariance of the normal approximation at the mode. */
  readonly basis: Float64Array;
  /** The approximate log posterior at the mode. */
  readonly peak: number;
}

export const SWEEPS = 60;

export function explore(target: Target, position: Position, anchors: Float64Array, random: Random): Exploration {
  const { shared } = position;
  const { clones } = target.code;
  const refit = (): void => fitAnchors(target, anchors, position);
  const one = (point: Float64Array): number => target.approximate(point, 1);
  const all = (point: Float64Array): number => target.approximate(point, clones);
  let basis = climb(one, shared, refit);
  if (clones > 1) {
    // Cloning deepens every local mode, so the climb starts from the best point that one copy of the data visits.
    const points = wander(one, shared.slice(), basis, random);
    let best = all(shared);
    for (let at = 0; at < points.length; at += shared.length) {
      const point = points.subarray(at, at + shared.length);
      const value = all(point);
      if (value > best) shared.set(point);
      best = Math.max(best, value);
    }
    refit();
    basis = climb(all, shared, refit);
  }
  const peak = all(shared);
  return { basis, peak, points: wander(all, shared, basis, random) };
}

/** Slices along the basis, which follows correlations, and along the axes, which turn the corners of a bent posterior. */
function wander(
  density: (point: Float64Array) => number,
  point: Float64Array,
  basis: Float64Array,
  random: Random,
): Float64Array {
  const p = point.length;
  const bases = [basis, identity(p)];
  const widths = [
    new Float64Array(p).fill(3),
    point.map((_, i) => 2 * Math.hypot(...point.map((_, j) => basis[i + j * p]))),
  ];
  const points = new Float64Array(SWEEPS * p * p);
  const trial = new Float64Array(p);
  let current = density(point);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let j = 0; j < p; j++) {
      const direction = bases[sweep % 2].subarray(j * p, (j + 1) * p);
      const width = widths[sweep % 2];
      const distance = sliceStep(
        (t) => (current = density(moved(point, direction, t, trial))),
        0,
        current,
        width[j],
        random,
      );
      width[j] = adaptedWidth(width[j], distance, 0.3);
      points.set(moved(point, direction, distance, point), (sweep * p + j) * p);
    }
  }
  return points;
}
