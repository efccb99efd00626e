// Which column of a fit's unconstrained draws stands for each parameter.
import { evenlySpaced } from '../../statistics/moments';
import type { Element } from '../model/elements';
import type { Level } from './levels';
import type { Surface } from './surface';

const COMPARED_DRAWS = 40;

/** -1 for a parameter that has none. With no likelihood to name the columns, one is known by moving as its parameter does. */
export function coordinatesOf(
  parameters: readonly Element[],
  { sample }: Level,
  surface: Surface | undefined,
): number[] {
  if (surface) {
    const places = new Map(surface.expressions.map((expr, at): [number, number] => [expr, at]));
    return parameters.map(({ expr }): number => places.get(expr) ?? -1);
  }
  const places = new Map(sample.fit.unconstrained.columns.map((column, at): [string, number] => [movesOf(column), at]));
  return parameters.map((element): number => places.get(movesOf(sample.of(element))) ?? -1);
}

/** The pattern of rises and falls, which every monotone function of the column shares. */
function movesOf(column: Float64Array): string {
  const spaced = evenlySpaced(column, COMPARED_DRAWS);
  const moves = Array.from(spaced.subarray(1), (value, i): number => Math.sign(value - spaced[i]));
  const first = moves.find((move): boolean => move !== 0) ?? 1;
  return moves.map((move): number => move * first + 1).join('');
}
