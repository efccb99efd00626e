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

const NOWHERE: readonly number[] = [];

/** Adds the rule's instances to `into`. False if some of them cannot be found. */
export function unroll(build: Build, rule: Rule, into: Unrolled[]): boolean {
  const { loops } = rule;
  const { extension, budget } = build;
  const timeSlot = rule.time?.slot;
  let isWhole = true;

  const scopes = loops.map((_, slot) => loops.slice(0, slot));

  function add(counters: number[], step: number): void {
    const instance: Instance = { rule, loops, counters, step, offsets: NOWHERE, dims: SCALAR, state: 'new' };
    const indices = targetIndices(build, instance);
    if (indices) into.push({ instance, indices });
    else isWhole &&= step > 0;
  }

  /** The instances are counted first, so that too many are refused before any is made. */
  function walk(counters: number[], step: number, isCounting: boolean): void {
    const slot = counters.length;
    if (slot === loops.length) return isCounting ? budget.addRelations(1) : add(counters, step);
    build.current = loops[slot].node.range;
    const values = counterValues(build, loops[slot], { loops: scopes[slot], counters, step });
    if (!values) return void (isWhole &&= step > 0);
    const { count, at } = values;
    const total = count + (slot === timeSlot && extension && values.continues ? extension.steps : 0);
    if (isCounting && slot === loops.length - 1) return budget.addRelations(total);
    budget.spend(total * (isCounting ? WORK_OF_OUTER_STEP : 1));
    for (let position = 0; position < total; position++) {
      walk(appended(counters, at(position)), Math.max(step, position - count + 1), isCounting);
    }
  }

  walk([], 0, true);
  walk([], 0, false);
  return isWhole;
}

/** Spreading would leave spare room in each of a great many small arrays. */
function appended(counters: readonly number[], value: number): number[] {
  const longer = new Array<number>(counters.length + 1);
  for (let slot = 0; slot < counters.length; slot++) longer[slot] = counters[slot];
  longer[counters.length] = value;
  return longer;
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

function targetIndices(build: Build, instance: Instance): TargetIndices | undefined {
  const { target } = instance.rule;
  const indices: TargetIndices = new Array(target.indices.length);
  for (let axis = 0; axis < indices.length; axis++) {
    const term = target.indices[axis];
    const along = term && indexAlong(build, term, instance);
    if (term && along === undefined) return undefined;
    const least = typeof along === 'object' ? along.reduce((a, b) => Math.min(a, b)) : (along ?? 1);
    if (least < 1) return void outOfRange(build, target, instance, axis, least);
    indices[axis] = along;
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
