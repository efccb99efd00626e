// Neal's slice sampler on a line, with stepping out and shrinkage.
import type { Random } from '../random/random';

const MOST_STEPS_OUT = 24;
const MOST_SHRINKS = 200;

/** `logDensity(from)` is `current`. The last call of `logDensity` is at the point that is returned. */
export function sliceStep(
  logDensity: (t: number) => number,
  from: number,
  current: number,
  width: number,
  random: Random,
): number {
  const level = current - random.exponential();
  let left = from - width * random.uniform();
  let right = left + width;
  let leftSteps = random.integer(MOST_STEPS_OUT);
  let rightSteps = MOST_STEPS_OUT - 1 - leftSteps;
  while (leftSteps-- > 0 && logDensity(left) > level) left -= width;
  while (rightSteps-- > 0 && logDensity(right) > level) right += width;
  for (let shrinks = 0; shrinks < MOST_SHRINKS; shrinks++) {
    const t = left + (right - left) * random.uniform();
    if (logDensity(t) > level) return t;
    if (t < from) left = t;
    else right = t;
  }
  logDensity(from);
  return from;
}

/** In warm-up, a width follows the sizes of the steps that it gives. */
export function adaptedWidth(width: number, step: number, rate: number): number {
  return width + rate * (4 * Math.abs(step) - width);
}
