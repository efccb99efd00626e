// Reads a column of dates as decimal years.
import { quoted } from '../wording';
import { isMissing } from './cell-text';
import { refuseCell, type Column } from './table';

const YEAR_FIRST = /^(\d{4})[-/.](\d{1,2})(?:[-/.](\d{1,2}))?(?:[T ](\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?Z?)?$/;
const YEAR_LAST = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4})(?: (\d{1,2}):(\d\d)(?::(\d\d))?)?$/;
const SEASON = /^(\d{4})[-/\u2013](\d\d|\d{4})$/;
const MILLISECONDS_A_DAY = 86_400_000;

/** The year in which a season such as 1990/91 starts. */
function seasonStart(text: string): number | undefined {
  const [, start, end] = SEASON.exec(text) ?? [];
  return start && String(Number(start) + 1).endsWith(end) ? Number(start) : undefined;
}

/** 2020.5 is a number, not May. */
export function isDate(text: string): boolean {
  return (YEAR_FIRST.test(text) && !/^\d+\.\d+$/.test(text)) || YEAR_LAST.test(text) || seasonStart(text) !== undefined;
}

/** The text of a time given in days since 1970, with the hour only if it has one. */
export function isoDate(days: number): string {
  const date = new Date(Math.round((days * MILLISECONDS_A_DAY) / 1000) * 1000);
  return Number.isNaN(date.getTime()) ? String(days) + ' days' : date.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
}

function decimalYear(
  year: number,
  month: number,
  day: number,
  clock: readonly (string | undefined)[],
): number | undefined {
  const [hours, minutes, seconds] = clock.map((part) => Number(part ?? 0));
  const date = new Date(Date.UTC(year, month - 1, day, hours, minutes, seconds));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return year + (date.getTime() - Date.UTC(year)) / (Date.UTC(year + 1) - Date.UTC(year));
}

function isDayFirst(column: Column): boolean {
  const dates = column.cells.map((cell) => YEAR_LAST.exec(String(cell)));
  if (dates.some((date) => date && (date[2] === '.' || Number(date[1]) > 12))) return true;
  const row = dates.findIndex((date) => date && Number(date[1]) !== Number(date[3]));
  if (row < 0 || dates.some((date) => Number(date?.[3]) > 12)) return false;
  const doubt = `${quoted(String(column.cells[row]))} may have its day or its month first. Write dates as 2024-01-31.`;
  return refuseCell(column, row, 'data-ambiguous', doubt);
}

/** NaN where a date is missing. Throws a UserError for a cell that is no date. */
export function decimalYears(column: Column): Float64Array {
  // 2001/02 is February among months, and a season only where all the others are.
  if (column.cells.every((cell) => isMissing(cell) || seasonStart(String(cell)) !== undefined))
    return Float64Array.from(column.cells, (cell) => seasonStart(String(cell)) ?? NaN);
  const dayFirst = isDayFirst(column);
  return Float64Array.from(column.cells, (cell, row) => {
    if (isMissing(cell)) return NaN;
    const [iso, local] = [YEAR_FIRST.exec(String(cell)), YEAR_LAST.exec(String(cell))];
    const value =
      (iso && decimalYear(Number(iso[1]), Number(iso[2]), Number(iso[3] ?? 1), iso.slice(4))) ??
      (local &&
        decimalYear(
          Number(local[4]),
          Number(local[dayFirst ? 3 : 1]),
          Number(local[dayFirst ? 1 : 3]),
          local.slice(5),
        ));
    return value ?? refuseCell(column, row, 'data-value', `${quoted(String(cell))} is not a date such as 2024-01-31.`);
  });
}
