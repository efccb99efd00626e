// The functions that need their arrays whole. Invalid arguments give a result of the right size, filled with NaN.
import type { ArrayFunctionName } from '../catalogue/names';
import type { NumericArray } from '../data/values';
import { cholesky, choleskyLogDet, inverse, matrixExponential, orderOf } from './matrix';
import { longRun } from './projection-matrix';

type ArrayFunction = (args: readonly NumericArray[]) => Float64Array;

function invalid(size: number): Float64Array {
  return new Float64Array(size).fill(NaN);
}

function ofVector(compute: (x: Float64Array) => Float64Array): ArrayFunction {
  return ([{ values }]) => (values.some(Number.isNaN) ? invalid(values.length) : compute(values));
}

/** The result has n to the power `rank` elements. */
function ofSquare(
  rank: number,
  compute: (a: Float64Array, n: number) => Float64Array | number | undefined,
): ArrayFunction {
  return ([{ values }]) => {
    const n = orderOf(values);
    const result = compute(values, n) ?? invalid(n ** rank);
    return typeof result === 'number' ? Float64Array.of(result) : result;
  };
}

/** Positions from 1; ties keep their order. */
function order(x: Float64Array): Float64Array {
  return x.map((_, i) => i + 1).sort((i, j) => x[i - 1] - x[j - 1] || i - j);
}

export function isIncreasing(x: Float64Array): boolean {
  return x.every((value, i) => (i === 0 ? !Number.isNaN(value) : value > x[i - 1]));
}

/** Level beyond the ends of the grid. */
function interpolate(point: number, x: Float64Array, y: Float64Array): number {
  if (Number.isNaN(point) || !isIncreasing(x)) return NaN;
  const right = x.findIndex((value) => value > point);
  if (right <= 0) return y[right === 0 ? 0 : y.length - 1];
  return y[right - 1] + ((point - x[right - 1]) / (x[right] - x[right - 1])) * (y[right] - y[right - 1]);
}

export const ARRAY_FUNCTIONS: Record<ArrayFunctionName, ArrayFunction> = {
  'interp.lin': ([point, x, y]) => Float64Array.of(interpolate(point.values[0], x.values, y.values)),
  inverse: ofSquare(2, inverse),
  logdet: ofSquare(0, (a, n) => {
    const lower = cholesky(a, n);
    return lower && choleskyLogDet(lower, n);
  }),
  mexp: ofSquare(2, matrixExponential),
  order: ofVector(order),
  rank: ofVector((x) => order(order(x))),
  sort: ofVector((x) => x.slice().sort()),
  'dominant.eigenvalue': ofSquare(0, (a, n) => longRun(a, n)?.growthRate),
  'stable.stage': ofSquare(1, (a, n) => longRun(a, n)?.stableStage),
  'reproductive.value': ofSquare(1, (a, n) => longRun(a, n)?.reproductiveValue),
};
