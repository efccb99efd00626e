// A table as columns of cells, whatever file it came from.
import type { Place } from '../../diagnostic';
import { formatCount, LIMITS } from '../../limits';
import { refuse, type FileCode } from '../source-text';
import { quoted } from '../wording';

/** Text as the file has it, or a number where the file stores one. NaN is a missing value. A date is ISO text. */
export type Cell = string | number;

export interface Column {
  /** Empty if it has none. */
  readonly header: string;
  /** Counted from 1. It names a column that has no header. */
  readonly position?: number;
  readonly place: Place;
  readonly cells: readonly Cell[];
  /** The levels of an R factor, in R's order. The cells are then labels. */
  readonly levels?: readonly string[];
  readonly placeOf: (row: number) => Place;
  /** As the user's editor or spreadsheet numbers it. */
  readonly rowNumber: (row: number) => number;
}

export interface Table {
  /** All of one length. */
  readonly columns: readonly Column[];
  /** Of a text file. It tells which decimal mark is usual. */
  readonly delimiter?: string;
}

export function cellMessage(column: Column, row: number, message: string): string {
  const name = column.header ? `column ${quoted(column.header)}` : `column ${column.position}`;
  return `Row ${column.rowNumber(row)}, ${name}: ${message}`;
}

export function refuseCell(column: Column, row: number, code: FileCode, message: string): never {
  return refuse(column.placeOf(row), code, cellMessage(column, row, message));
}

export function refuseLargeTable(place: Place, rows: number, columns: number): void {
  const sizes = [
    [rows, LIMITS.tableRows, 'rows'],
    [columns, LIMITS.tableColumns, 'columns'],
    [rows * columns, LIMITS.dataValues, 'cells'],
  ] as const;
  for (const [size, limit, what] of sizes) {
    if (size > limit) refuse(place, 'too-large', `The table has more than ${formatCount(limit)} ${what}.`);
  }
}
