// Makes columns of a grid's rows: finds the header, and lines the cells up beneath it.
import type { ReadContext } from '../dataset';
import { diagnosticAt, placeIn, refuse } from '../source-text';
import { quoted } from '../wording';
import { bodyRows } from './body-rows';
import { isText } from './cell-text';
import { findHeader } from './find-header';
import { widthOf, type Grid, type Row } from './grid';
import { refuseLargeTable, type Column, type Table } from './table';

interface Heading {
  readonly row?: Row;
  readonly names: readonly string[];
  /** The number of the first row that can be data. */
  readonly start: number;
}

function namesOf({ delimiter }: Grid, row: Row): string[] {
  // NumPy writes its header as a comment. Between spaces, the mark is a cell of its own.
  const cells = delimiter === ' ' && row.cells[0] === '#' ? row.cells.slice(1) : row.cells;
  return cells.map((cell, i) => (i === 0 ? String(cell).replace(/^#\s*(?=\w+$)/, '') : String(cell)));
}

function headingOf(grid: Grid, filled: readonly Row[], context: ReadContext): Heading {
  const { header, matrix } = context.options;
  if (typeof header === 'object' || header === false) return { names: header || [], start: 1 };
  if (header !== undefined) {
    const row = header === true ? filled[0] : filled.find(({ number }) => number === header);
    if (!row) refuse(context.placeOfOption('header'), 'data-option', `Row ${header} of the table is empty.`);
    return { row, names: namesOf(grid, row), start: row.number + 1 };
  }
  const found = findHeader(grid, filled, context);
  if (found.header) return { row: found.header, names: namesOf(grid, found.header), start: found.header.number + 1 };
  const first = filled[found.first] ?? filled[0];
  if (matrix !== undefined) return { names: [], start: first.number };
  const advice = 'Put a row of names above it, give the names as "header": ["a", "b"], or read it with "matrix".';
  return refuse(grid.placeOf(first, 0), 'data-syntax', `Row ${first.number}: the table has no header. ${advice}`);
}

/** R's write.table gives the row names no header. Unquoted numbers before a comma could be the start of 1,5 instead. */
function hasRowNames(grid: Grid, names: readonly string[], rows: readonly Row[]): boolean {
  if (!rows.every((row) => row.cells.length === names.length + 1)) return false;
  if (rows.every((row) => widthOf(row) <= names.length)) return false;
  if (new Set(rows.map(({ cells }) => cells[0])).size < rows.length) return false;
  const counts = rows.every(({ cells }, i) => cells[0] === String(i + 1));
  return grid.isQuoted(rows[0], 0) || rows.every(({ cells }) => isText(cells[0])) || (counts && grid.delimiter !== ',');
}

/** In a text file, a row with too many or too few cells has its values under the wrong headers. */
function checkWidths(grid: Grid, rows: readonly Row[], names: readonly string[], context: ReadContext): void {
  const named = names.findLastIndex((name) => name !== '') + 1;
  const [least, most] = names.length > 0 ? [named, names.length] : [widthOf(rows[0]), rows[0].cells.length];
  const against = `the ${names.length > 0 ? 'header' : 'first row'} has ${least}`;
  const isRagged = (row: Row): boolean => widthOf(row) > most || (widthOf(row) > least && row.cells.length > most);
  const long = rows.find(isRagged);
  if (long) {
    const hint = grid.delimiter === ',' ? ' A number that holds a comma, such as 1,234 or 1,5, must be in quotes.' : '';
    refuse(
      grid.placeOf(long, least),
      'data-syntax',
      `Row ${long.number} has ${widthOf(long)} cells, but ${against}.${hint}`,
    );
  }
  const short = rows.find((row) => widthOf(row) > 0 && row.cells.length < least);
  if (!short) return;
  const place = grid.placeOf(short, short.cells.length);
  const message = `Row ${short.number} has ${short.cells.length} cell${short.cells.length > 1 ? 's' : ''}, but ${against}.`;
  if (grid.delimiter === ' ') refuse(place, 'data-ambiguous', `${message} Write NA for each missing value.`);
  const first = names[short.cells.length]
    ? `column ${quoted(names[short.cells.length])}`
    : `column ${short.cells.length + 1}`;
  const taken = `It was read as missing from ${first} on. If a cell further left was dropped, the rest are misplaced.`;
  context.report(diagnosticAt(place, 'data-assumption', `${message} ${taken}`, 'warning'));
}

export function tableOfGrid(grid: Grid, context: ReadContext): Table {
  const filled = grid.rows.filter((row) => widthOf(row) > 0);
  if (filled.length === 0) refuse(placeIn(grid.file), 'data-syntax', 'The table is empty.');
  const heading = headingOf(grid, filled, context);
  const rows = bodyRows(grid, heading.start, heading.names, context);
  const written = rows.filter((row) => widthOf(row) > 0);
  if (written.length === 0)
    refuse(grid.placeOf(heading.row ?? filled[0], 0), 'data-syntax', 'The table has no rows of data.');
  const shift = heading.row && grid.delimiter !== undefined && hasRowNames(grid, heading.names, written) ? 1 : 0;
  const names = shift ? ['', ...heading.names] : heading.names;
  if (grid.delimiter !== undefined) checkWidths(grid, written, names, context);
  const width = written.reduce((most, row) => Math.max(most, widthOf(row)), names.findLastIndex(Boolean) + 1);
  refuseLargeTable(placeIn(grid.file), rows.length, width);
  const columns = Array.from({ length: width }, (_, j): Column => ({
    header: names[j] ?? '',
    position: j + 1,
    place: heading.row ? grid.placeOf(heading.row, Math.max(0, j - shift)) : grid.placeOf(written[0], j),
    cells: rows.map(({ cells }) => cells[j] ?? ''),
    placeOf: (row) => grid.placeOf(rows[row], j),
    rowNumber: (row) => rows[row].number,
  }));
  return {
    columns: columns.filter(({ header, cells }) => header !== '' || cells.some((cell) => cell !== '')),
    delimiter: grid.delimiter,
  };
}
