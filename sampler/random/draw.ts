// One random draw from any distribution.
import type { DistributionName } from '../../language/catalogue/names';
import type { NumericArray } from '../../language/data/values';
import { isObservable, observableValue } from '../../language/numerics/observables';
import { isScalarDistribution } from '../../language/numerics/scalar-distributions';
import { ARRAY_GENERATORS } from './draw-array';
import { drawScalar } from './draw-scalar';
import type { Random } from './random';

/** Writes the value at the start of `out`, or fills `out` with NaN for invalid arguments. Bounds are for scalars. */
export function draw(
  name: DistributionName,
  args: readonly NumericArray[],
  random: Random,
  out: Float64Array,
  lower?: number,
  upper?: number,
): void {
  if (isScalarDistribution(name)) {
    out[0] = drawScalar(
      name,
      args.map(({ values }) => values[0]),
      random,
      lower,
      upper,
    );
    return;
  }
  const value = isObservable(name)
    ? observableValue(name, args)
    : ARRAY_GENERATORS[name](
        args.map(({ values }) => values),
        random,
      );
  if (value === undefined) out.fill(NaN);
  else if (typeof value === 'number') out[0] = value;
  else out.set(value);
}
