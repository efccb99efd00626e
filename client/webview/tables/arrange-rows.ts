// Filters and sorts the rows of a table.
import type { Table } from './table';

export interface Sorting {
  /** A column's label. */
  readonly by: string;
  readonly descending: boolean;
}

/** Puts x[2] before x[10]. */
const NATURAL = new Intl.Collator('en', { numeric: true });

/** Terms are separated by spaces, and a name must hold one of them. Case counts once a term has a capital. */
export function nameFilter(filter: string): (name: string) => boolean {
  const terms = filter
    .replace(/\[[^\]]*/g, (index) => index.replace(/\s/g, ''))
    .split(/,?\s+/)
    .filter(Boolean);
  const matches = (name: string, term: string): boolean =>
    (term === term.toLowerCase() ? name.toLowerCase() : name).includes(term);
  return (name) => terms.length === 0 || terms.some((term) => matches(name, term));
}

/** The numbers of the rows to show, in order. Missing values come last in either direction. */
export function arrangeRows(table: Table, filter: string, sorting?: Sorting): number[] {
  const wanted = nameFilter(filter);
  const all = Array.from({ length: table.rowCount }, (_, row) => row);
  const rows = all.filter((row) => wanted(table.columns[0].text(row)));
  const column = table.columns.find(({ label }) => label === sorting?.by);
  if (!sorting || !column) return rows;
  const values = all.map(column.value);
  const missing = values.map((value) => value === undefined || value === null || Number.isNaN(value));
  const direction = sorting.descending ? -1 : 1;
  return rows.sort((a, b) => {
    if (missing[a] || missing[b]) return Number(missing[a]) - Number(missing[b]);
    const [first, second] = [values[a], values[b]];
    if (typeof first === 'number' && typeof second === 'number') return direction * (first - second);
    return direction * NATURAL.compare(String(first), String(second));
  });
}
