// The rows of a text table or a sheet, before it is known which of them is the header.
import type { Place } from '../../diagnostic';
import type { Cell } from './table';

export interface Row {
  /** The line or spreadsheet row, counted from 1. */
  readonly number: number;
  /** Trimmed. An empty cell is '', and a blank line has no cells. */
  readonly cells: readonly Cell[];
}

export interface Grid {
  readonly file: string;
  readonly rows: readonly Row[];
  /** Of a text file; '' if it has one column. A sheet has none, and its rows may stop at their last filled cell. */
  readonly delimiter?: string;
  readonly placeOf: (row: Row, column: number) => Place;
  readonly isQuoted: (row: Row, column: number) => boolean;
}

/** The number of cells up to the last one that is filled. */
export function widthOf(row: Row): number {
  return row.cells.findLastIndex((cell) => cell !== '') + 1;
}
