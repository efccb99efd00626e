// What the text of one cell can stand for: a missing value, or a number under either decimal mark.
import type { Cell } from './table';

export type DecimalMark = '.' | ',';

const MISSING = /^(|na|n\/a|n\.a\.|-?nan|#n\/a|#na|#nv|#n\/d|#n\/b|<na>|null|\.)$/i;

const WORDS = new Map([
  ['true', 1],
  ['false', 0],
  ['inf', Infinity],
  ['+inf', Infinity],
  ['-inf', -Infinity],
]);

const PLAIN_INTEGER = /^-?\d{1,15}$/;

function numberPattern(decimal: string, separator: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:([${separator} '’])\\d{3})(?:\\1\\d{3})*`;
  const indian = `[1-9]\\d?(?:[${separator}]\\d\\d)+[${separator}]\\d{3}`;
  const lakhs = separator === ',' ? `|${indian}` : '';
  return new RegExp(`^[-+]?(?:(?:\\d+|${grouped}${lakhs})(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:[eEdD][-+]?\\d+)?$`);
}

const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };

/** Undoes what word processors and spreadsheets do to a number: ="12", '12, odd spaces and a typographic minus. */
function tidy(text: string): string {
  return text
    .replace(/^="(.*)"$|^'(.*)$/, '$1$2')
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/\s/g, ' ');
}

export function isMissing(cell: Cell): boolean {
  return typeof cell === 'number' ? Number.isNaN(cell) : MISSING.test(cell);
}

/** Undefined if the text is no number under this decimal mark. */
export function numberOf(cell: Cell, decimal: DecimalMark): number | undefined {
  if (typeof cell === 'number') return cell;
  if (PLAIN_INTEGER.test(cell)) return Number(cell);
  if (cell.length > 400) return undefined;
  const text = /[^\d.,-]/.test(cell) ? tidy(cell) : cell;
  if (!PATTERNS[decimal].test(text)) return WORDS.get(text.toLowerCase());
  const bare = decimal === '.' ? text.replace(/[, '’]/g, '') : text.replace(/[. '’]/g, '').replace(',', '.');
  const value = Number(bare.replace(/[dD]/, 'e'));
  return Number.isFinite(value) ? value : undefined;
}

export function isNumberLike(cell: Cell): boolean {
  return !isMissing(cell) && (numberOf(cell, '.') ?? numberOf(cell, ',')) !== undefined;
}

export function isText(cell: Cell | undefined): cell is string {
  return typeof cell === 'string' && !isMissing(cell) && !isNumberLike(cell);
}
