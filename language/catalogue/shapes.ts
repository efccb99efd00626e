// The rules that give a result's dimensions from those of the arguments.
import type { Dims, Rank } from './entries';

export function sizeOf(dims: Dims): number {
  return dims.reduce((size, extent) => size * extent, 1);
}

/** JAGS ignores extents of 1: a 1 by n matrix is a vector, and a vector of one element is a scalar. */
export function dropUnitDims(dims: Dims): Dims {
  return dims.filter((extent) => extent !== 1);
}

export function sameDims(a: Dims, b: Dims): boolean {
  const left = dropUnitDims(a);
  const right = dropUnitDims(b);
  return left.length === right.length && left.every((extent, axis) => extent === right[axis]);
}

export function fitsRank(dims: Dims, rank: Rank): boolean {
  return rank === 'any' || dropUnitDims(dims).length <= rank;
}

/** The number of rows of a square matrix; undefined for any other shape. */
export function squareOrder(dims: Dims): number | undefined {
  const kept = dropUnitDims(dims);
  if (kept.length === 0) return 1;
  return kept.length === 2 && kept[0] === kept[1] ? kept[0] : undefined;
}

export function scalarResult(): Dims {
  return [];
}

/** Arrays must agree; scalars go with anything. */
export function elementwiseResult(args: readonly Dims[]): Dims | undefined {
  const arrays = args.filter((dims) => sizeOf(dims) !== 1);
  if (arrays.length === 0) return [];
  return arrays.every((dims) => sameDims(dims, arrays[0])) ? arrays[0] : undefined;
}

export function vectorLikeFirst(args: readonly Dims[]): Dims {
  return [sizeOf(args[0])];
}

export function squareLikeFirst(args: readonly Dims[]): Dims | undefined {
  const order = squareOrder(args[0]);
  return order === undefined ? undefined : [order, order];
}

export function scalarOfSquare(args: readonly Dims[]): Dims | undefined {
  return squareOrder(args[0]) === undefined ? undefined : [];
}

export function vectorOfSquare(args: readonly Dims[]): Dims | undefined {
  const order = squareOrder(args[0]);
  return order === undefined ? undefined : [order];
}

export function scalarOfEqualSizes(args: readonly Dims[]): Dims | undefined {
  return args.every((dims) => sizeOf(dims) === sizeOf(args[0])) ? [] : undefined;
}

/** A mean vector, then a square matrix of the same order. */
export function vectorWithSquare(args: readonly Dims[]): Dims | undefined {
  return squareOrder(args[1]) === sizeOf(args[0]) ? [sizeOf(args[0])] : undefined;
}

export function transposedResult([dims]: readonly Dims[]): Dims {
  const kept = dims.length > 2 ? dropUnitDims(dims) : dims;
  return kept.length === 2 ? [kept[1], kept[0]] : [1, sizeOf(kept)];
}

/** A vector is a row on the left of `%*%` and a column on its right. */
export function matrixProductResult([left, right]: readonly Dims[]): Dims | undefined {
  const a = dropUnitDims(left);
  const b = dropUnitDims(right);
  const [rows, inner] = a.length === 2 ? a : [1, sizeOf(a)];
  const [depth, columns] = b.length === 2 ? b : [sizeOf(b), 1];
  return inner === depth ? dropUnitDims([rows, columns]) : undefined;
}
