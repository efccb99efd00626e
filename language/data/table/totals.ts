// Finds a row of totals at the foot of a table, which would pass for one more observation.
import type { ReadContext } from '../dataset';
import { diagnosticAt, refuse } from '../source-text';
import { quoted } from '../wording';
import { isNumberLike, numberOf, type DecimalMark } from './cell-text';
import type { Grid, Row } from './grid';

const TOTAL = /^((grand|sub)[ -]?)?(totals?|sum|summe|gesamt|mean|average|totale|totaal|suma|somme)\b/i;

/** With fewer terms, a value is too often their sum by chance. */
const LEAST_TERMS = 4;

function refuseLabelledTotal(grid: Grid, rows: readonly Row[]): void {
  const isTotal = (row: Row): boolean => TOTAL.test(String(row.cells.find((cell) => cell !== '')));
  const total = rows.slice(-3).find((row) => isTotal(row) && row.cells.some(isNumberLike));
  if (!total || rows.slice(0, -3).some(isTotal)) return;
  const column = total.cells.findIndex((cell) => cell !== '');
  const last = rows.findLast((row) => row.number < total.number)?.number ?? total.number;
  const advice = `Delete it, or say where the data end with "lastRow": ${last}.`;
  const message = `Row ${total.number} starts with ${quoted(String(total.cells[column]))}, so it may not be data. ${advice}`;
  refuse(grid.placeOf(total, column), 'data-ambiguous', message);
}

function isSum(total: Row, above: readonly Row[], column: number, mark: DecimalMark): boolean {
  const valueIn = ({ cells }: Row): number => numberOf(cells[column] ?? '', mark) || 0;
  const terms = above.map(valueIn).filter(Boolean);
  const sum = terms.reduce((a, b) => a + b, 0);
  const standsOut = terms.length >= LEAST_TERMS && terms.every((term) => Math.abs(term) < Math.abs(sum));
  return standsOut && Math.abs(valueIn(total) - sum) <= 1e-9 * Math.abs(sum);
}

/** `rows` are those that are not empty. A total without a label shows only in its values, so it gets just a warning. */
export function checkTotals(grid: Grid, rows: readonly Row[], context: ReadContext): void {
  refuseLabelledTotal(grid, rows);
  if (rows.length <= LEAST_TERMS) return;
  const [above, last] = [rows.slice(0, -1), rows[rows.length - 1]];
  const columns = last.cells.flatMap((cell, column) => (isNumberLike(cell) ? [column] : []));
  const isTotal = (column: number): boolean => isSum(last, above, column, '.') || isSum(last, above, column, ',');
  if (columns.length === 0 || !columns.every(isTotal)) return;
  const message =
    `Row ${last.number} is the sum of the rows above it, and was read as data. ` +
    `If it is a total, set "lastRow": ${above[above.length - 1].number}; if not, "lastRow": ${last.number}.`;
  context.report(diagnosticAt(grid.placeOf(last, columns[0]), 'data-assumption', message, 'warning'));
}
