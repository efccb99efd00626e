// The log density of any distribution: the plain answer that checks and faster code are measured against.
import type { DistributionName } from '../catalogue/names';
import type { NumericArray } from '../data/values';
import { ARRAY_DENSITIES } from './array-densities';
import { agreesWithObserved, isObservable, observableValue } from './observables';
import { isScalarDistribution, SCALAR_DISTRIBUTIONS } from './scalar-distributions';

/** Fully normalised. -Infinity for an impossible value or invalid arguments. */
export function logDensity(name: DistributionName, value: NumericArray, args: readonly NumericArray[]): number {
  const x = value.values;
  if (isScalarDistribution(name))
    return SCALAR_DISTRIBUTIONS[name].logDensity(
      x[0],
      args.map(({ values }) => values[0]),
    );
  if (isObservable(name)) {
    return observableValue(name, args).every((computed, i) => agreesWithObserved(computed, x[i])) ? 0 : -Infinity;
  }
  const result = ARRAY_DENSITIES[name](
    x,
    args.map(({ values }) => values),
  );
  return Number.isNaN(result) ? -Infinity : result;
}
