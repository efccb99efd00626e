// Turns a long table, with a row for each site and year, into a matrix for each of its other columns.
import type { PivotOptions } from '../data-options';
import { entryOf, type Entry, type Variable } from '../dataset';
import { refuse } from '../source-text';
import { isNumberLike, isText } from './cell-text';
import { isDate } from './dates';
import type { NamedColumn, NamedTable } from './named-table';
import { rearrange } from './rearrange';
import type { Shaped } from './shaped';
import { refuseCell, refuseLargeTable } from './table';
import { namedTimeColumn, settleGaps, type TableTime } from './table-time';
import { isTimeName } from './time-column';

/** One dimension of the matrices. */
interface Key {
  readonly source: NamedColumn;
  /** The key at each position. */
  readonly variable: Variable;
  /** The position of each of the table's rows. */
  readonly positions: readonly number[];
  readonly time?: TableTime;
}

function keyOf(table: NamedTable, source: NamedColumn, isTime: boolean): Key {
  const { column } = source;
  const hasWords = column.cells.some((cell) => isText(cell) && !isDate(cell));
  const isLabels = !isTime && (table.isNumbered(column) || hasWords);
  const { array, levels } = isLabels ? table.labels(column) : table.times(column);
  const empty = array.values.findIndex(Number.isNaN);
  if (empty >= 0) refuseCell(column, empty, 'data-value', 'the cell is empty, but "pivot" needs it to place the row.');
  const firstRows = new Map([...array.values].map((value, row) => [value, row] as const).reverse());
  const given = levels?.map((_, i) => i + 1) ?? [...firstRows.keys()].sort((a, b) => a - b);
  const rowOf = (index: number): number => firstRows.get(given[index]) ?? 0;
  const time = isTime ? settleGaps(table, source, { column, values: given, rowOf }, true) : undefined;
  const keys = time?.values ?? given;
  const positionOf = new Map(keys.map((key, position) => [key, position]));
  return {
    source,
    variable: { array: { dims: [keys.length], values: Float64Array.from(keys), place: column.place }, levels },
    positions: Array.from(array.values, (value) => positionOf.get(value) ?? 0),
    time,
  };
}

/** The table's row for each element of a matrix, or -1. */
function rowsOfElements(down: Key, across: Key, dims: readonly number[]): Int32Array {
  refuseLargeTable(down.source.column.place, Math.max(...dims), Math.min(...dims));
  const rows = new Int32Array(dims[0] * dims[1]).fill(-1);
  down.positions.forEach((position, row) => {
    const offset = position + dims[0] * across.positions[row];
    if (rows[offset] >= 0) {
      const [first, second] = [down.source.column, across.source.column];
      const pair = `${first.header} ${first.cells[row]} and ${second.header} ${second.cells[row]}`;
      refuseCell(
        second,
        row,
        'data-ambiguous',
        `row ${first.rowNumber(rows[offset])} has ${pair} already, and a matrix has room for one.`,
      );
    }
    rows[offset] = row;
  });
  return rows;
}

export function pivotOf(table: NamedTable, pivot: PivotOptions): Shaped {
  const { options, placeOfOption } = table.context;
  const sources = (['rows', 'columns'] as const).map((key) => table.find(pivot[key], placeOfOption('pivot', key)));
  if (sources[0].column === sources[1].column)
    refuse(placeOfOption('pivot'), 'data-option', '"rows" and "columns" must differ.');
  const isTime = ({ column }: NamedColumn): boolean =>
    isTimeName(column.header) && column.cells.some((cell) => isNumberLike(cell) || isDate(String(cell)));
  const timeColumn = (namedTimeColumn(table) ?? (options.time === false ? undefined : sources.findLast(isTime)))
    ?.column;
  if (timeColumn ? !sources.some(({ column }) => column === timeColumn) : options.fillGaps) {
    refuse(placeOfOption('time'), 'data-option', 'With "pivot", "time" must name its "rows" or its "columns".');
  }
  const [down, across] = sources.map((source) => keyOf(table, source, source.column === timeColumn));
  const dims = [down, across].map(({ variable }) => variable.array.values.length);
  const rows = rowsOfElements(down, across, dims);
  const matrixOf = ({ column }: NamedColumn): Entry =>
    entryOf(() => rearrange([table.read(column)], dims, column.place, (offset) => [0, rows[offset]]));
  const others = table.kept.filter(({ column, name }) => name !== '' && !sources.some((key) => key.column === column));
  return {
    entries: [
      ...[down, across].map(({ source, variable }) => [{ ...source, isAsked: false }, variable] as const),
      ...others.map((each) => [each, matrixOf(each)] as const),
    ],
    dims,
    time: (down.time ?? across.time)?.axis,
  };
}
