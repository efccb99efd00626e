// Writes out the functions of arrays that are no more than scalar arithmetic. The shapes have been checked.
import type { ExpandedFunctionName } from '../../catalogue/entries';
import type { ObservableName } from '../../catalogue/names';
import { dropUnitDims } from '../../catalogue/shapes';
import { observableValue } from '../../numerics/observables';
import { sequence } from '../element-names';
import type { ExprId, Operand } from '../graph';
import type { Build } from './build';
import type { ExpressionPool } from './expression-pool';

export function expand(build: Build, fn: ExpandedFunctionName, args: readonly Operand[]): readonly ExprId[] {
  const { pool } = build;
  const [{ dims, elements }, second] = args;
  const size = elements.length;
  switch (fn) {
    case '%*%':
      return matrixProduct(build, args[0], second);
    case 'inprod':
      return [sumOf(pool, size, (at) => pool.call('*', [elements[at], second.elements[at]]))];
    case 'mean':
      return [meanOf(pool, elements)];
    case 'sd': {
      const [mean, two] = [meanOf(pool, elements), pool.constant(2)];
      const squares = sumOf(pool, size, (at) => pool.call('pow', [pool.call('-', [elements[at], mean]), two]));
      return [pool.call('sqrt', [pool.call('/', [squares, pool.constant(size - 1)])])];
    }
    case 't': {
      const [rows, columns] = dims;
      return dims.length < 2
        ? elements
        : elements.map((_, at) => elements[Math.floor(at / columns) + (at % columns) * rows]);
    }
    default:
      return args.flatMap((arg) => arg.elements);
  }
}

/** The value of dinterval, dround or a sum that is not observed. */
export function observable({ pool }: Build, fn: ObservableName, args: readonly Operand[]): ExprId[] {
  const values = pool.valuesOf(args);
  if (values) return Array.from(observableValue(fn, values), (value) => pool.constant(value));
  const [first, second] = args.map(({ elements }) => elements);
  switch (fn) {
    case 'dinterval':
      return [sumOf(pool, second.length, (at) => pool.call('>', [first[0], second[at]]))];
    case 'dround': {
      const unit = pool.call('pow', [pool.constant(10), second[0]]);
      return [pool.call('/', [pool.call('round', [pool.call('*', [first[0], unit])]), unit])];
    }
    case 'dsum':
      return first.map((_, at) => sumOf(pool, args.length, (term) => args[term].elements[at]));
    case 'sum':
      return [
        pool.call(
          'sum',
          args.flatMap(({ elements }) => elements),
        ),
      ];
  }
}

function sumOf(pool: ExpressionPool, count: number, term: (at: number) => ExprId): ExprId {
  return pool.call('sum', sequence(0, count - 1).map(term));
}

function meanOf(pool: ExpressionPool, elements: readonly ExprId[]): ExprId {
  return pool.call('/', [pool.call('sum', elements), pool.constant(elements.length)]);
}

function matrixProduct({ pool, budget }: Build, left: Operand, right: Operand): ExprId[] {
  const shape = dropUnitDims(left.dims);
  const [rows, inner] = shape.length === 2 ? shape : [1, left.elements.length];
  const size = (rows * right.elements.length) / inner;
  budget.spend(size * inner);
  return sequence(0, size - 1).map((at) => {
    const [row, column] = [at % rows, Math.floor(at / rows)];
    return sumOf(pool, inner, (k) =>
      pool.call('*', [left.elements[row + k * rows], right.elements[k + column * inner]]),
    );
  });
}
