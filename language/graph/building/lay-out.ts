// Finds the dimensions of a variable, and gives each of its elements to the instance that defines it.
import type { Dims } from '../../catalogue/entries';
import { dropUnitDims, sizeOf } from '../../catalogue/shapes';
import { offsetsOf } from '../element-names';
import { UNDEFINED } from '../graph';
import { during, type Build } from './build';
import { settled } from './build-instance';
import { dataForComputed, definedTwice, unknownSize } from './explain-definitions';
import { outOfRange } from './explain-elements';
import { extentsOf } from './read-reference';
import { operandOf, type Instance, type Table } from './terms';
import { listOf, unroll, type Unrolled } from './unroll';

export function layOut(build: Build, table: Table): void {
  if (table.stage !== 'new') return;
  table.stage = 'unrolling';
  const unrolled: Unrolled[] = [];
  const { current } = build;
  during(build, { shapeOnly: false, unrolling: true, onRead: undefined }, () => {
    for (const rule of table.rules) {
      const before = unrolled.length;
      const isUnrolled = unroll(build, rule, unrolled);
      rule.isSkipped = isUnrolled && unrolled.length === before;
      if (isUnrolled) continue;
      table.open = build.incomplete = true;
      table.vague ||= !table.dims;
    }
    build.current = table.rules.at(0)?.target.node;
    if (!table.dims && table.rules.length > 0) allocate(build, table, inferDims(build, table, unrolled));
  });
  for (const each of unrolled) if (each.instance.step === 0) place(build, table, each);
  for (const each of unrolled) if (each.instance.step > 0) place(build, table, each);
  table.stage = 'unrolled';
  build.current = current;
}

export function allocate(build: Build, table: Table, dims: Dims): void {
  const size = sizeOf(dims);
  build.budget.allocate(table.name, size);
  table.dims = dims;
  table.elements = new Int32Array(size).fill(UNDEFINED);
  table.owners = new Int32Array(size).fill(-1);
  table.data?.values.forEach((value, offset) => {
    if (!Number.isNaN(value)) table.elements[offset] = build.pool.constant(value);
  });
}

/** As far as the targets reach. Where they all leave an index empty, the right side tells. */
function inferDims(build: Build, table: Table, unrolled: readonly Unrolled[]): Dims {
  const rank = table.rules.find(({ target }) => target.indices.length > 0)?.target.indices.length ?? 0;
  const dims = new Array<number>(rank).fill(0);
  for (const { indices } of unrolled) {
    if (indices.length !== rank) continue;
    for (let axis = 0; axis < rank; axis++) {
      const along = indices[axis] ?? 0;
      dims[axis] = Math.max(dims[axis], typeof along === 'number' ? along : along.reduce((a, b) => Math.max(a, b)));
    }
  }
  const tried = new Set<unknown>();
  for (const { instance, indices } of unrolled) {
    if (tried.has(instance.rule) || indices.length !== rank || (rank > 0 && !indices.includes(undefined))) continue;
    tried.add(instance.rule);
    const given = shapeOfDefinition(build, instance);
    if (given && rank === 0) return given;
    const wide = indices.flatMap((along, axis) => (typeof along === 'number' ? [] : axis));
    if (given) wide.forEach((axis, at) => (dims[axis] = Math.max(dims[axis], indices[axis] ? 0 : (given[at] ?? 1))));
  }
  if (unrolled.length === 0) return rank === 0 ? [0] : dims;
  if (rank > 0 && !dims.includes(0)) return dims;
  if (rank > 0) unknownSize(build, table);
  table.vague = table.open = true;
  return dims.map((extent) => Math.max(1, extent));
}

function shapeOfDefinition(build: Build, instance: Instance): Dims | undefined {
  const { definition } = instance.rule;
  if (definition.kind === 'stochastic' && (definition.distribution?.valueRank ?? 0) === 0) return [];
  const terms =
    definition.kind === 'stochastic'
      ? definition.args
      : [definition.kind === 'ode-states' ? definition.initial : definition.value];
  const values = during(build, { shapeOnly: true, unrolling: false }, () =>
    settled(build, () => terms.map((term) => build.evaluate(term, instance))),
  );
  if (!values.every((value) => value !== undefined)) return undefined;
  const shapes = values.map((value) => operandOf(value).dims);
  const dims = definition.kind === 'stochastic' ? definition.distribution?.resultDims(shapes) : shapes[0];
  return dims && dropUnitDims(dims);
}

function place(build: Build, table: Table, unrolled: Unrolled): void {
  const { instance } = unrolled;
  if (locate(build, table, unrolled) && (instance.step > 0 ? isFree(table, instance) : claim(build, table, instance))) {
    for (const offset of instance.offsets) table.owners[offset] = table.instances.length;
    table.instances.push(instance);
  } else if (instance.step === 0 && instance.rule.definition.kind !== 'ode-states') {
    table.open = build.incomplete = true;
  }
}

/** Sets the instance's offsets and dimensions, if they lie within the variable. */
function locate(build: Build, table: Table, { instance, indices }: Unrolled): boolean {
  const dims = table.dims ?? [];
  if (indices.length > 0 && indices.length !== dims.length && sizeOf(dims) !== 1) return false;
  const extents = indices.length === 0 ? dims : extentsOf(dims, indices.length);
  let offset = 0;
  for (let axis = extents.length - 1; axis >= 0; axis--) {
    const along = indices[axis];
    const last = typeof along === 'object' ? along.find((index) => index > extents[axis]) : along;
    if (last !== undefined && last > extents[axis]) {
      if (instance.step === 0) outOfRange(build, instance.rule.target, instance, axis, last);
      return false;
    }
    offset = typeof along === 'number' ? offset * extents[axis] + along - 1 : NaN;
  }
  if (!Number.isNaN(offset)) {
    instance.offsets = [offset];
    return true;
  }
  const axes = extents.map((extent, axis) => listOf(indices[axis], table.fittedDims?.[axis] ?? extent));
  instance.dims = dropUnitDims(axes.map(({ length }) => length));
  build.budget.allocate('This array', sizeOf(instance.dims));
  instance.offsets = offsetsOf(extents, axes);
  return true;
}

function claim(build: Build, table: Table, instance: Instance): boolean {
  const { offsets, rule } = instance;
  const seen = offsets.length > 1 ? new Set<number>() : undefined;
  for (const offset of offsets) {
    const rival = seen?.has(offset)
      ? instance
      : table.owners[offset] < 0
        ? undefined
        : table.instances[table.owners[offset]];
    if (rival) {
      // Several solutions may share one system of differential equations.
      if (rival.rule.definition.kind !== 'ode-states' || rule.definition.kind !== 'ode-states') {
        definedTwice(build, rival, instance, offset);
      }
      return false;
    }
    if (rule.definition.kind !== 'stochastic' && table.elements[offset] !== UNDEFINED) {
      dataForComputed(build, instance, offset);
      return false;
    }
    seen?.add(offset);
  }
  return true;
}

/** A horizon adds a step only where nothing else has a value, and only to follow the step before it. */
function isFree(table: Table, { rule, offsets, step }: Instance): boolean {
  const axis = rule.time?.axis ?? 0;
  const stride = sizeOf(table.dims?.slice(0, axis) ?? []);
  const follows = (offset: number): boolean =>
    step === 1 || table.elements[offset - stride] >= 0 || table.instances[table.owners[offset - stride]]?.rule === rule;
  return offsets.every((offset) => table.owners[offset] < 0 && table.elements[offset] === UNDEFINED && follows(offset));
}
