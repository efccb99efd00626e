// Slice sampling of a few parameters, for a first picture of their posterior.
import { identity } from '../../language/numerics/matrix';
import type { Random } from '../random/random';
import { type Density, moved } from './climb';
import { adaptedWidth, sliceStep } from './slice';

/** Slices along the basis, which follows correlations, and along the axes, which turn the corners of a bent posterior. */
export function wander(
  density: Density,
  point: Float64Array,
  basis: Float64Array,
  sweeps: number,
  random: Random,
): Float64Array {
  const p = point.length;
  const bases = [basis, identity(p)];
  const widths = [
    new Float64Array(p).fill(3),
    point.map((_, i) => 2 * Math.hypot(...point.map((_, j) => basis[i + j * p]))),
  ];
  const points = new Float64Array(sweeps * p * p);
  const trial = new Float64Array(p);
  let current = density(point);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let j = 0; j < p; j++) {
      const direction = bases[sweep % 2].subarray(j * p, (j + 1) * p);
      const width = widths[sweep % 2];
      const distance =
        current > -Infinity
          ? sliceStep((t) => (current = density(moved(point, direction, t, trial))), 0, current, width[j], random)
          : 0;
      width[j] = adaptedWidth(width[j], distance, 0.3);
      points.set(moved(point, direction, distance, point), (sweep * p + j) * p);
    }
  }
  return points;
}
