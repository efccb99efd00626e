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

export function bytesOf(base64: string): ArrayBuffer {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)).buffer;
}

export function unpackDraws(packed: PackedDraws): ThinnedDraws {
  return { ...packed, columns: packed.columns.map((column) => new Float64Array(bytesOf(column))) };
}
