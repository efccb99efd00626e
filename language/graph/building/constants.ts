// Works out the values that must be known before a run: ranges, sizes and the indices of a target.
import { textOf } from '../../syntax/parsed-model';
import { shapeName } from '../element-names';
import type { ExprId } from '../graph';
import { during, type Build } from './build';
import { relatedTo } from './faults';
import { sourceOf } from './source-of';
import { HOLE, operandOf, type Scope, type Term, type Value } from './terms';

/** An index is looked at even where only a shape is asked for, and is no part of what a term is said to read. */
export function evaluateIndex(build: Build, term: Term, scope: Scope): Value {
  if (!build.shapeOnly && !build.onRead) return build.evaluate(term, scope);
  return during(build, { shapeOnly: false, onRead: build.onRead && ((): void => {}) }, () =>
    build.evaluate(term, scope),
  );
}

/** `role` begins a sentence about the term, such as `The end of a range`. */
export function wholeNumber(build: Build, term: Term, scope: Scope, role: string): number | undefined {
  if (term.kind === 'counter') return scope.counters[term.slot] + term.shift;
  const value = evaluateIndex(build, term, scope);
  if (typeof value !== 'object') return asWhole(build, value ?? HOLE, term, scope, role);
  return build.faults.at(term.node, 'shape-mismatch', () => {
    return `${role} must be a single number, but ${textOf(term.node)} is ${shapeName(value.dims)}.`;
  });
}

export function wholeNumbers(build: Build, term: Term, scope: Scope, role: string): number[] | undefined {
  const value = evaluateIndex(build, term, scope);
  const numbers = operandOf(value ?? HOLE).elements.map((id) => asWhole(build, id, term, scope, role));
  return numbers.every((number) => number !== undefined) ? numbers : undefined;
}

/** Rounding errors, as in 0.1 * 30, are forgiven. */
export function asWhole(build: Build, id: ExprId, term: Term, scope: Scope, role: string): number | undefined {
  if (id === HOLE) return undefined;
  const value = build.pool.valueOf(id);
  if (value !== undefined && Math.abs(value - Math.round(value)) < 1e-9) return Math.round(value);
  const { faults } = build;
  if (value === undefined) {
    if (!build.knowsData) return undefined;
    return faults.at(term.node, 'not-constant', () => {
      return `${role} must be known from the data, but ${textOf(term.node)} depends on an unobserved node. Use a fixed size, and switch terms on and off with step() or ifelse().`;
    });
  }
  return faults.report(term.node, () => {
    const { text, place } = sourceOf(build, term, scope);
    const message = `${role} must be a whole number, but ${text === String(value) ? 'this' : text} is ${value}.`;
    return {
      at: faults.place(term.node),
      code: 'invalid-index',
      message,
      ...relatedTo(place, `${text} is given here.`),
    };
  });
}
