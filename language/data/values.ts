// Named arrays of numbers: what every data and inits file is read into.
import type { Place } from '../diagnostic';

export interface NumericArray {
  /** Empty for a scalar. */
  readonly dims: readonly number[];
  /** By column, as in R and JAGS: the first index runs fastest. NaN is a missing value. */
  readonly values: Float64Array;
  /** Where the name stands in its file. */
  readonly place?: Place;
  /** Where one element stands in its file. */
  readonly placeOf?: (offset: number) => Place | undefined;
}

/** A map, so that `constructor` and `__proto__` are names like any other. */
export type Values = ReadonlyMap<string, NumericArray>;
