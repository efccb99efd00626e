// Where the ticks of an axis go, and how they read.
import { formatCount } from '../format/number';

function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** Short and exact: 0.002, 1990, 25,000, 1.5e9. */
export function formatTick(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e7)) return tidy(value).toExponential().replace('e+', 'e');
  return size >= 1e4 && Number.isInteger(tidy(value)) ? formatCount(value) : String(tidy(value));
}

/** As `formatTick`, with the same decimals all along a linear axis: 0.5, 1.0, 1.5. */
export function formatLinearTick(value: number, _position: number, ticks: readonly number[] = []): string {
  const texts = ticks.map(formatTick);
  if (texts.some((text) => text.includes('e')))
    return value === 0 ? '0' : tidy(value).toExponential().replace('e+', 'e');
  const decimals = Math.max(0, ...texts.map((text) => text.split('.')[1]?.length ?? 0));
  if (decimals > 0) return value.toFixed(decimals);
  return texts.some((text) => text.includes(',')) ? formatCount(value) : formatTick(value);
}

/** The finest round ticks of which there are no more than `most`, and at least two, so that the scale can be read. */
export function linearTicks(from: number, to: number, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10((to - from) / most));
  if (!(power > 0 && power < Infinity)) return [from, to];
  const sets = [0.5, 1, 2, 5, 10].map((factor) => {
    const step = factor * power;
    const first = Math.ceil(tidy(from / step));
    return Array.from({ length: Math.floor(tidy(to / step)) - first + 1 }, (_, i) => tidy((first + i) * step));
  });
  const readable = sets.filter((ticks) => ticks.length >= 2);
  const coarsest = readable.at(-1) ?? [from, to];
  return readable.find((ticks) => ticks.length <= most) ?? [coarsest[0], coarsest[coarsest.length - 1]];
}

/** Round numbers a whole number apart, for years, indices and lags. */
export function wholeTicks(from: number, to: number, most: number): number[] {
  const least = Math.max(1, (to - from) / Math.max(1, most));
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= least) ?? power;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** Round numbers for a log axis: the finest set of no more than `most`. */
export function logTicks(from: number, to: number, most: number): number[] {
  const [first, last] = [Math.floor(Math.log10(from)), Math.ceil(Math.log10(to))];
  const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const within = (factors: readonly number[], every: number): number[] =>
    powers
      .filter((power) => power % every === 0)
      .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
      .filter((tick) => tick >= from && tick <= to);
  for (const factors of [
    [1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9],
    [1, 2, 3, 5, 7],
    [1, 2, 5],
    [1, 3],
  ]) {
    const ticks = within(factors, 1);
    if (ticks.length < 2) return [from, to].map((end) => Number(end.toPrecision(3)));
    if (ticks.length <= most) return ticks;
  }
  const least = within([1], 1).length / most;
  return within([1], [1, 2, 3, 5, 10, 20, 50, 100].find((every) => every >= least) ?? 200);
}

/** The least and the greatest finite value, or of the positive ones on a log scale. */
export function extent(values: Iterable<number | null | undefined>, log: boolean = false): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (typeof value !== 'number' || !Number.isFinite(value) || (log && value <= 0)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  if (low > high) return log ? [1, 10] : [0, 1];
  if (low < high) return [low, high];
  const room = Math.abs(low) / 2 || 1;
  return [low - room, high + room];
}
