// What one way of reading a table gives: as vectors, as a matrix, or pivoted.
import type { Dataset, Entry } from '../dataset';
import type { NamedColumn } from './named-table';

export interface Shaped {
  /** Each comes from one column, or has a name from the run file. */
  readonly entries: readonly (readonly [NamedColumn | string, Entry])[];
  readonly dims: readonly number[];
  readonly time?: Dataset['time'];
}
