// Looks for the arms of a posterior in which one variance goes to 0 and another takes its place.
// Such an arm is no mode, and a chain comes upon it only through a narrow corner.
import type { Random } from '../random/random';
import { climb, type Density } from './climb';
import { learningPower } from './explore';
import type { Target } from './target';
import { wander } from './wander';

export interface ArmProbe {
  readonly coordinate: number;
  readonly sign: number;
}

/** How far from the mode a coordinate is pulled, and where its arm begins. */
const REACH = 4;
const ARM_START = 2;
/** An arm whose log density is this far below the mode's has no part in the posterior. */
const NEGLIGIBLE = 11;
const SWEEPS = 24;

/** Draws from the arm, point after point; undefined if there is none. */
export function probeArm(
  target: Target,
  mode: Float64Array,
  { coordinate, sign }: ArmProbe,
  random: Random,
): Float64Array | undefined {
  const posterior: Density = (point) => target.approximate(point, target.code.clones);
  const depthOf = (point: Float64Array): number => sign * (point[coordinate] - mode[coordinate]);
  const point = mode.with(coordinate, mode[coordinate] + sign * REACH);
  const basis = climb(
    (at) => posterior(at) - 8 * (depthOf(at) - REACH) ** 2,
    point,
    () => undefined,
  );
  if (!(posterior(point) > posterior(mode) - NEGLIGIBLE && depthOf(point) > ARM_START)) return undefined;
  const power = learningPower(mode.length);
  return wander((at) => (depthOf(at) > ARM_START ? power * posterior(at) : -Infinity), point, basis, SWEEPS, random);
}
