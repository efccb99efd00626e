// Given values of dinterval, dround, dsum and sum that their arguments cannot produce.
import { agreesWithObserved, roundTo } from '../../numerics/observables';
import { showRange, showValue } from '../wording';
import { rangeOfCall } from './call-range';
import { argumentClause } from './density-faults';
import type { Reason, Subject } from './value-faults';
import { isExact, type ValueRange } from './value-range';

function reaches({ lower, upper }: ValueRange, value: number): boolean {
  return agreesWithObserved(Math.min(upper, Math.max(lower, value)), value);
}

function intervalFault(subject: Subject, interval: number): Reason | undefined {
  const [censored, cutpoints] = subject.node.args.map(({ elements }) => elements);
  const { ranges } = subject.context;
  const { lower, upper } = ranges.of(censored[0]);
  const above = interval > 0 ? ranges.of(cutpoints[interval - 1]).lower : -Infinity;
  const atMost = interval < cutpoints.length ? ranges.of(cutpoints[interval]).upper : Infinity;
  if (upper > above && lower <= atMost) return undefined;
  const meaning = upper > above ? `at most ${showValue(atMost)}` : `above ${showValue(above)}`;
  return { argument: 0, clause: () => `that stands for a value ${meaning}, and ${argumentClause(subject, 0)}` };
}

function roundingFault(subject: Subject, value: number): Reason | undefined {
  const [exact, places] = subject.node.args.map(({ elements }) => subject.context.ranges.of(elements[0]));
  if (!isExact(places)) return undefined;
  const round = (x: number): number => roundTo(x, places.lower);
  if (!agreesWithObserved(round(value), value))
    return { argument: 1, clause: () => `it should be rounded to ${showValue(places.lower)} decimal places` };
  if (reaches({ ...exact, lower: round(exact.lower), upper: round(exact.upper) }, value)) return undefined;
  return { argument: 0, clause: () => argumentClause(subject, 0) };
}

export function observableFault(subject: Subject, position: number, value: number): Reason | undefined {
  const { distribution, args } = subject.node;
  if (distribution === 'dinterval') return intervalFault(subject, Math.round(value));
  if (distribution === 'dround') return roundingFault(subject, value);
  const terms = args.flatMap(({ elements }) => (distribution === 'sum' ? elements : elements[position]));
  const sum = rangeOfCall(
    'sum',
    terms.map((id) => subject.context.ranges.of(id)),
  );
  if (!reaches(sum, value)) return { clause: () => `the sum of its terms is ${showRange(sum)}` };
  const isFraction = sum.kind === 'whole' && !agreesWithObserved(Math.round(value), value);
  return isFraction ? { clause: () => 'its terms are whole numbers' } : undefined;
}
