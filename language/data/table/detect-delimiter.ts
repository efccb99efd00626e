// Finds what separates the cells of a text table.
import { UserError } from '../../diagnostic';
import type { DataOptions } from '../data-options';
import { refuse, type SourceText } from '../source-text';
import { extensionOf, quoted } from '../wording';
import { isNumberLike, isText } from './cell-text';
import { RowSplitter, type TextRow } from './split-rows';

const SAMPLE_ROWS = 200;

function sample(source: SourceText, delimiter: string): TextRow[] {
  try {
    return new RowSplitter(source, delimiter).rows(0, SAMPLE_ROWS).filter(({ cells }) => cells.length > 0);
  } catch (error) {
    if (error instanceof UserError && error.diagnostics[0].code !== 'too-large') return [];
    throw error;
  }
}

/** How many rows are split into several cells, of which one is a number. */
function support(rows: readonly TextRow[]): number {
  return rows.filter(({ cells }) => cells.length > 1 && cells.some(isNumberLike)).length;
}

function isSplit({ cells }: TextRow): boolean {
  return cells.length > 1;
}

/** The line above those that hold one number each, if the file ends in such lines. */
function headerOfSeries(lines: readonly TextRow[]): TextRow | undefined {
  const header = lines.findLast(({ cells }) => isText(cells[0]));
  return header === lines.at(-1) ? undefined : header;
}

/** Whether spaces separate cells, rather than pad them or group the digits of 1 234. */
function isSpaced(source: SourceText, lines: readonly TextRow[], byComma: readonly TextRow[]): boolean {
  const rows = sample(source, ' ');
  const hasLooseComma = ({ cells }: TextRow): boolean =>
    cells.some((cell) => cell.includes(',') && !isNumberLike(cell));
  const spaced = support(rows.filter((row) => !hasLooseComma(row)));
  if (spaced === 0 || 2 * spaced < rows.filter(({ cells }) => cells.some(isNumberLike)).length) return false;
  if (byComma.some(({ cells }) => cells.length > 1 && cells.every((cell) => /^[A-Za-z][\w.]*$/.test(cell))))
    return false;
  const header = headerOfSeries(lines);
  return !header || (extensionOf(source.file) !== 'csv' && /\s/.test(header.cells[0]));
}

/** A header without a comma above lines such as 1,5 is one column, with decimal commas or thousands separators. */
function isSeriesWithCommas(source: SourceText, lines: readonly TextRow[], byComma: readonly TextRow[]): boolean {
  const header = headerOfSeries(lines);
  const first = byComma.findIndex(({ offset }) => offset === header?.offset) + 1;
  if (first === 0 || isSplit(byComma[first - 1])) return false;
  const rows = byComma.slice(first);
  if (rows.length > 2 && rows.every(({ cells }, i) => cells.length === 2 && cells[0] === String(i + 1))) {
    const text = rows[0].cells.join();
    const doubt = `${quoted(text)} may be one number with a decimal comma, or a row number and a value`;
    const advice = 'Give each column a header, or set "decimal": ",".';
    refuse(source.place(rows[0].offset, text.length), 'data-ambiguous', `Row ${rows[0].number}: ${doubt}. ${advice}`);
  }
  return rows.some(isSplit);
}

/** '' if the table has one column, whose commas are parts of numbers. */
export function detectDelimiter(source: SourceText, options: DataOptions): string {
  const byComma = sample(source, ',');
  const rarer = ['\t', ';', '|'].filter((each) => source.text.includes(each));
  // Decimal commas split every row too, so a rarer delimiter needs only half the support.
  const isUsed = (rows: readonly TextRow[]): boolean => support(rows) > 0 && 2 * support(rows) >= support(byComma);
  const isInEveryRow = (rows: readonly TextRow[]): boolean => rows.length > 0 && rows.every(isSplit);
  const found = rarer.find(
    (each) => isUsed(sample(source, each)) || (support(byComma) === 0 && isInEveryRow(sample(source, each))),
  );
  if (found) return found;
  const lines = sample(source, '');
  if (source.text.includes(' ') && isSpaced(source, lines, byComma)) return ' ';
  if (options.decimal === ',') return lines.some(({ cells }) => isText(cells[0]) && cells[0].includes(',')) ? ',' : '';
  const hasHeader = options.header !== false && !Array.isArray(options.header);
  return hasHeader && isSeriesWithCommas(source, lines, byComma) ? '' : ',';
}
