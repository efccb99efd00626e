// Reads the elements that a name and its indices stand for.
import type { Dims } from '../../catalogue/entries';
import { dropUnitDims, sizeOf } from '../../catalogue/shapes';
import { offsetsOf, sequence } from '../element-names';
import { UNDEFINED, type ExprId } from '../graph';
import type { Build } from './build';
import { asWhole, evaluateIndex, wholeNumber } from './constants';
import { outOfRange, sizeOfItself, undefinedElement } from './explain-elements';
import { elementOf } from './read-element';
import { chooseElements, type Index } from './stochastic-index';
import { arrayOf, HOLE, operandOf, unshared, type Reference, type Scope, type Term, type Value } from './terms';

export function read(build: Build, reference: Reference, scope: Scope): Value {
  const { table, indices } = reference;
  if (!table.dims) build.layOut(table);
  const offset = plainOffset(reference, scope);
  if (offset >= 0) return definedElement(build, reference, scope, offset);
  const axes = axesOf(build, reference, scope);
  if (!axes) return undefined;
  const dims = dropUnitDims(axes.map(({ length }) => length));
  if (dims.length > 0) build.budget.allocate('This array', sizeOf(dims));
  const extents = indices.length > 0 ? extentsOf(table.dims ?? [], indices.length) : (table.dims ?? []);
  if (build.shapeOnly || !axes.every((along, axis) => isInRange(build, reference, scope, along, axis, extents[axis]))) {
    return arrayOf(dims, new Array<ExprId>(sizeOf(dims)).fill(HOLE));
  }
  if (!axes.every((along): along is number[] => along.every((index) => typeof index === 'number'))) {
    return arrayOf(dims, chooseElements(build, reference, scope, axes, extents));
  }
  const elements = offsetsOf(extents, axes).map((each) => definedElement(build, reference, scope, each));
  return arrayOf(dims, elements);
}

/** The indices along each dimension, or undefined if their number is not known. */
export function axesOf(build: Build, reference: Reference, scope: Scope): Index[][] | undefined {
  const { table, indices } = reference;
  if (!table.dims) build.layOut(table);
  const given = indices.map((term) => term && indicesAlong(build, term, scope));
  const fitted = table.fittedDims ?? table.dims;
  if (!fitted) return table.stage === 'unrolling' ? sizeOfItself(build, reference) : undefined;
  if (table.vague && (indices.length === 0 ? fitted.length > 0 : indices.includes(undefined))) return undefined;
  if (indices.length === 0) return fitted.map((extent) => sequence(1, Math.max(1, extent)));
  if (indices.length !== Math.max(1, fitted.length) && sizeOf(fitted) !== 1) return undefined;
  const extents = extentsOf(fitted, indices.length);
  const axes = indices.map((term, axis) => (term ? given[axis] : sequence(1, Math.max(1, extents[axis]))));
  return axes.every((along) => along !== undefined) ? axes : undefined;
}

/** A scalar may be indexed as an array of one element. */
export function extentsOf(dims: Dims, rank: number): Dims {
  return dims.length === rank ? dims : new Array<number>(rank).fill(1);
}

/** The common case, kept quick: every index is a counter, a number or data read by such, and in range. Otherwise -1. */
function plainOffset({ table: { dims }, indices }: Reference, scope: Scope): number {
  if (dims?.length !== indices.length) return -1;
  let offset = 0;
  for (let axis = indices.length - 1; axis >= 0; axis--) {
    const index = plainIndex(indices[axis], scope);
    if (index < 1 || index > dims[axis] || !Number.isInteger(index)) return -1;
    offset = offset * dims[axis] + index - 1;
  }
  return offset;
}

function plainIndex(term: Term | undefined, scope: Scope): number {
  if (term?.kind === 'counter') return scope.counters[term.slot] + term.shift;
  if (term?.kind === 'number') return term.value;
  if (term?.kind !== 'reference' || term.table.rules.length > 0) return 0;
  return term.table.data?.values[plainOffset(term, scope)] ?? 0;
}

function indicesAlong(build: Build, term: Term, scope: Scope): Index[] | undefined {
  if (term.kind === 'counter') return [scope.counters[term.slot] + term.shift];
  const inner = unshared(term);
  if (inner.kind === 'range') {
    const [from, to] = inner.args.map((end) => wholeNumber(build, end, scope, 'The end of a range'));
    if (from === undefined || to === undefined) return undefined;
    build.budget.allocate('This range', Math.max(0, to - from + 1));
    if (from <= to) return sequence(from, to);
  }
  const value = evaluateIndex(build, term, scope);
  if (value === undefined) return undefined;
  return operandOf(value).elements.map((id) => {
    if (build.pool.valueOf(id) === undefined) return { expr: id };
    return asWhole(build, id, term, scope, 'An index') ?? { expr: HOLE };
  });
}

function isInRange(
  build: Build,
  reference: Reference,
  scope: Scope,
  along: readonly Index[],
  axis: number,
  extent: number,
): boolean {
  for (const index of along) {
    if (typeof index !== 'number') {
      if (index.expr === HOLE) return false;
    } else if (index < 1 || index > extent) {
      outOfRange(build, reference, scope, axis, index);
      return false;
    }
  }
  return true;
}

function definedElement(build: Build, reference: Reference, scope: Scope, offset: number): ExprId {
  if (build.shapeOnly) return HOLE;
  const id = elementOf(build, reference.table, offset);
  if (id !== UNDEFINED) return id;
  undefinedElement(build, reference, scope, offset);
  return HOLE;
}
