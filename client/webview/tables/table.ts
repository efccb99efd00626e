// A table as plain values, which the panel, the report and CSV export all read. Cells are formatted only when shown.
import { formatFixed, formatNumber, type MaybeNumber } from '../format/number';

export type Tone = 'good' | 'warning' | 'error' | 'muted';

export interface Column<Row = number> {
  readonly label: string;
  /** What the column means, for a tooltip. */
  readonly help?: string;
  /** Names and code are set in the editor's font; prose and code may wrap. */
  readonly kind: 'number' | 'name' | 'label' | 'prose' | 'code';
  /** Left out of a narrow panel. */
  readonly minor?: boolean;
  /** At full precision, for sorting and export. */
  readonly value: (row: Row) => string | MaybeNumber;
  readonly text: (row: Row) => string;
  readonly tone?: (row: Row) => Tone | undefined;
}

export interface Table {
  readonly id: string;
  readonly title: string;
  readonly note?: string;
  readonly rowCount: number;
  /** The row that matters most, such as the start of a forecast, for when not all can be shown. */
  readonly keyRow?: number;
  /** Their functions take the number of a row. The first column heads each row. */
  readonly columns: readonly Column[];
}

type Extras<Row> = Pick<Column<Row>, 'help' | 'minor' | 'tone'>;

/** Shown where a number would mislead or does not apply. */
export const NO_VALUE = '–';

export function defineTable<Row>(
  heading: Pick<Table, 'id' | 'title' | 'note' | 'keyRow'>,
  rows: readonly Row[],
  columns: readonly (Column<Row> | false)[],
): Table {
  const byNumber = (column: Column<Row>): Column => ({
    ...column,
    value: (row) => column.value(rows[row]),
    text: (row) => column.text(rows[row]),
    tone: (row) => column.tone?.(rows[row]),
  });
  return { ...heading, rowCount: rows.length, columns: columns.filter((column) => column !== false).map(byNumber) };
}

export function textColumn<Row>(
  label: string,
  kind: Exclude<Column['kind'], 'number'>,
  text: (row: Row) => string,
  extras: Extras<Row> = {},
): Column<Row> {
  return { label, kind, value: text, text, ...extras };
}

export function decimals(count: number): (value: number) => string {
  return (value) => formatFixed(value, count);
}

export function digits(count: number): (value: number) => string {
  return (value) => formatNumber(value, count);
}

export function numberColumn<Row>(
  label: string,
  value: (row: Row) => MaybeNumber,
  format: (value: number, row: Row) => string,
  extras: Extras<Row> = {},
): Column<Row> {
  const text = (row: Row): string => {
    const number = value(row);
    return number === undefined || number === null || Number.isNaN(number) ? NO_VALUE : format(number, row);
  };
  return { label, kind: 'number', value, text, ...extras };
}

/** The class names that the stylesheet knows a cell by. */
export function cellClass(column: Column, row?: number): string {
  const tone = row === undefined ? undefined : column.tone?.(row);
  return [column.kind, column.minor && 'minor', tone && `tone-${tone}`].filter(Boolean).join(' ');
}

/** At most `most` rows in a run, with the key row among them. */
export function rowsInBrief({ rowCount, keyRow = 0 }: Table, most: number): number[] {
  const first = Math.max(0, Math.min(keyRow, rowCount - most));
  return Array.from({ length: Math.min(rowCount, most) }, (_, i) => first + i);
}
