// Reverse-mode derivatives of blocks. An error here would slow NUTS down, but leave its draws exact.
import { inverse, multiply, orderOf, solveLowerTransposed, transpose } from '../../language/numerics/matrix';
import { type BlockFunction, type BlockSpec, hasOwnAdjoint, outputCount } from './block-spec';

const RELATIVE_STEP = 1e-6;

export function adjointFunction(spec: BlockSpec, run: BlockFunction, active: readonly number[]): BlockFunction {
  const values = new Float64Array(outputCount(spec));
  return (operandsAndSeeds, adjoints) => {
    const operands = operandsAndSeeds.subarray(0, -values.length);
    const seeds = operandsAndSeeds.subarray(-values.length);
    if (seeds.every((seed) => seed === 0)) {
      adjoints.fill(0);
    } else if (hasOwnAdjoint(spec)) {
      run(operands, values);
      const all = matrixAdjoint(spec, operands, values, seeds);
      active.forEach((position, i) => (adjoints[i] = all[position]));
    } else {
      const seeded = (): number => {
        run(operands, values);
        return values.reduce((total, value, i) => (seeds[i] === 0 ? total : total + value * seeds[i]), 0);
      };
      active.forEach((position, i) => (adjoints[i] = difference(seeded, operands, position)));
    }
  };
}

/** Central, or one-sided at the edge of the domain. */
function difference(evaluate: () => number, operands: Float64Array, position: number): number {
  const x = operands[position];
  const step = RELATIVE_STEP * Math.max(Math.abs(x), 1e-3);
  operands[position] = x + step;
  const above = evaluate();
  operands[position] = x - step;
  const below = evaluate();
  operands[position] = x;
  if (Number.isFinite(above - below)) return (above - below) / (2 * step);
  const slope = (Number.isFinite(above) ? above - evaluate() : evaluate() - below) / step;
  return Number.isFinite(slope) ? slope : 0;
}

function matrixAdjoint(spec: BlockSpec, matrix: Float64Array, result: Float64Array, seeds: Float64Array): Float64Array {
  const n = orderOf(matrix);
  if (spec.kind === 'cholesky') return choleskyAdjoint(result, seeds, n);
  if (spec.kind === 'function' && spec.fn === 'logdet') {
    return (inverse(matrix, n) ?? matrix.map(() => NaN)).map((value) => value * seeds[0]);
  }
  const turned = transpose(result, n, n);
  return multiply(multiply(turned, seeds, n, n, n), turned, n, n, n).map((value) => -value);
}

/** L⁻ᵀ Φ(Lᵀ L̄) L⁻¹, where Φ keeps the lower triangle and halves the diagonal, made symmetric. */
function choleskyAdjoint(lower: Float64Array, seeds: Float64Array, n: number): Float64Array {
  const solved = (columns: Float64Array): Float64Array => {
    for (let j = 0; j < n; j++) solveLowerTransposed(lower, n, columns.subarray(j * n, (j + 1) * n));
    return transpose(columns, n, n);
  };
  const product = multiply(transpose(lower, n, n), seeds, n, n, n);
  for (let j = 0; j < n; j++) product.fill(0, j * n, j * n + j)[j * n + j] /= 2;
  const adjoint = solved(solved(product));
  return transpose(adjoint, n, n).map((value, at) => (value + adjoint[at]) / 2);
}
