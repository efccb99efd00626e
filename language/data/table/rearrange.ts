// Builds an array from the cells of a table's columns, keeping the place of each.
import type { Place } from '../../diagnostic';
import { sizeOf } from '../array-layout';
import type { Variable } from '../dataset';
import { refuseLargeTable } from './table';

/** `sourceOf` gives the variable and row of each element. A row of -1 is a missing value that no cell holds. */
export function rearrange(
  parts: readonly Variable[],
  dims: readonly number[],
  place: Place,
  sourceOf: (offset: number) => readonly [part: number, row: number],
): Variable {
  refuseLargeTable(place, Math.max(...dims), dims.length > 1 ? Math.min(...dims) : 1);
  const values = new Float64Array(sizeOf(dims)).map((_, offset) => {
    const [part, row] = sourceOf(offset);
    return row < 0 ? NaN : parts[part].array.values[row];
  });
  const placeOf = (offset: number): Place | undefined => {
    const [part, row] = sourceOf(offset);
    return row < 0 ? undefined : parts[part].array.placeOf?.(row);
  };
  const notes = parts.flatMap((part) => part.notes ?? []).slice(0, 1);
  return { array: { dims, values, place, placeOf }, levels: parts.length === 1 ? parts[0].levels : undefined, notes };
}

export function constant(value: number, place: Place): Variable {
  return { array: { dims: [], values: Float64Array.of(value), place, placeOf: () => place } };
}
