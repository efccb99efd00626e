// Reads a table as one matrix, without its column of labels or times.
import { refuse } from '../source-text';
import { listed, quoted } from '../wording';
import { isNumberLike, isText } from './cell-text';
import type { NamedTable } from './named-table';
import { rearrange } from './rearrange';
import type { Shaped } from './shaped';
import type { Column } from './table';
import { settleGaps, tableTime, type TableTime } from './table-time';
import { firstOutOfOrder, isTimeName } from './time-column';

/** R's read.csv turns the header 2001 into X2001. */
function yearOf({ header }: Column): number {
  return /^X?(1[89]|2[01])\d\d$/.test(header) ? Number(header.replace('X', '')) : NaN;
}

/** Leading columns of text, R's row names, and whatever stands before a header of numbers. */
function withoutLabels(columns: readonly Column[]): readonly Column[] {
  const isNumbered = (column: Column): boolean => isNumberLike(column.header) || yearOf(column) > 0;
  const hasNumberedHeaders = columns.length > 2 && columns.slice(-2).every(isNumbered);
  const hasHeaders = columns.some(({ header }) => header !== '');
  const isLabel = (column: Column): boolean =>
    (hasHeaders && column.header === '') ||
    (hasNumberedHeaders && !isNumbered(column)) ||
    (column.cells.some(isText) && !column.cells.some(isNumberLike));
  const first = columns.findIndex((column) => !isLabel(column));
  return columns.slice(Math.max(first, 0));
}

/** A column of ids would pass for the first column of the matrix. */
function refuseIds(columns: readonly Column[]): void {
  const countsRows = ({ cells }: Column): boolean =>
    cells.length > 3 && cells.every((cell, i) => Number(cell) === i + 1);
  const isIdName = ({ header }: Column): boolean =>
    /^(.*[._ ])?(id|site|plot|individual|ind|row|subject)$/i.test(header) || isTimeName(header);
  const id = columns.find((column, j) => column.header !== '' && (isIdName(column) || (j === 0 && countsRows(column))));
  if (!id || columns.length < 2) return;
  const others = listed(
    columns.filter((column) => column !== id).map(({ header }) => quoted(header)),
    4,
  );
  const message = `The column ${quoted(id.header)} may label the rows rather than belong to the matrix. List the matrix's columns: "columns": [${others}].`;
  refuse(id.place, 'data-ambiguous', message);
}

/** The years of a header such as 2001, 2002, 2003. */
function timeAcross(table: NamedTable, columns: readonly Column[]): TableTime | undefined {
  const cells = columns.map(yearOf);
  const column: Column = {
    ...columns[0],
    header: 'year',
    cells,
    placeOf: (j) => columns[j].place,
    rowNumber: () => columns[0].place.range.start.line + 1,
  };
  const times = { column, values: cells, rowOf: (j: number): number => j };
  if (table.context.options.time !== undefined || firstOutOfOrder(times) >= 0) return undefined;
  return settleGaps(table, { column, name: 'year', isAsked: false }, times, true);
}

export function matrixOf(table: NamedTable, name: string): Shaped {
  const { options, placeOfOption } = table.context;
  const kept = table.kept.map(({ column }) => column);
  const across = kept.length > 0 ? timeAcross(table, options.columns ? kept : withoutLabels(kept)) : undefined;
  const down = across ? undefined : tableTime(table);
  const untimed = kept.filter((column) => column !== down?.source.column);
  const columns = options.columns ? kept : withoutLabels(untimed);
  if (!options.columns) refuseIds(columns);
  if (columns.length === 0) refuse(placeOfOption('matrix'), 'data-option', 'The table has no columns for the matrix.');
  const [rows, width] = [down?.values.length ?? table.rowCount, across?.values.length ?? columns.length];
  const sourceAt = (i: number, j: number): [number, number] => {
    const part = across?.sources[j] ?? j;
    return part < 0 ? [0, -1] : [part, down?.sources[i] ?? i];
  };
  const dims = options.transpose ? [width, rows] : [rows, width];
  const matrix = rearrange(
    columns.map((column) => table.read(column)),
    dims,
    placeOfOption('matrix'),
    (offset) => {
      const [first, second] = [offset % dims[0], Math.floor(offset / dims[0])];
      return options.transpose ? sourceAt(second, first) : sourceAt(first, second);
    },
  );
  return { entries: [[name, matrix]], dims, time: (across ?? down)?.axis };
}
