// A table as CSV, at full precision.
import type { MaybeNumber } from '../format/number';
import type { Table } from './table';

/** A spreadsheet would run text that starts like a formula, so it gets a leading apostrophe. */
export function csvCell(value: string | MaybeNumber): string {
  if (typeof value !== 'string') return typeof value === 'number' && !Number.isNaN(value) ? String(value) : 'NA';
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function tableAsCsv({ columns }: Table, rows: readonly number[]): string {
  const header = columns.map(({ label }) => csvCell(label));
  const body = rows.map((row) => columns.map(({ value }) => csvCell(value(row))));
  return [header, ...body].map((cells) => `${cells.join(',')}\n`).join('');
}
