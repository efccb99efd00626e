// What a check finds out about a model and its data: small plain values that can leave the worker.
import type { Place } from '../../language/diagnostic';
import type { Role } from '../../language/graph/roles';

export type { Role };

export interface DataFacts {
  readonly dims: readonly number[];
  /** The first rows, each cut to its first columns. A vector is one row. NaN is a missing value. */
  readonly preview: readonly (readonly number[])[];
  readonly size: number;
  readonly missing: number;
  readonly min: number;
  readonly max: number;
  readonly place?: Place;
  /** The labels of a text column that was numbered. */
  readonly levels?: readonly string[];
}

export interface VariableFacts {
  /** Absent if the graph could not tell. */
  readonly dims?: readonly number[];
  /** How many elements have each role, the most common first. */
  readonly roles: readonly (readonly [Role, number])[];
  /** The value of a scalar that the model computes from data alone. */
  readonly constant?: number;
  readonly data?: DataFacts;
}

export interface ModelFacts {
  readonly hasData: boolean;
  readonly variables: ReadonlyMap<string, VariableFacts>;
}
