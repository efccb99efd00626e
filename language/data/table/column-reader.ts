// Turns a column's cells into numbers: as they are written, or by numbering their labels.
import type { Diagnostic } from '../../diagnostic';
import type { DataOptions } from '../data-options';
import type { Variable } from '../dataset';
import { diagnosticAt } from '../source-text';
import { listed, quoted } from '../wording';
import { isMissing, isNumberLike, isText, numberOf } from './cell-text';
import { isDate } from './dates';
import { decimalMarkFinder, type DecidedMark } from './decimal-mark';
import { cellMessage, refuseCell, type Column, type Table } from './table';

const SENTINELS = [-99, -999, -9999, -99999];

function whyNoNumber(column: Column, row: number): string {
  const text = String(column.cells[row]);
  if (isDate(text)) return 'is a date, not a number. Name the column as "time" to get decimal years.';
  if (/\d\s*%$/.test(text)) return 'is a percentage. Write it as a plain number, on the scale that the model expects.';
  if (text === '#MERGED')
    return 'stands for a cell that is merged with the number above it. Unmerge them, and fill in each.';
  if (text === '#NOT-COMPUTED')
    return 'stands for a formula that was saved without its value. Open the workbook and save it again.';
  if (text === '#R-OBJECT')
    return 'stands for a matrix, list or integer64 inside the data frame. Save it as plain numbers, in a list.';
  if (/^#[A-Z]/.test(text)) return "is a spreadsheet's error. Mend its formula, or write NA.";
  if (!column.cells.some(isNumberLike)) {
    return `is text. To number the column's labels, add "levels": [${JSON.stringify(column.header)}] for this file.`;
  }
  if (/\d/.test(text)) return 'is not a number. Write a plain one, such as -3.5, without units or remarks.';
  if (row === 0) return `is not a number. If this row holds units or notes, set "firstRow": ${column.rowNumber(1)}.`;
  return `is not a number. If it marks a missing value, write NA or add "missing": [${JSON.stringify(text.slice(0, 40))}].`;
}

function sentinelNote(column: Column, values: Float64Array): Diagnostic | undefined {
  const row = values.findIndex((value) => SENTINELS.includes(value));
  if (row < 0 || values.some((value) => value !== values[row] && value < values[row] / 5)) return undefined;
  const advice = `${values[row]} was read as a number. If it marks a missing value, add "missing": [${values[row]}].`;
  return diagnosticAt(column.placeOf(row), 'data-assumption', cellMessage(column, row, advice), 'warning');
}

function variableOf(column: Column, values: Float64Array): Variable {
  return { array: { dims: [values.length], values, place: column.place, placeOf: column.placeOf } };
}

/** In the order of R's factor(): numbers by size, and words alphabetically whatever their case. */
function sortedLabels(labels: readonly string[]): string[] {
  const distinct = [...new Set(labels)];
  if (!distinct.every((label) => Number.isFinite(Number(label)))) return distinct.sort(new Intl.Collator('en').compare);
  return distinct.sort((a, b) => Number(a) - Number(b));
}

/** "North" and "north" are most likely one site. */
function spellingNote(
  column: Column,
  labels: readonly (string | undefined)[],
  levels: readonly string[],
): Diagnostic[] {
  const seen = new Map<string, string>();
  for (const level of levels) {
    const twin = seen.get(level.toLowerCase());
    seen.set(level.toLowerCase(), level);
    if (twin === undefined) continue;
    const row = labels.indexOf(level);
    const message = cellMessage(column, row, `${quoted(level)} and ${quoted(twin)} were numbered as two levels.`);
    return [diagnosticAt(column.placeOf(row), 'data-assumption', message, 'warning')];
  }
  return [];
}

export class ColumnReader {
  /** With the cells that the run file calls missing made so. */
  readonly columns: readonly Column[];
  private readonly markOf: (column: Column) => DecidedMark;

  constructor(table: Table, { missing = [], decimal }: DataOptions) {
    const marks = new Set(missing.map(String));
    const isMarked = (cell: string | number): boolean =>
      marks.has(String(cell)) ||
      missing.includes(numberOf(cell, decimal ?? (table.delimiter === ';' ? ',' : '.')) ?? '');
    this.columns = table.columns.map((column) =>
      marks.size > 0 ? { ...column, cells: column.cells.map((cell) => (isMarked(cell) ? NaN : cell)) } : column,
    );
    this.markOf = decimal
      ? (): DecidedMark => ({ mark: decimal })
      : decimalMarkFinder({ ...table, columns: this.columns });
  }

  /** Throws a UserError that names the first cell that is no number. */
  numbers(column: Column): Variable {
    if (column.levels) return this.factor(column, column.levels);
    const fail = (row: number, why: string): never =>
      refuseCell(column, row, 'data-value', `${quoted(String(column.cells[row]))} ${why}`);
    const textRow = column.cells.findIndex(isText);
    if (textRow >= 0) fail(textRow, whyNoNumber(column, textRow));
    const { mark, note } = this.markOf(column);
    const values = Float64Array.from(column.cells, (cell, row) =>
      isMissing(cell) ? NaN : (numberOf(cell, mark) ?? fail(row, `is not a number with the decimal mark "${mark}".`)),
    );
    return { ...variableOf(column, values), notes: [note ?? [], sentinelNote(column, values) ?? []].flat() };
  }

  /** Numbers the labels from 1, in the given order or else the alphabet's. */
  labels(column: Column, order: readonly string[] | undefined = column.levels): Variable {
    const known = new Set(order?.map((level) => level.normalize()));
    const labels = column.cells.map((cell) => {
      const label = String(cell).normalize();
      return isMissing(cell) && (typeof cell === 'number' || !known.has(label)) ? undefined : label;
    });
    const levels = order ?? sortedLabels(labels.filter((label) => label !== undefined));
    const codes = new Map(levels.map((level, i) => [level.normalize(), i + 1]));
    const values = Float64Array.from(labels, (label, row) => {
      if (label === undefined) return NaN;
      return (
        codes.get(label) ??
        refuseCell(column, row, 'data-value', `${quoted(label)} is not among the levels ${listed(levels)}.`)
      );
    });
    return { ...variableOf(column, values), levels, notes: order ? [] : spellingNote(column, labels, levels) };
  }

  private factor(column: Column, levels: readonly string[]): Variable {
    return { ...this.labels(column, levels), notes: factorNotes(column.header, levels, column.place) };
  }
}

/** A factor gives its codes, as in rjags. That is a trap where its labels are numbers themselves. */
export function factorNotes(name: string, levels: readonly string[], place: Column['place']): Diagnostic[] {
  if (!levels.some((level, i) => isNumberLike(level) && level !== String(i + 1))) return [];
  const message = `${name} is a factor, so the model gets the codes 1, 2, ... of its levels, not the numbers ${listed(levels, 3)}.`;
  return [diagnosticAt(place, 'data-assumption', message, 'warning')];
}
