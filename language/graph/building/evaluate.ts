// Works out a term at one value of its loop counters, as expressions of the graph.

import { sequence } from '../element-names';
import type { ExprId } from '../graph';
import { applyFunction, elementwise } from './apply-function';
import type { Build } from './build';
import { wholeNumber } from './constants';
import { read } from './read-reference';
import { atCounters } from './source-of';
import { arrayOf, type Scope, type Term, type Value } from './terms';

export function evaluate(build: Build, term: Term, scope: Scope): Value {
  const { pool } = build;
  switch (term.kind) {
    case 'number':
      return pool.constant(term.value);
    case 'counter':
      return pool.constant(scope.counters[term.slot] + term.shift);
    case 'reference':
      return read(build, term, scope);
    case 'shared':
      return recall(build, term, scope);
    case 'operator':
      return operate(build, term, scope);
    case 'call':
      return applyFunction(build, term, scope);
    case 'range':
      return range(build, term, scope);
    case 'ode-time':
      return pool.odeTime();
    case 'derivatives':
      return read(build, term.args[0], scope);
    case 'broken':
      return undefined;
  }
}

function operate(build: Build, term: Term & { kind: 'operator' }, scope: Scope): Value {
  const first = evaluate(build, term.args[0], scope);
  const args = term.args.length === 1 ? [first] : [first, evaluate(build, term.args[1], scope)];
  if (typeof first === 'number' && typeof args[args.length - 1] === 'number')
    return build.pool.call(term.fn, args as ExprId[]);
  return elementwise(build, term, args, (scalars) => build.pool.call(term.fn, scalars));
}

function recall(build: Build, { inner, slots, known }: Term & { kind: 'shared' }, scope: Scope): Value {
  if (build.onRead) return evaluate(build, inner, scope);
  const { counters } = scope;
  const key = slots.length > 1 ? slots.map((slot) => counters[slot]).join() : slots.length && counters[slots[0]];
  const remembered = known.get(key);
  if (remembered !== undefined) return remembered;
  const wantedBefore = build.wanted.length;
  const value = evaluate(build, inner, scope);
  if (build.wanted.length === wantedBefore && !build.shapeOnly && !build.unrolling) known.set(key, value);
  return value;
}

function range(build: Build, { args, node }: Term & { kind: 'range' }, scope: Scope): Value {
  const [from, to] = args.map((end) => wholeNumber(build, end, scope, 'The end of a range'));
  if (from === undefined || to === undefined) return undefined;
  if (from > to) {
    return build.faults.at(node, 'invalid-index', () => {
      return atCounters(
        scope,
        `The range ${from}:${to} is empty. A range counts upwards, and only a loop may have an empty one.`,
      );
    });
  }
  build.budget.allocate('This range', to - from + 1);
  const elements = sequence(from, to).map((value) => build.pool.constant(value));
  return arrayOf([elements.length], elements);
}
