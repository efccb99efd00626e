// The shape of a node's distribution: a smooth curve, or the probability of each value where it takes few.
import { drawAt, type Point } from './chains';

const GRID = 200;
const MOST_BARS = 60;
const TAIL = 0.001;

/** The probability of each value, if the draws are all one value or lie on few whole numbers. */
export function probabilityMasses(sorted: Float64Array): Point[] | undefined {
  const span = sorted[sorted.length - 1] - sorted[0];
  if (span > 0 && (span > MOST_BARS || !sorted.every(Number.isInteger))) return undefined;
  const counts = new Map<number, number>();
  for (const value of sorted) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].map(([x, count]) => ({ x, y: count / sorted.length }));
}

/** Silverman's rule of thumb. */
function bandwidth(sorted: Float64Array): number {
  const mean = sorted.reduce((sum, value) => sum + value, 0) / sorted.length;
  const sd = Math.sqrt(sorted.reduce((sum, value) => sum + (value - mean) ** 2, 0) / sorted.length);
  const robust = (drawAt(sorted, 0.75) - drawAt(sorted, 0.25)) / 1.34;
  return 0.9 * (Math.min(sd, robust) || sd) * sorted.length ** -0.2;
}

/** All but the far tails, which would leave no room for the bulk. */
function shownRange(sorted: Float64Array): [number, number] {
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  const [low, high] = [drawAt(sorted, 10 * TAIL), drawAt(sorted, 1 - 10 * TAIL)];
  if (low === high) return [lowest, highest];
  const reach = 0.3 * (high - low);
  return [Math.max(lowest, low - reach), Math.min(highest, high + reach)];
}

/**
 * A binned Gaussian kernel estimate. It is reflected at the lowest and the highest draw, so that a node piled
 * against a bound neither dips there nor leaks beyond it.
 */
export function densityCurve(sorted: Float64Array): Point[] {
  const [from, to] = shownRange(sorted);
  const step = (to - from) / (GRID - 1);
  const width = Math.max(bandwidth(sorted) / step, 1);
  const pad = Math.ceil(4 * width);
  const bins = new Float64Array(GRID + 2 * pad + 1);
  const add = (value: number): void => {
    const position = (value - from) / step + pad;
    if (!(position >= 0 && position < bins.length - 1)) return;
    const bin = Math.floor(position);
    bins[bin] += 1 - (position - bin);
    bins[bin + 1] += position - bin;
  };
  for (const value of sorted) {
    add(value);
    add(2 * sorted[0] - value);
    add(2 * sorted[sorted.length - 1] - value);
  }
  const kernel = Array.from({ length: 2 * pad + 1 }, (_, k) => Math.exp(-0.5 * ((k - pad) / width) ** 2));
  const scale = 1 / (sorted.length * width * step * Math.sqrt(2 * Math.PI));
  return Array.from({ length: GRID }, (_, i) => ({
    x: from + i * step,
    y: scale * kernel.reduce((sum, weight, k) => sum + weight * bins[i + k], 0),
  }));
}
