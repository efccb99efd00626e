// The functions that can be written as distributions, so that their value can be data.
import type { ObservableName } from '../catalogue/names';
import type { NumericArray } from '../data/values';
import { total } from './matrix';

/** An observed sum or rounded value may be this far from the computed one, relative to its size or to 1. */
const OBSERVED_TOLERANCE = Math.sqrt(Number.EPSILON);

function roundHalfToEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export function roundTo(x: number, digits: number): number {
  const places = Math.round(digits);
  const unit = 10 ** Math.abs(places);
  if (places < 0) return roundHalfToEven(x / unit) * unit;
  return Math.abs(x * unit) < Infinity || Number.isNaN(unit) ? roundHalfToEven(x * unit) / unit : x;
}

/** How many cutpoints come before the first that is at or above t. */
function intervalOf(t: number, cutpoints: Float64Array): number {
  if (Number.isNaN(t) || cutpoints.some(Number.isNaN)) return NaN;
  const first = cutpoints.findIndex((cutpoint) => t <= cutpoint);
  return first < 0 ? cutpoints.length : first;
}

const OBSERVABLES: Record<ObservableName, (args: readonly NumericArray[]) => Float64Array> = {
  dinterval: ([t, cutpoints]) => Float64Array.of(intervalOf(t.values[0], cutpoints.values)),
  dround: ([t, digits]) => Float64Array.of(roundTo(t.values[0], digits.values[0])),
  dsum: (args) => args[0].values.map((_, i) => total(args.map(({ values }) => values[i]))),
  sum: (args) => Float64Array.of(total(args.map(({ values }) => total(values)))),
};

export function isObservable(name: string): name is ObservableName {
  return Object.hasOwn(OBSERVABLES, name);
}

export function observableValue(name: ObservableName, args: readonly NumericArray[]): Float64Array {
  return OBSERVABLES[name](args);
}

export function agreesWithObserved(computed: number, observed: number): boolean {
  return Math.abs(computed - observed) <= Math.min(0.25, OBSERVED_TOLERANCE * Math.max(1, Math.abs(observed)));
}
