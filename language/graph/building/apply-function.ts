// Turns a call of a built-in function into expressions.
import type { Dims, FunctionEntry } from '../../catalogue/entries';
import { DISTRIBUTIONS } from '../../catalogue/catalogue';
import { dropUnitDims, elementwiseResult, sizeOf } from '../../catalogue/shapes';
import { sequence } from '../element-names';
import type { ExprId, Operand } from '../graph';
import { during, type Build } from './build';
import { wholeNumbers } from './constants';
import { expand, observable } from './expand-function';
import { mismatchedOperands, resultDims } from './explain-shapes';
import { callWithinEquation, solveEquations, usesStates } from './ode';
import { axesOf } from './read-reference';
import { arrayOf, HOLE, operandOf, unshared, type Scope, type Term, type Value } from './terms';

type Call = Term & { kind: 'call' };

/** Scalars are recycled. */
export function elementwise(
  build: Build,
  term: Term & { args: readonly Term[] },
  values: readonly Value[],
  apply: (scalars: ExprId[]) => ExprId,
): Value {
  if (values.every((value) => typeof value === 'number')) return apply(values as ExprId[]);
  if (!values.every((value) => value !== undefined)) return undefined;
  const operands = values.map(operandOf);
  const dims = elementwiseResult(operands.map((operand) => operand.dims));
  if (!dims) return mismatchedOperands(build, term, operands);
  build.budget.spend(sizeOf(dims));
  const elements = sequence(0, sizeOf(dims) - 1).map((at) =>
    apply(operands.map((operand) => operand.elements[operand.elements.length === 1 ? 0 : at])),
  );
  return arrayOf(dims, elements);
}

export function applyFunction(build: Build, term: Call, scope: Scope): Value {
  const { pool } = build;
  const { entry } = term;
  if (entry.name === 'length' || entry.name === 'dim') return measure(build, term, scope);
  const values = term.args.map((arg) => build.evaluate(arg, scope));
  if (entry.kind === 'scalar') return elementwise(build, term, values, (scalars) => pool.call(entry.fn, scalars));
  if (entry.kind === 'distribution' && DISTRIBUTIONS[entry.distribution].truncatable) {
    return elementwise(build, term, values, (scalars) => distributionForm(build, entry, scalars.map(operandOf)));
  }
  if (!values.every((value) => value !== undefined)) return entry.kind === 'reduction' ? HOLE : undefined;
  const args = values.map(operandOf);
  build.budget.spend(args.reduce((size, { elements }) => size + elements.length, 0));
  if (entry.name === 'rep') return repeat(build, term, args[0], scope);
  const dims = resultDims(build, entry, term.node, term.args, args);
  if (!dims) return undefined;
  build.budget.allocate('This result', sizeOf(dims));
  return arrayOf(dropUnitDims(dims), wholeCall(build, term, entry, args, dims, scope));
}

function wholeCall(
  build: Build,
  term: Call,
  entry: Exclude<FunctionEntry, { kind: 'scalar' }>,
  args: Operand[],
  dims: Dims,
  scope: Scope,
): readonly ExprId[] {
  switch (entry.kind) {
    case 'reduction':
      return [
        build.pool.call(entry.fn, args.length === 1 ? args[0].elements : args.flatMap(({ elements }) => elements)),
      ];
    case 'expanded':
      return expand(build, entry.fn, args);
    case 'array':
      if (build.hasEquations && args.some((arg) => usesStates(build, arg)))
        return callWithinEquation(build, term, args, sizeOf(dims));
      // Folding a function of a matrix takes about the cube of its order.
      build.budget.spend(args[0].dims.length === 2 ? args[0].elements.length ** 1.5 / 200 : 0);
      return build.pool.arrayCall(entry.fn, args, dims);
    case 'observable':
      return observable(build, entry.fn, args);
    case 'distribution':
      return [distributionForm(build, entry, args)];
    case 'ode':
      return solveEquations(build, term, args, scope) ?? new Array<ExprId>(sizeOf(dims)).fill(HOLE);
  }
}

function distributionForm({ pool }: Build, entry: FunctionEntry & { kind: 'distribution' }, args: Operand[]): ExprId {
  const { form, distribution } = entry;
  if (form !== 'density') return pool.distributionCall(form, distribution, args);
  return pool.call('exp', [pool.distributionCall('logdensity', distribution, args)]);
}

/** length() and dim() look at no element, so they serve for arrays with gaps. */
function measure(build: Build, { entry, args: [argument] }: Call, scope: Scope): Value {
  const inner = unshared(argument);
  const dims = during(build, { shapeOnly: true }, () => {
    if (inner.kind === 'reference') return axesOf(build, inner, scope)?.map(({ length }) => length);
    const value = build.evaluate(inner, scope);
    return value === undefined ? undefined : operandOf(value).dims;
  });
  if (!dims || (inner.kind === 'reference' && inner.table.vague)) return undefined;
  if (entry.name === 'length' || dims.length === 0) return build.pool.constant(sizeOf(dims));
  return arrayOf(
    [dims.length],
    dims.map((extent) => build.pool.constant(extent)),
  );
}

/** One count repeats the whole vector; a count for each element repeats that element. */
function repeat(build: Build, { args, node }: Call, { elements }: Operand, scope: Scope): Value {
  const counts = wholeNumbers(build, args[1], scope, 'The number of repeats');
  if (!counts) return undefined;
  const size = counts.length === 1 ? counts[0] * elements.length : counts.reduce((sum, count) => sum + count);
  if ((counts.length !== 1 && counts.length !== elements.length) || counts.some((count) => count < 0) || size === 0) {
    return build.faults.at(node, 'shape-mismatch', () => {
      return `rep needs one count, or one for each of its ${elements.length} values. None may be negative, and not all may be 0.`;
    });
  }
  build.budget.allocate('This result', size);
  const repeated =
    counts.length === 1
      ? Array.from({ length: size }, (_, at) => elements[at % elements.length])
      : elements.flatMap((element, at) => new Array<ExprId>(counts[at]).fill(element));
  return arrayOf([size], repeated);
}
