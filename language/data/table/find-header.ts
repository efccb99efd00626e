// Finds the header of a table among the titles and notes that may stand above the data.
import type { ReadContext } from '../dataset';
import { nameOfHeader } from '../select-entries';
import { refuse } from '../source-text';
import { isMissing, isNumberLike, isText, numberOf } from './cell-text';
import { widthOf, type Grid, type Row } from './grid';

const SAMPLE_ROWS = 200;

/** The columns that, from their first number down, hold more numbers than text. */
function numericColumns(rows: readonly Row[]): number[] {
  const balance = new Map<number, number>();
  for (const { cells } of rows) {
    cells.forEach((cell, column) => {
      const soFar = balance.get(column);
      if (isNumberLike(cell)) balance.set(column, (soFar ?? 0) + 1);
      else if (soFar !== undefined && !isMissing(cell)) balance.set(column, soFar - 1);
    });
  }
  return [...balance].filter(([, count]) => count >= 0).map(([column]) => column);
}

const filled = (row: Row): number => row.cells.filter((cell) => cell !== '').length;

/** Whether the row's numbers rise evenly, as the years or visits above a matrix do. */
function risingNumbers(row: Row): number[] | undefined {
  const numbers = row.cells.flatMap((cell) => (isNumberLike(cell) ? (numberOf(cell, '.') ?? NaN) : []));
  const rises = numbers.every((value, i) => Number.isInteger(value) && (i === 0 || value > numbers[i - 1]));
  return rises && numbers.length > 1 ? numbers : undefined;
}

/** A first row of numbers is data, unless it holds years or its corner shows that it is a header. */
function isNumberedHeader(grid: Grid, row: Row, numeric: readonly number[]): boolean {
  const numbers = risingNumbers(row);
  if (!numbers) return false;
  const step = (numbers[numbers.length - 1] - numbers[0]) / (numbers.length - 1);
  const areYears = numbers[0] >= 1800 && numbers[numbers.length - 1] <= 2200 && step <= 10;
  if (areYears && (numbers.length > 2 || !numeric.includes(0))) return true;
  if (step !== 1 && !areYears) return false;
  if (row.cells[0] === '' && numbers[0] <= 1) return true;
  const advice = `Set "header": ${row.number} if it is a header, or "header": false if it is data.`;
  return refuse(
    grid.placeOf(row, 0),
    'data-ambiguous',
    `Row ${row.number} may be a header of numbers, or data. ${advice}`,
  );
}

/** `rows` are those that are not empty. Gives the header, if there is one, and the first row of data. */
export function findHeader(grid: Grid, rows: readonly Row[], context: ReadContext): { header?: Row; first: number } {
  const top = rows.slice(0, SAMPLE_ROWS);
  const numeric = numericColumns(top);
  const usual = top.map(filled).sort((a, b) => a - b)[top.length >> 1];
  const isData = (row: Row): boolean =>
    2 * filled(row) >= usual &&
    !numeric.some((column) => isText(row.cells[column])) &&
    numeric.some((column) => isNumberLike(row.cells[column] ?? ''));
  const firstData = top.findIndex(isData);
  const { columns = [], rename = {}, time, pivot, matrix } = context.options;
  const asked = new Set([...Object.values(columns), ...Object.keys(rename), time, pivot?.rows, pivot?.columns]);
  const score = ({ cells }: Row): number =>
    cells.reduce<number>((sum, cell) => {
      if (!isText(cell)) return sum + (isNumberLike(cell) ? 1 : 0);
      const isKnown = asked.has(cell) || context.wanted.has(nameOfHeader(cell));
      return sum + 4 + (/^[A-Za-z_][\w.]*$/.test(cell) ? 1 : 0) + (isKnown ? 2 : 0);
    }, 0);
  const lead = top.slice(0, firstData < 0 ? 10 : firstData);
  const isWide = (row: Row): boolean => firstData < 0 || 2 * filled(row) >= Math.min(usual, widthOf(top[firstData]));
  const candidates = lead.filter((row) => row.cells.some(isText) && isWide(row));
  // Of rows that look alike, the lowest is the header above numbers, and the highest in a table of text alone.
  const header = (firstData < 0 ? candidates : candidates.toReversed()).sort((a, b) => score(b) - score(a))[0];
  const isTitle = header && firstData >= 0 && filled(header) === 1 && filled(top[firstData]) > (matrix ? 1 : 2);
  if (header && !isTitle) return { header, first: rows.indexOf(header) + 1 };
  const first = Math.max(firstData, 0);
  const hasNumberedHeader = matrix !== undefined && isNumberedHeader(grid, rows[first], numeric);
  if (hasNumberedHeader) return { header: rows[first], first: first + 1 };
  // Rows of missing values above the first number are data too.
  return { first: lead.findLastIndex((row) => filled(row) === 1 && row.cells.some(isText)) + 1 };
}
