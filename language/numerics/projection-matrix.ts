// The long-run behaviour of a population projection matrix.
import { multiply, total } from './matrix';

export interface LongRun {
  readonly growthRate: number;
  /** Sums to 1. */
  readonly stableStage: Float64Array;
  /** Relative to the first stage that has any. */
  readonly reproductiveValue: Float64Array;
}

const MOST_SQUARINGS = 70;

function normalised(values: Float64Array): Float64Array {
  const sum = total(values);
  for (let i = 0; i < values.length; i++) values[i] /= sum;
  return values;
}

/** A number of the growth rate's order of size: the geometric mean of the positive entries. */
function typicalEntry(a: Float64Array): number {
  const positive = a.filter((value) => value > 0);
  if (positive.length === 0) return 1;
  return Math.max(Math.exp(total(positive.map(Math.log)) / positive.length), 1e-6 * total(positive));
}

/**
 * Squares A + cI until it is the outer product of the two dominant eigenvectors. The shift damps the cycles of a
 * life history that breeds at one age only. Undefined unless all entries are finite and non-negative.
 */
export function longRun(a: Float64Array, n: number): LongRun | undefined {
  if (!a.every((value) => value >= 0 && value < Infinity)) return undefined;
  const shift = typicalEntry(a);
  let power = normalised(a.map((value, at) => (at % (n + 1) === 0 ? value + shift : value)));
  for (let i = 0; i < MOST_SQUARINGS; i++) {
    const previous = power;
    power = normalised(multiply(power, power, n, n, n));
    if (power.every((value, at) => Math.abs(value - previous[at]) <= 1e-13 * value + 1e-30)) break;
  }
  const ones = new Float64Array(n).fill(1);
  const stableStage = multiply(power, ones, n, n, 1);
  const left = multiply(ones, power, 1, n, n);
  const unit = left.find((value) => value > 1e-18) ?? NaN;
  return {
    growthRate: total(multiply(a, stableStage, n, n, 1)),
    stableStage,
    reproductiveValue: left.map((value) => value / unit),
  };
}
