// Sums and differences of numbers that are held as logarithms.

/** log(1 + e^x) */
export function log1pExp(x: number): number {
  return x > 0 ? x + Math.log1p(Math.exp(-x)) : Math.log1p(Math.exp(x));
}

/** log(1 - e^x), for x <= 0. A rounding error above 0 counts as 0. */
export function log1mExp(x: number): number {
  if (x >= 0) return -Infinity;
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** log(e^a + e^b) */
export function logAddExp(a: number, b: number): number {
  return a === b ? a + Math.LN2 : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** log(e^a - e^b), for a >= b. */
export function logSubtractExp(a: number, b: number): number {
  return b === -Infinity ? a : a + log1mExp(b - a);
}

export function logSumExp(values: ArrayLike<number>): number {
  let largest = -Infinity;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, values[i]);
  if (!Number.isFinite(largest)) return largest;
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.exp(values[i] - largest);
  return largest + Math.log(sum);
}

/** x log(y), with 0 log(0) = 0. */
export function xLogY(x: number, y: number): number {
  return x === 0 ? 0 : x * Math.log(y);
}

const NEGLIGIBLE = 40;
const MOST_TERMS = 1e6;

/**
 * The log of the sum of e^term(j) over j = start ± stride, ± 2 stride... within the limits, for terms with one peak.
 * Stops each way once they no longer count. NaN if that takes over a million terms.
 */
export function logSumOfPeak(
  term: (j: number) => number,
  start: number,
  stride: number,
  lowest: number,
  highest: number,
): number {
  let total = term(start);
  for (const step of [stride, -stride]) {
    for (let count = 1; ; count++) {
      const j = start + count * step;
      if (j < lowest || j > highest) break;
      if (count > MOST_TERMS || Number.isNaN(total)) return NaN;
      const value = term(j);
      total = logAddExp(total, value);
      if (total - value >= NEGLIGIBLE || value === -Infinity || total < -1e15) break;
    }
  }
  return total;
}
