// Runs the loops around a rule, and finds the indices of its target at each value of their counters.
import { sequence } from '../element-names';
import type { Build } from './build';
import { settled } from './build-instance';
import { wholeNumber, wholeNumbers } from './constants';
import { outOfRange } from './explain-elements';
import { SCALAR, unshared, type Instance, type Loop, type Rule, type Scope, type Term } from './terms';

/** Along each dimension: an index, a list of them, or undefined for all of it. */
export type TargetIndices = (number | number[] | undefined)[];

export interface Unrolled {
  readonly instance: Instance;
  readonly indices: TargetIndices;
}

/** Starting an inner loop takes about as long as reading this many elements. */
const WORK_OF_OUTER_STEP = 10;

/** Adds the rule's instances to `into`. False if some of them cannot be found. */
export function unroll(build: Build, rule: Rule, into: Unrolled[]): boolean {
  const { loops } = rule;
  const { extension, budget } = build;
  const timeSlot = rule.time?.slot;
  let isWhole = true;

  /** With `visit` absent, only counts the instances, so that too many are refused before any is made. */
  function walk(scope: Scope, visit?: (scope: Scope) => void): void {
    const slot = scope.counters.length;
    if (slot === loops.length) return visit ? visit(scope) : budget.addRelations(1);
    build.current = loops[slot].node.range;
    const values = counterValues(build, loops[slot], { ...scope, loops: loops.slice(0, slot) });
    if (!values) return void (isWhole &&= scope.step > 0);
    const { count, at } = values;
    const total = count + (slot === timeSlot && extension && values.continues ? extension.steps : 0);
    if (!visit && slot === loops.length - 1) return budget.addRelations(total);
    budget.spend(total * (visit ? 1 : WORK_OF_OUTER_STEP));
    for (let position = 0; position < total; position++) {
      const step = Math.max(scope.step, position - count + 1);
      walk({ loops, counters: [...scope.counters, at(position)], step }, visit);
    }
  }

  const outside = { loops, counters: [], step: 0 };
  walk(outside);
  walk(outside, (scope) => {
    const indices = targetIndices(build, rule, scope);
    if (!indices) return void (isWhole &&= scope.step > 0);
    const { counters, step } = scope;
    into.push({ instance: { rule, loops, counters, step, offsets: [], dims: SCALAR, state: 'new' }, indices });
  });
  return isWhole;
}

interface CounterValues {
  readonly count: number;
  /** Past `count`, it goes on in steps of 1. */
  readonly at: (position: number) => number;
  /** Its end is known, so that a horizon can follow it. */
  readonly continues: boolean;
}

function counterValues(build: Build, { range }: Loop, scope: Scope): CounterValues | undefined {
  const term = unshared(range);
  if (term.kind === 'range') {
    const [from, to] = settled(build, () => term.args.map((end) => wholeNumber(build, end, scope, "A loop's bound")));
    if (from === undefined || to === undefined) return undefined;
    return { count: Math.max(0, to - from + 1), at: (position) => from + position, continues: to >= from - 1 };
  }
  const values = settled(build, () => wholeNumbers(build, term, scope, "A loop's range"));
  if (!values) return undefined;
  const last = values.length - 1;
  return {
    count: values.length,
    at: (position) => values[position] ?? values[last] + position - last,
    continues: true,
  };
}

function targetIndices(build: Build, { target }: Rule, scope: Scope): TargetIndices | undefined {
  const indices: TargetIndices = [];
  for (const term of target.indices) {
    const along = term && indexAlong(build, term, scope);
    if (term && along === undefined) return undefined;
    const least = typeof along === 'object' ? along.reduce((a, b) => Math.min(a, b)) : (along ?? 1);
    if (least < 1) return void outOfRange(build, target, scope, indices.length, least);
    indices.push(along);
  }
  return indices;
}

function indexAlong(build: Build, term: Term, scope: Scope): number | number[] | undefined {
  if (term.kind === 'counter') return scope.counters[term.slot] + term.shift;
  const values = settled(build, () => wholeNumbers(build, term, scope, 'An index on the left of a relation'));
  build.budget.spend(values?.length ?? 0);
  return values?.length === 1 ? values[0] : values;
}

export function listOf(along: TargetIndices[number], extent: number): number[] {
  return typeof along === 'number' ? [along] : (along ?? sequence(1, extent));
}
