// Settles what can be known of each variable before any loop is unrolled: whether it exists, and its dimensions.
import type { Dims } from '../../catalogue/entries';
import { dropUnitDims, sameDims, sizeOf } from '../../catalogue/shapes';
import { textOf } from '../../syntax/parsed-model';
import { shapeName } from '../element-names';
import { during, type Build, type Extension } from './build';
import { settled } from './build-instance';
import { wholeNumber } from './constants';
import { counted, relatedTo } from './faults';
import { allocate } from './lay-out';
import type { Reference, Table, Term } from './terms';

const NO_LOOPS = { loops: [], counters: [], step: 0 };

/** The reference that sets how many indices the variable takes: a target if there is one. */
function firstIndexed({ rules, references }: Table): Reference | undefined {
  return [...rules.map(({ target }) => target), ...references].find(({ indices }) => indices.length > 0);
}

/** A file cannot always tell a vector from a matrix of one column, so extents of 1 are added or dropped to fit. */
function reshaped(dims: Dims, rank: number): Dims {
  if (rank === 0 || rank === dims.length) return dims;
  const kept = [...dims];
  while (kept.length > rank && kept.includes(1)) kept.splice(kept.lastIndexOf(1), 1);
  return kept.length >= rank ? kept : [...kept, ...new Array<number>(rank - kept.length).fill(1)];
}

export function bindData(build: Build, table: Table): void {
  if (!table.data) return;
  const ranks = table.references.map(({ indices }) => indices.length);
  const { dims } = table.data;
  const rank =
    table.declaration?.dims.length ??
    (ranks.includes(dims.length) && dims.length > 0 ? dims.length : firstIndexed(table)?.indices.length);
  build.current = table.references.at(0)?.node;
  allocate(build, table, reshaped(dims, rank ?? 0));
}

/** Under a horizon, every size is known from the fitted model. */
export function lengthen(build: Build, table: Table, { steps, axes, fittedDims }: Extension): void {
  const fitted = fittedDims.get(table.name) ?? [];
  const axis = axes.get(table.name);
  table.fittedDims = fitted;
  allocate(build, table, axis === undefined ? fitted : (table.data?.dims ?? fitted.with(axis, fitted[axis] + steps)));
}

/** `sizes` are the terms of its `var` declaration. */
export function declare(build: Build, table: Table, sizes: readonly Term[]): void {
  const { faults } = build;
  const { declaration, name, data } = table;
  if (!declaration) return;
  build.current = declaration;
  const dims = during(build, { unrolling: true }, () =>
    settled(build, () => sizes.map((size) => wholeNumber(build, size, NO_LOOPS, 'The size of an array'))),
  );
  if (!dims.every((extent) => extent !== undefined)) return void (table.open = table.vague = !data);
  if (dims.some((extent) => extent < 0)) {
    table.open = true;
    return faults.at(
      declaration,
      'invalid-index',
      () => `${textOf(declaration)} has a negative size, ${dims.join(' by ')}.`,
    );
  }
  if (!data) {
    // A bare name in a declaration is often meant for an array whose size the relations tell.
    if (table.stage === 'new' && dims.length > 0) allocate(build, table, dims);
  } else if (dims.length > 0 && !sameDims(dims, data.dims)) {
    table.open = table.vague = true;
    faults.report(declaration, () => {
      const isTransposed = sameDims(dims.toReversed(), data.dims);
      const message = `var declares ${name} as ${shapeName(dims)}, but in the data it is ${shapeName(data.dims)}.${isTransposed ? ' Are its rows and columns swapped?' : ''}`;
      const related = relatedTo(data.place, `${name} is given here.`);
      return { at: faults.place(declaration), code: 'shape-mismatch', message, ...related };
    });
  } else if (dims.length > 0) {
    table.dims = dims;
  }
}

/** Every reference to a variable has one index for each of its dimensions. */
export function checkRanks({ faults }: Build, table: Table): void {
  const first = firstIndexed(table);
  const { name, dims, data } = table;
  const rank = dims?.length || first?.indices.length;
  if (dims && sizeOf(dims) === 1) return;
  const odd = table.references.find(({ indices }) => indices.length > 0 && indices.length !== rank);
  if (!odd || !first || rank === undefined) return;
  table.open = true;
  faults.report(odd, () => {
    const has = `${textOf(odd.node)} has ${counted(odd.indices.length, 'index', 'indices')}`;
    const fault = { at: faults.place(odd.node), code: 'index-count' };
    if (dims) {
      const message = `${has}, but ${data ? 'in the data ' : ''}${name} is ${shapeName(data ? dropUnitDims(data.dims) : dims)}.`;
      return { ...fault, message, ...relatedTo(data?.place, `${name} is given here.`) };
    }
    const other = faults.place(first.node);
    const message = `${has}, but ${textOf(first.node)} on line ${other.range.start.line + 1} has ${rank}.`;
    return { ...fault, message, ...relatedTo(other, `${name} has ${counted(rank, 'index', 'indices')} here.`) };
  });
}

/** Each table after those that it reads, as far as cycles allow, so that laying one out seldom has to wait for another. */
export function inReadingOrder(tables: Iterable<Table>): Table[] {
  const ordered: Table[] = [];
  const seen = new Set<Table>();
  const stack = [...tables].reverse().map((table) => ({ table, isDone: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { table, isDone } = top;
    if (isDone) ordered.push(table);
    if (seen.has(table)) continue;
    seen.add(table);
    stack.push({ table, isDone: true });
    for (const { reads } of table.rules) for (const read of reads) stack.push({ table: read.table, isDone: false });
  }
  return ordered;
}
