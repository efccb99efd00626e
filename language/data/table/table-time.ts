// Finds a table's time axis: the column that the run file names, or one whose header and values show it to be time.
import { entryOf, type Dataset } from '../dataset';
import { diagnosticAt, refuse } from '../source-text';
import type { NamedColumn, NamedTable } from './named-table';
import { cellMessage, refuseCell } from './table';
import {
  describeDisorder,
  fillGaps,
  firstOutOfOrder,
  gapWarning,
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

function timesOf(table: NamedTable, { column }: NamedColumn): Times {
  return { column, values: [...table.times(column).array.values], rowOf: (row) => row };
}

/** Years that are all different but for a slip or two, rather than repeated by site or by month. */
function isOneSeries({ values }: Times): boolean {
  return values.length > 2 && new Set(values.filter(Number.isFinite)).size >= 0.8 * values.length;
}

function guessTime(table: NamedTable): TableTime | undefined {
  const candidates = table.all
    .map((column) => table.named(column))
    .filter(({ column, name }) => isTimeName(column.header) || isTimeName(name))
    .filter(({ column }) => !('fault' in entryOf(() => table.times(column))))
    .map((source) => ({ source, times: timesOf(table, source) }));
  const rising = candidates.find(({ times }) => firstOutOfOrder(times) < 0);
  // "time" and "day" are as often a measurement, such as a survival time, whose order means nothing.
  const isCalendar = ({ source }: (typeof candidates)[number]): boolean => /^(y|date)/i.test(source.column.header);
  if (rising) return settleGaps(table, rising.source, rising.times, false);
  const muddled = candidates.find(
    (each) => isCalendar(each) && isOneSeries(each.times) && !table.context.wanted.has(each.source.name),
  );
  if (muddled) {
    const { column } = muddled.source;
    const row = firstOutOfOrder(muddled.times);
    const message = `${describeDisorder(muddled.times, row)} Set "time": false if the order does not matter.`;
    table.context.report(diagnosticAt(column.placeOf(row), 'time-gap', cellMessage(column, row, message), 'warning'));
  }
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
