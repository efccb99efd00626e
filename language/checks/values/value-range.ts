// What is sure about one value before any sampling.
import type { ElementLimits } from '../../catalogue/domains';

export interface ValueRange {
  readonly lower: number;
  readonly upper: number;
  /** A continuous value is whole with probability 0. A non-finite one is infinite or not a number. */
  readonly kind: 'whole' | 'continuous' | 'non-finite' | 'not-a-number' | 'other';
}

export const ANYTHING: ValueRange = { lower: -Infinity, upper: Infinity, kind: 'other' };
export const NON_FINITE: ValueRange = { ...ANYTHING, kind: 'non-finite' };
export const NOT_A_NUMBER: ValueRange = { ...ANYTHING, kind: 'not-a-number' };

export function exactly(value: number): ValueRange {
  if (Number.isNaN(value)) return NOT_A_NUMBER;
  const kind = Number.isInteger(value) ? 'whole' : Number.isFinite(value) ? 'other' : 'non-finite';
  return { lower: value, upper: value, kind };
}

export function isExact({ lower, upper }: ValueRange): boolean {
  return lower === upper;
}

export function isNeverFinite({ kind }: ValueRange): boolean {
  return kind === 'non-finite' || kind === 'not-a-number';
}

/** The range of a value that is one of these. */
export function hull(ranges: readonly ValueRange[]): ValueRange {
  if (ranges.length === 0) return ANYTHING;
  return ranges.reduce((a, b) => ({
    lower: Math.min(a.lower, b.lower),
    upper: Math.max(a.upper, b.upper),
    kind: a.kind === b.kind ? a.kind : 'other',
  }));
}

export function canMeet(range: ValueRange, { lower, upper, open, whole }: ElementLimits): boolean {
  if (isNeverFinite(range) || range.lower > upper || (open ? range.upper <= lower : range.upper < lower)) return false;
  return !whole || (isExact(range) ? range.kind === 'whole' : range.kind !== 'continuous');
}
