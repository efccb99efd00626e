// Picks the rows of data from what lies beneath the header: not comments, footnotes or totals, and perhaps empty rows.
import type { ReadContext } from '../dataset';
import { diagnosticAt, refuse } from '../source-text';
import { quoted } from '../wording';
import { isNumberLike, isText } from './cell-text';
import { isDate } from './dates';
import { widthOf, type Grid, type Row } from './grid';
import { isTimeName } from './time-column';
import { checkTotals } from './totals';

const isEmpty = (row: Row): boolean => widthOf(row) === 0;

const filledCells = (row: Row): number => row.cells.filter((cell) => cell !== '').length;

function isComment(row: Row): boolean {
  const [first] = row.cells;
  return typeof first === 'string' && /^#(\s|#|$|[a-z])/.test(first) && !row.cells.some(isNumberLike) && isText(first);
}

/** Text alone in the first column, beside a row that has a number or a date there. */
function isCaption(row: Row, neighbour: Row | undefined): boolean {
  const [[cell], [beside = ''] = []] = [row.cells, neighbour?.cells];
  return widthOf(row) === 1 && isText(cell) && !isDate(cell) && (isNumberLike(beside) || isDate(String(beside)));
}

/** The index of the first of the lines of text after the data, such as "Source: ...", or -1. */
function footnoteStart(rows: readonly Row[], width: number): number {
  const isData = (row: Row): boolean => !isEmpty(row) && (row.cells.some(isNumberLike) || !row.cells.some(isText));
  const last = rows.findLastIndex(isData);
  const start = rows.findIndex((row, i) => i > last && !isEmpty(row));
  if (last < 0 || start < 0) return -1;
  const first = rows[start];
  const isSetApart = start > last + 1 && filledCells(first) < Math.max(2, width);
  const isSentence = filledCells(first) === 1 && /\S\s+\S+\s+\S|: /.test(first.cells.join('').slice(0, 200));
  return isSetApart || isSentence || (width > 1 && isCaption(first, rows[last])) ? start : -1;
}

/** A caption or a second header among the data would pass for a row of missing values. */
function refuseInterruptions(grid: Grid, rows: readonly Row[], names: readonly string[], width: number): void {
  const isHeader = ({ cells }: Row): boolean =>
    names.length > 0 && names.every((name, j) => name === (cells[j] ?? '')) && cells.some(isText);
  const odd = rows.find((row, i) => isHeader(row) || (width > 1 && isCaption(row, rows[i > 0 ? i - 1 : 1])));
  if (!odd) return;
  const fault = isHeader(odd) ? 'repeats the header' : `holds only the text ${quoted(String(odd.cells[0]))}`;
  const advice = 'Delete it, or say where the data are with "firstRow" and "lastRow".';
  refuse(grid.placeOf(odd, 0), 'data-ambiguous', `Row ${odd.number} ${fault}. ${advice}`);
}

function withEmptyRowsSettled(
  grid: Grid,
  rows: readonly Row[],
  names: readonly string[],
  width: number,
  context: ReadContext,
): Row[] {
  const { emptyRows } = context.options;
  if (emptyRows === 'missing') return [...rows];
  const kept = rows.filter((row) => !isEmpty(row));
  if (emptyRows === 'skip') return kept;
  const warn = (row: Row, message: string): void =>
    context.report(diagnosticAt(grid.placeOf(row, 0), 'data-assumption', `Row ${row.number} ${message}`, 'warning'));
  if (width === 1) {
    const empty = rows.filter((row) => isEmpty(row) && !(row.cells.length > 0 && grid.isQuoted(row, 0)));
    const others = empty.length > 1 ? `, as were ${empty.length - 1} more` : '';
    const advice = 'Write NA there to confirm it, or set "emptyRows": "skip" if it is no part of the series.';
    if (empty.length > 0) warn(empty[0], `is empty, and was read as a missing value${others}. ${advice}`);
    return [...rows];
  }
  // Where a column of times or labels would show a lost row, an empty one is only spacing.
  const isLabelled = names.some(isTimeName) || context.options.time || kept.every(({ cells }) => isText(cells[0]));
  const doubtful = rows.find(
    (row) => isEmpty(row) && row.number > kept[0]?.number && (row.cells.length > 1 || grid.delimiter === undefined),
  );
  const advice = 'If it stands for missing values, write NA in it or set "emptyRows": "missing".';
  if (doubtful && !isLabelled) warn(doubtful, `is empty, and was skipped. ${advice}`);
  return kept;
}

export function bodyRows(grid: Grid, start: number, names: readonly string[], context: ReadContext): Row[] {
  const { firstRow = start, lastRow } = context.options;
  const inRange = grid.rows.filter(
    ({ number }) => number >= Math.max(start, firstRow) && number <= (lastRow ?? Infinity),
  );
  const uncommented = inRange.filter((row) => !isComment(row));
  const width =
    names.filter(Boolean).length || filledCells(uncommented.find((row) => !isEmpty(row)) ?? { number: 0, cells: [] });
  let rows: readonly Row[] = uncommented;
  if (lastRow === undefined) {
    const notes = footnoteStart(rows, width);
    if (notes >= 0) {
      const message = `Row ${rows[notes].number} and any below it were taken for notes, not data.`;
      context.report(diagnosticAt(grid.placeOf(rows[notes], 0), 'data-assumption', message, 'info'));
      rows = rows.slice(0, notes);
    }
    // A lone "" is how programs write a missing value in a table of one column.
    const isWritten = (row: Row): boolean =>
      !isEmpty(row) || (width === 1 && row.cells.length === 1 && grid.isQuoted(row, 0));
    rows = rows.slice(0, rows.findLastIndex(isWritten) + 1);
    checkTotals(
      grid,
      rows.filter((row) => !isEmpty(row)),
      context,
    );
  }
  refuseInterruptions(
    grid,
    rows.filter((row) => !isEmpty(row)),
    names,
    width,
  );
  return withEmptyRowsSettled(grid, rows, names, width, context);
}
