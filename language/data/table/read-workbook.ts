// Reads a sheet of an Excel workbook. A formula gives the value that was saved with it: none is computed.
import { UserError, type Place } from '../../diagnostic';
import type { Dataset, ReadContext } from '../dataset';
import { nameOfHeader } from '../select-entries';
import { diagnosticAt, placeIn, refuse } from '../source-text';
import { listed, quoted } from '../wording';
import { isNumberLike } from './cell-text';
import { isoDate } from './dates';
import type { Row } from './grid';
import { refuseLargeTable, type Cell } from './table';
import { tableDataset } from './table-dataset';
import { tableOfGrid } from './table-of-grid';
import { Workbook, type Attributes, type Sheet } from './workbook-parts';

/** A reference such as C12, counted from 0. */
function positionOf(reference: string): [row: number, column: number] {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d*)$/.exec(reference) ?? [];
  return [Number(digits) - 1, [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1];
}

interface RawCell {
  readonly attributes: Attributes;
  value?: string;
  hasFormula?: boolean;
  isPhonetic?: boolean;
}

function cellOf(book: Workbook, { attributes: { t: type = 'n', s: style }, value, hasFormula }: RawCell): Cell {
  // Libraries that cannot compute a formula save nothing for it, or a zero and a request to compute it on opening.
  const isPlaceholder =
    value === undefined || (type === 'n' && (value === '' || (value === '0' && book.needsComputing)));
  if (hasFormula && isPlaceholder) return '#NOT-COMPUTED';
  if (!value) return '';
  if (type === 'n' || type === 'b') {
    const number = Number(value);
    if (Number.isNaN(number)) return value;
    return type === 'n' && book.isDateStyle[Number(style)] ? isoDate(number - book.epoch) : number;
  }
  const text = type === 's' ? book.strings[Number(value)] : value;
  return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))).trim();
}

interface SheetContent {
  readonly sheet: Sheet;
  readonly rows: readonly Row[];
  readonly firstHiddenRow?: number;
}

function readSheet(book: Workbook, sheet: Sheet): SheetContent {
  const rows: Cell[][] = [];
  let [row, column, width] = [-1, -1, 0];
  let cell: RawCell = { attributes: {} };
  let [isHidden, firstHiddenRow]: [boolean, number | undefined] = [false, undefined];
  const store = (i: number, j: number, value: Cell): void => {
    width = Math.max(width, j + 1);
    refuseLargeTable(placeIn(book.file, i, j), Math.max(i + 1, rows.length), width);
    const cells = (rows[i] ??= []);
    while (cells.length < j) cells.push('');
    cells[j] = value;
  };
  // A label merged down several rows belongs to each of them. A merged number may be one count or several.
  const merge = (range: string): void => {
    const [[top, left], [bottom]] = [...range.split(':'), range.split(':')[0]].map(positionOf);
    const value = rows[top]?.[left] ?? '';
    for (let i = top + 1; value !== '' && i <= bottom && i < rows.length; i++)
      store(i, left, typeof value === 'string' ? value : '#MERGED');
  };
  book.visit(sheet.part, {
    open: (tag, attributes) => {
      if (tag === 'row')
        [row, column, isHidden] = [Number(attributes.r ?? row + 2) - 1, -1, /1|true/.test(attributes.hidden ?? '')];
      if (tag === 'f') cell.hasFormula = true;
      if (tag === 'rPh') cell.isPhonetic = true;
      if (tag === 'mergeCell') merge(attributes.ref ?? '');
      if (tag !== 'c') return;
      [row, column] = attributes.r ? positionOf(attributes.r) : [row, column + 1];
      cell = { attributes };
    },
    close: (tag, text) => {
      if (tag === 'v' || (tag === 't' && !cell.isPhonetic)) cell.value = (cell.value ?? '') + text;
      const value = tag === 'c' ? cellOf(book, cell) : '';
      if (value === '') return;
      store(row, column, value);
      if (isHidden) firstHiddenRow ??= row;
    },
  });
  return { sheet, rows: Array.from(rows, (cells, i) => ({ number: i + 1, cells: cells ?? [] })), firstHiddenRow };
}

/** Of several sheets, the only one with a header that the model or the run file names. */
function chooseSheet(book: Workbook, { options, wanted, placeOfOption }: ReadContext): SheetContent {
  const namesOf = (sheets: readonly Sheet[]): string => listed(sheets.map(({ name }) => quoted(name)));
  if (options.sheet !== undefined) {
    const byName = book.sheets.find(
      ({ name }) => name.trim().toLowerCase() === String(options.sheet).trim().toLowerCase(),
    );
    const sheet = byName ?? (typeof options.sheet === 'number' ? book.sheets[options.sheet - 1] : undefined);
    if (sheet) return readSheet(book, sheet);
    refuse(
      placeOfOption('sheet'),
      'data-option',
      `The workbook has no such sheet. Its sheets are ${namesOf(book.sheets)}.`,
    );
  }
  const filled = book.sheets
    .filter(({ isHidden }) => !isHidden)
    .map((sheet) => readSheet(book, sheet))
    .filter(({ rows }) => rows.length > 0);
  const asked = [...Object.values(options.columns ?? []), ...Object.keys(options.rename ?? {})];
  const isNamed = (cell: Cell): boolean =>
    typeof cell === 'string' && (wanted.has(nameOfHeader(cell)) || asked.includes(cell));
  const withNumbers = filled.filter(({ rows }) => rows.filter(({ cells }) => cells.some(isNumberLike)).length > 1);
  const withNames = withNumbers.filter(({ rows }) => rows.slice(0, 20).some(({ cells }) => cells.some(isNamed)));
  const only = [filled, withNumbers, withNames].find((sheets) => sheets.length === 1);
  if (only) return only[0];
  if (filled.length === 0) refuse(placeIn(book.file), 'data-syntax', 'The workbook is empty.');
  const message = `The workbook has the sheets ${namesOf(filled.map(({ sheet }) => sheet))}. Choose one in the run file: { "file": ..., "sheet": ${quoted(filled[0].sheet.name)} }.`;
  return refuse(placeOfOption('sheet'), 'data-ambiguous', message);
}

function readContent(file: string, bytes: Uint8Array, context: ReadContext): SheetContent {
  try {
    return chooseSheet(new Workbook(file, bytes), context);
  } catch (error) {
    if (error instanceof UserError) throw error;
    return refuse(
      placeIn(file),
      'unreadable-file',
      'The workbook is damaged or cut short. Open it in a spreadsheet and save it again.',
    );
  }
}

export function readWorkbook(file: string, bytes: Uint8Array, context: ReadContext): Dataset {
  const { rows, firstHiddenRow } = readContent(file, bytes, context);
  if (firstHiddenRow !== undefined) {
    const message = `Row ${firstHiddenRow + 1} is hidden or filtered out in the spreadsheet, but was read like any other.`;
    context.report(diagnosticAt(placeIn(file, firstHiddenRow), 'data-assumption', message, 'warning'));
  }
  const placeOf = (row: Row, column: number): Place => placeIn(file, row.number - 1, column);
  return tableDataset(tableOfGrid({ file, rows, placeOf, isQuoted: () => false }, context), context);
}
