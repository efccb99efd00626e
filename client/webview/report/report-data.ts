// What a report carries for its script: the result, and enough draws to plot.
import type { Result } from '../../../sampler/result/result';
import type { ThinnedDraws } from '../messages';

export const REPORT_DATA_ID = 'report-data';

export interface PackedDraws extends Omit<ThinnedDraws, 'columns'> {
  /** The bytes of each column, in base64. */
  readonly columns: readonly string[];
}

export interface ReportData {
  readonly title: string;
  readonly result: Result;
  readonly draws?: PackedDraws;
}

export function unpackDraws(packed: PackedDraws): ThinnedDraws {
  const unpack = (column: string): Float64Array =>
    new Float64Array(Uint8Array.from(atob(column), (character) => character.charCodeAt(0)).buffer);
  return { ...packed, columns: packed.columns.map(unpack) };
}
