// Normal densities. A multivariate one is a product of scalar ones, each given the elements before it.
import { LOG_SQRT_2PI } from '../../language/numerics/special';
import { type Algebra, ONE, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import type { Normal, Piece } from './piece';

export function normalPiece(g: Algebra, normal: Normal): Piece {
  const { value, mean, precision } = normal;
  const error = g.sub(value, mean);
  const distance = g.mul(precision, g.square(error));
  return {
    normal,
    log: g.shift(g.scale(0.5, g.sub(g.log(precision), distance)), -LOG_SQRT_2PI),
    rows: () => [
      { of: error, score: g.neg(g.mul(precision, error)), information: precision },
      {
        of: g.log(precision),
        score: g.scale(0.5, g.sub(ONE, g.mul(g.exp(g.log(precision)), g.square(error)))),
        information: g.constant(0.5),
      },
    ],
  };
}

export function standardDeviation(g: Algebra, precision: Term): Term {
  return g.sqrt(g.reciprocal(precision));
}

/** Larger matrices are factored by a block, unless they are diagonal. */
const LARGEST_SYMBOLIC_ORDER = 12;

const knownFactors = new WeakMap<Algebra, Map<string, readonly Term[]>>();

function factorsOf(g: Algebra): Map<string, readonly Term[]> {
  const factors = knownFactors.get(g) ?? new Map<string, readonly Term[]>();
  knownFactors.set(g, factors);
  return factors;
}

/** The lower triangular L with L Lᵀ = matrix, by column. */
export function lowerFactor(g: Algebra, matrix: readonly Term[]): readonly Term[] {
  const key = matrix.join();
  const lower = factorsOf(g).get(key) ?? factorise(g, matrix);
  factorsOf(g).set(key, lower);
  return lower;
}

function factorise(g: Algebra, matrix: readonly Term[]): readonly Term[] {
  const n = Math.sqrt(matrix.length);
  if (matrix.every((term, at) => term === ZERO || at % (n + 1) === 0)) return matrix.map((term) => g.sqrt(term));
  if (n > LARGEST_SYMBOLIC_ORDER) return g.block({ kind: 'cholesky', order: n }, matrix);
  const lower = matrix.map(() => ZERO);
  const row = (i: number, count: number): Term[] => Array.from({ length: count }, (_, k) => lower[i + k * n]);
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      const rest = g.sub(matrix[i + j * n], g.dot(row(i, j), row(j, j)));
      lower[i + j * n] = i === j ? g.sqrt(rest) : g.div(rest, lower[j + j * n]);
    }
  }
  return lower;
}

/** The upper triangular U with U Uᵀ = matrix: the lower factor with rows and columns in reverse. */
export function upperFactor(g: Algebra, matrix: readonly Term[]): readonly Term[] {
  return lowerFactor(g, matrix.toReversed()).toReversed();
}

/** U Uᵀ, which remembers its factor. */
export function fromUpperFactor(g: Algebra, upper: readonly Term[]): Term[] {
  const n = Math.sqrt(upper.length);
  const rows = Array.from({ length: n }, (_, i) => upper.filter((_, at) => at % n === i));
  const matrix = upper.map((_, at) => g.dot(rows[at % n], rows[Math.floor(at / n)]));
  factorsOf(g).set(matrix.toReversed().join(), upper.toReversed());
  return matrix;
}

export function logDeterminant(g: Algebra, matrix: readonly Term[]): Term {
  const n = Math.sqrt(matrix.length);
  const diagonal = upperFactor(g, matrix).filter((_, at) => at % (n + 1) === 0);
  return g.scale(2, g.sum(diagonal.map((term) => g.log(term))));
}

/** The matrix whose `inverse` this is, if it is one. */
function invertedMatrix(g: Algebra, matrix: readonly Term[]): readonly Term[] | undefined {
  const block = g.first(matrix[0]);
  if (!matrix.every((term, at) => g.op(term) === Op.Output && g.first(term) === block && g.second(term) === at))
    return undefined;
  const spec = g.spec(block);
  return spec.kind === 'function' && spec.fn === 'inverse' && spec.outputs === matrix.length
    ? g.list(block)
    : undefined;
}

/** Calls `valueOf` for each element in turn, with its distribution given the values so far. */
export function conditionals(
  g: Algebra,
  means: readonly Term[],
  matrix: readonly Term[],
  isCovariance: boolean,
  valueOf: (element: number, mean: Term, precision: Term) => Term,
): Normal[] {
  const inverted = invertedMatrix(g, matrix);
  if (inverted) return conditionals(g, means, inverted, !isCovariance, valueOf);
  const n = means.length;
  const factor = isCovariance ? lowerFactor(g, matrix) : upperFactor(g, matrix);
  const errors: Term[] = [];
  return means.map((centre, i) => {
    const pivot = factor[i + i * n];
    const weights = errors.map((_, j) =>
      isCovariance ? g.div(factor[i + j * n], factor[j + j * n]) : g.neg(g.div(factor[j + i * n], pivot)),
    );
    const mean = g.add(centre, g.dot(weights, errors));
    const precision = isCovariance ? g.reciprocal(g.square(pivot)) : g.square(pivot);
    const value = valueOf(i, mean, precision);
    errors.push(g.sub(value, isCovariance ? mean : centre));
    return { value, mean, precision };
  });
}
