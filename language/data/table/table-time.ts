// Finds a table's time axis: the column that the run file names, or one whose header and values show it to be time.
import type { Diagnostic } from '../../diagnostic';
import { entryOf, type Dataset } from '../dataset';
import { diagnosticAt, refuse } from '../source-text';
import { quoted } from '../wording';
import { isText } from './cell-text';
import { isDate } from './dates';
import type { NamedColumn, NamedTable } from './named-table';
import { cellMessage, refuseCell } from './table';
import {
  describeDisorder,
  fillGaps,
  firstOutOfOrder,
  gapWarning,
  isCalendarName,
  isTimeName,
  type FilledTimes,
  type Times,
} from './time-column';

export interface TableTime extends FilledTimes {
  readonly source: NamedColumn;
  readonly axis: Dataset['time'];
}

export function namedTimeColumn(table: NamedTable): NamedColumn | undefined {
  const { options, placeOfOption } = table.context;
  return typeof options.time === 'string' ? table.find(options.time, placeOfOption('time')) : undefined;
}

/** Checks rising times for gaps, and fills them if asked. */
export function settleGaps(table: NamedTable, source: NamedColumn, times: Times, isNamed: boolean): TableTime {
  const { options, wanted, report } = table.context;
  const filled = options.fillGaps ? fillGaps(times) : { values: times.values, sources: times.values.map((_, i) => i) };
  const warning = options.fillGaps ? undefined : gapWarning(times);
  // A model that reads the column itself knows of its gaps, and its steps are then not the table's rows.
  const isOwnAffair = warning && !isNamed && wanted.has(source.name);
  if (warning && !isOwnAffair) report(warning);
  return { ...filled, source, axis: isOwnAffair ? undefined : { name: source.name, values: filled.values, isNamed } };
}

function isReadable(table: NamedTable, { column }: NamedColumn): boolean {
  return !('fault' in entryOf(() => table.times(column)));
}

function timesOf(table: NamedTable, { column }: NamedColumn): Times {
  return { column, values: [...table.times(column).array.values], rowOf: (row) => row };
}

/** Years that are all different but for a slip or two, rather than repeated by site or by month. */
function isOneSeries({ values }: Times): boolean {
  const slips = values.length - new Set(values.filter(Number.isFinite)).size;
  return values.length > 2 && slips <= Math.max(1, 0.2 * values.length);
}

/** Why a column of years or dates cannot vouch for the order of the rows. */
function doubtOf(table: NamedTable, source: NamedColumn): Diagnostic | undefined {
  const { column } = source;
  const warning = (row: number, message: string): Diagnostic => {
    const advice = 'Set "time": false if the order does not matter.';
    return diagnosticAt(column.placeOf(row), 'time-gap', cellMessage(column, row, `${message} ${advice}`), 'warning');
  };
  if (isReadable(table, source)) {
    const times = timesOf(table, source);
    const row = firstOutOfOrder(times);
    return isOneSeries(times) ? warning(row, describeDisorder(times, row)) : undefined;
  }
  const odd = column.cells.flatMap((cell, row) => (isText(cell) && !isDate(cell) ? [row] : []));
  if (odd.length === 0 || 2 * odd.length > column.cells.length) return undefined;
  const cell = quoted(String(column.cells[odd[0]]));
  return warning(odd[0], `${cell} is not a time. Its row was read as data, and the table was not checked for gaps.`);
}

function guessTime(table: NamedTable): TableTime | undefined {
  const candidates = table.all
    .map((column) => table.named(column))
    .filter(({ column, name }) => isTimeName(column.header) || isTimeName(name));
  const rising = candidates.find((each) => isReadable(table, each) && firstOutOfOrder(timesOf(table, each)) < 0);
  if (rising) return settleGaps(table, rising, timesOf(table, rising), false);
  const [doubt] = candidates
    .filter(({ column, name }) => isCalendarName(column.header) && !table.context.wanted.has(name))
    .flatMap((source) => doubtOf(table, source) ?? []);
  if (doubt) table.context.report(doubt);
  return undefined;
}

export function tableTime(table: NamedTable): TableTime | undefined {
  const { options, placeOfOption } = table.context;
  const named = namedTimeColumn(table);
  if (named) {
    const times = timesOf(table, named);
    const row = firstOutOfOrder(times);
    if (row >= 0) refuseCell(named.column, row, 'data-value', describeDisorder(times, row));
    return settleGaps(table, named, times, true);
  }
  const guessed = options.time === false ? undefined : guessTime(table);
  if (!guessed && options.fillGaps)
    refuse(placeOfOption('fillGaps'), 'data-option', '"fillGaps" needs a column of rising times. Name it as "time".');
  return guessed;
}
