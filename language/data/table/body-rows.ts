// Picks the rows of data from what lies beneath the header: not comments, footnotes or totals, and perhaps empty rows.
import type { ReadContext } from '../dataset';
import { diagnosticAt, refuse } from '../source-text';
import { quoted } from '../wording';
import { isNumberLike, isText } from './cell-text';
import { widthOf, type Grid, type Row } from './grid';
import { isTimeName } from './time-column';

const TOTAL = /^((grand|sub)[ -]?)?(totals?|sum|summe|gesamt|mean|average|totale|totaal|suma|somme)\b/i;

const isEmpty = (row: Row): boolean => widthOf(row) === 0;

const filledCells = (row: Row): number => row.cells.filter((cell) => cell !== '').length;

function isComment(row: Row): boolean {
  const [first] = row.cells;
  return typeof first === 'string' && /^#(\s|#|$|[a-z])/.test(first) && !row.cells.some(isNumberLike) && isText(first);
}

/** Lines of text after the data, such as "Source: ...". They have no number, and stand where numbers belong. */
function withoutFootnotes(rows: readonly Row[], width: number): readonly Row[] {
  const end =
    rows.findLastIndex((row) => !isEmpty(row) && (row.cells.some(isNumberLike) || !row.cells.some(isText))) + 1;
  const notes = rows.slice(end);
  const first = notes.find((row) => !isEmpty(row));
  if (end === 0 || !first) return rows;
  const isSetApart = first !== notes[0];
  const isSentence = filledCells(first) === 1 && /\S\s+\S+\s+\S|: /.test(first.cells.join(''));
  const standsForNumber =
    width > 1 && filledCells(first) === 1 && isText(first.cells[0]) && isNumberLike(rows[end - 1].cells[0]);
  return (isSetApart && filledCells(first) < Math.max(2, width)) || isSentence || standsForNumber
    ? rows.slice(0, end)
    : rows;
}

/** A row of totals would pass for one more observation. */
function refuseTotals(grid: Grid, rows: readonly Row[]): void {
  const isTotal = (row: Row): boolean => TOTAL.test(String(row.cells.find((cell) => cell !== '')));
  const total = rows.slice(-3).find((row) => isTotal(row) && row.cells.some(isNumberLike));
  if (!total || rows.slice(0, -3).some(isTotal)) return;
  const column = total.cells.findIndex((cell) => cell !== '');
  const last = rows.findLast((row) => row.number < total.number && !isEmpty(row))?.number ?? total.number;
  const advice = `Delete it, or say where the data end with "lastRow": ${last}.`;
  const message = `Row ${total.number} starts with ${quoted(String(total.cells[column]))}, so it may not be data. ${advice}`;
  refuse(grid.placeOf(total, column), 'data-ambiguous', message);
}

/** Two tables, one after the other. */
function refuseRepeatedHeader(grid: Grid, rows: readonly Row[], names: readonly string[]): void {
  const repeated = rows.find(({ cells }) => cells.some(isText) && names.every((name, j) => name === (cells[j] ?? '')));
  if (!repeated || names.length === 0) return;
  refuse(
    grid.placeOf(repeated, 0),
    'data-ambiguous',
    `Row ${repeated.number} repeats the header. Delete it, or set "lastRow".`,
  );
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
    rows = withoutFootnotes(rows, width);
    // A lone "" is how programs write a missing value in a table of one column.
    const isWritten = (row: Row): boolean =>
      !isEmpty(row) || (width === 1 && row.cells.length === 1 && grid.isQuoted(row, 0));
    rows = rows.slice(0, rows.findLastIndex(isWritten) + 1);
    refuseTotals(grid, rows);
  }
  refuseRepeatedHeader(grid, rows, names);
  return withEmptyRowsSettled(grid, rows, names, width, context);
}
