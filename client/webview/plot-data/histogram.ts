// Counts values in bins of equal width.
import { sortedFinite } from './chains';
import { extent } from './ticks';

const BINS = 24;

export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export function histogram(values: readonly number[]): Bin[] {
  const sorted = sortedFinite(Float64Array.from(values));
  const [low, high] = extent(sorted);
  const counts = new Array<number>(BINS).fill(0);
  const width = (high - low) / BINS;
  for (const value of sorted) counts[Math.min(BINS - 1, Math.floor((value - low) / width))]++;
  return counts.map((count, bin) => ({ from: low + bin * width, to: low + (bin + 1) * width, count }));
}
