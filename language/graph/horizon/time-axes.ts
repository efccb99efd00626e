// Finds the model's time loops, and the dimension of each variable that they run over.
import { textOf } from '../../syntax/parsed-model';
import type { Horizon } from '../build-options';
import type { Build } from '../building/build';
import { listed } from '../building/faults';
import { partsOf } from '../building/sharing';
import { unshared, type Loop, type Reference, type Table, type Term } from '../building/terms';
import { parseMonitor } from '../monitors';
import { alignedWith, leadingCounter, wideAxes, type DimsOf } from './indexing';

/** Loops and dimensions of variables that all run over the same thing, such as sites or years. */
interface Dimension {
  readonly loops: Set<Loop>;
  readonly axes: { readonly table: Table; readonly axis: number }[];
  /** Something is defined along it. */
  defines: boolean;
  /** Something along it depends on an earlier step. */
  recurs: boolean;
}

const TIME_COUNTER = /^(t+\d?|y(ea)?r|time|day|week|month|season)$/i;
const TIME_BOUND = /^(n[._]?)?t+$|time|year|yr|occ|season|period|step|day|week|month/i;

const dimsOf: DimsOf = ({ table }) => table.dims ?? [];

/** By variable. Undefined, with a fault, if the model has no time loop or it is not evident which one it is. */
export function findTimeAxes(build: Build, horizon: Horizon): Map<string, number> | undefined {
  const candidates = dimensionsOf(build).filter(({ defines }) => defines);
  const { along } = horizon;
  const named = candidates.filter((dimension) => along === undefined || namesOf(dimension).includes(along));
  const ranked = named.map((each) => ({ ...each, score: scoreOf(each, horizon) })).sort((a, b) => b.score - a.score);
  const [best, ...rest] = ranked;
  // Series that have nothing to do with each other each have a time loop of their own.
  const parallel = rest.filter(
    (other) =>
      (along !== undefined || (other.recurs && best.recurs && countersOf(other)[0] === countersOf(best)[0])) &&
      !other.axes.some(({ table }) => best.axes.some((own) => own.table === table)),
  );
  if (ranked.length === 0 || rest.some((other) => other.score === best.score && !parallel.includes(other))) {
    return refuse(build, ranked.length === 0 ? candidates : ranked, ranked.length === 0 ? along : undefined);
  }
  const axes = [best, ...parallel].flatMap((dimension) => dimension.axes);
  const counts = new Map<Table, number>();
  for (const { table } of axes) counts.set(table, (counts.get(table) ?? 0) + 1);
  return new Map(axes.filter(({ table }) => counts.get(table) === 1).map(({ table, axis }) => [table.name, axis]));
}

function refuse({ faults }: Build, candidates: readonly Dimension[], unknown: string | undefined): undefined {
  const loops = candidates.flatMap((dimension) => [...dimension.loops].slice(0, 1));
  const { program } = faults.model;
  faults.at(loops.at(0)?.node.range ?? program.model ?? program, 'horizon', () => {
    if (loops.length === 0) return 'A horizon runs the time loop further, but this model has no loop over time.';
    const choices = listed(loops.map(({ node }) => `${node.counter} in ${textOf(node.range)}`));
    const problem = unknown ? `No loop has ${unknown} as its counter or bound` : 'It is not evident which loop is time';
    return `${problem}: the model loops over ${choices}. Name the time loop's counter or bound in the run file, as "predict": { "along": "..." }.`;
  });
}

function countersOf({ loops }: Dimension): string[] {
  return [...loops].map(({ node }) => node.counter);
}

function boundsOf({ loops }: Dimension): string[] {
  return [...loops].flatMap(({ range }) => boundName(range) ?? []);
}

function namesOf(dimension: Dimension): string[] {
  return [...countersOf(dimension), ...boundsOf(dimension)];
}

/** The `n` of `1:n` or `2:(n + 1)`. */
function boundName(range: Term): string | undefined {
  const term = unshared(range);
  let end = term.kind === 'range' ? unshared(term.args[1]) : undefined;
  while (end?.kind === 'operator' && ['+', '-'].includes(end.fn) && partsOf(end)[1].kind === 'number') {
    end = unshared(end.args[0]);
  }
  return end?.kind === 'reference' ? end.table.name : undefined;
}

/** What is asked for counts most, then how the model works, and names only where those leave it open. */
function scoreOf(dimension: Dimension, { nodes = [] }: Horizon): number {
  const monitors = nodes.flatMap((text) => parseMonitor(text) ?? []);
  const ends = dimension.axes.flatMap(({ table, axis }) =>
    monitors
      .filter(({ variable }) => variable === table.name)
      .map(({ ranges }) => (ranges?.[axis]?.[1] ?? 0) - (table.dims?.[axis] ?? 0)),
  );
  const evidence = [
    ends.some((beyond) => beyond > 0),
    ends.length > 0,
    dimension.recurs,
    countersOf(dimension).some((counter) => TIME_COUNTER.test(counter)),
    boundsOf(dimension).some((bound) => TIME_BOUND.test(bound)),
  ];
  const observed = dimension.axes.some(({ table }) => table.data && table.rules.length > 0);
  return evidence.reduce((score, holds) => 2 * score + Number(holds), 0) + Number(observed) / 2;
}

function dimensionsOf({ rules }: Build): Dimension[] {
  const members = new Map<unknown, Dimension>();
  const dimensionOf = (key: unknown, start: Partial<Dimension>): Dimension => {
    const found = members.get(key) ?? { loops: new Set(), axes: [], defines: false, recurs: false, ...start };
    members.set(key, found);
    return found;
  };
  const ofAxis = ({ table }: Reference, axis: number): Dimension =>
    dimensionOf(`${table.name} ${axis}`, { axes: [{ table, axis }] });
  const join = (kept: Dimension, other: Dimension): Dimension => {
    if (kept === other) return kept;
    other.loops.forEach((loop) => kept.loops.add(loop));
    kept.axes.push(...other.axes);
    kept.defines ||= other.defines;
    kept.recurs ||= other.recurs;
    for (const [key, dimension] of members) if (dimension === other) members.set(key, kept);
    return kept;
  };
  const ofLoop = (loop: Loop): Dimension => {
    const own = dimensionOf(loop, { loops: new Set([loop]) });
    const bound = boundName(loop.range);
    return bound === undefined ? own : join(dimensionOf(bound, {}), own);
  };

  for (const rule of rules) {
    const { target, reads, loops } = rule;
    const targetShifts = new Map<number, number>();
    for (const reference of [target, ...reads]) {
      reference.indices.forEach((index, axis) => {
        const counter = reference.table.hidden ? undefined : leadingCounter(index);
        if (!counter) return;
        const dimension = join(ofLoop(loops[counter.slot]), ofAxis(reference, axis));
        if (reference === target) targetShifts.set(counter.slot, counter.shift);
        const lags = targetShifts.has(counter.slot) && targetShifts.get(counter.slot) !== counter.shift;
        dimension.defines ||= reference === target;
        dimension.recurs ||= reference !== target && lags && reference.table.rules.length > 0;
      });
    }
    for (const axis of wideAxes(target, dimsOf)) {
      for (const [reference, own] of alignedWith(rule, axis, dimsOf) ?? [])
        join(ofAxis(target, axis), ofAxis(reference, own));
    }
  }
  return [...new Set(members.values())];
}
