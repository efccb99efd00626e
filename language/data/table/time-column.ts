// The times of a table's rows: their order, and the gaps between them.
import type { Diagnostic } from '../../diagnostic';
import { diagnosticAt } from '../source-text';
import { cellMessage, refuseCell, refuseLargeTable, type Column } from './table';

/** A month or a leap year is a little longer than the shortest, which is no gap. */
const GAP = 1.5;

const CALENDAR =
  /^((survey|census|count|sampl(e|ing)|calendar)[ ._]?)?(years?|yr|date|jahr|jaar|ann[eé]e|a[nñ]n?o|år|rok|vuosi|datum|fecha)$/i;

/** "time" and "day" are not: they are as often a measurement, such as a survival time, whose order means nothing. */
export function isCalendarName(header: string): boolean {
  return CALENDAR.test(header.normalize());
}

export function isTimeName(header: string): boolean {
  return isCalendarName(header) || /^(time|month|week|days?)$/i.test(header);
}

/** Times with, for each, the row of `column` that it came from. */
export interface Times {
  readonly column: Column;
  readonly values: readonly number[];
  readonly rowOf: (index: number) => number;
}

function shown({ column, rowOf }: Times, index: number): string {
  return String(column.cells[rowOf(index)]);
}

/** The first time that is missing or no later than the one before, or -1. */
export function firstOutOfOrder({ values }: Times): number {
  return values.findIndex((value, i) => !Number.isFinite(value) || (i > 0 && value <= values[i - 1]));
}

export function describeDisorder(times: Times, index: number): string {
  if (!Number.isFinite(times.values[index])) return 'the time is missing.';
  if (times.values[index] < times.values[index - 1]) {
    return `${shown(times, index)} comes after ${shown(times, index - 1)}. The model takes the rows in order, so sort them by time.`;
  }
  return `${shown(times, index)} is there twice. For several series in one table, use "pivot".`;
}

function shortestStep(values: readonly number[]): number {
  return values.reduce((least, value, i) => (i > 0 ? Math.min(least, value - values[i - 1]) : least), Infinity);
}

/** Of rising times. */
export function gapWarning(times: Times): Diagnostic | undefined {
  const { column, values, rowOf } = times;
  const step = shortestStep(values);
  const gaps = values.flatMap((value, i) => (i > 0 && value - values[i - 1] > GAP * step ? [i] : []));
  if (gaps.length === 0) return undefined;
  const others = gaps.length > 1 ? `, the first of ${gaps.length} gaps` : '';
  const message =
    `the time jumps from ${shown(times, gaps[0] - 1)} to ${shown(times, gaps[0])}${others}. A model that takes one step ` +
    'a row does not see a gap. Add rows of NA or set "fillGaps": true; or set "time": false if the gaps do not matter.';
  return diagnosticAt(
    column.placeOf(rowOf(gaps[0])),
    'time-gap',
    cellMessage(column, rowOf(gaps[0]), message),
    'warning',
  );
}

export interface FilledTimes {
  readonly values: readonly number[];
  /** For each, its index among the times given, or -1 if it was added. */
  readonly sources: readonly number[];
}

/** Adds the times that rising times skip. */
export function fillGaps(times: Times): FilledTimes {
  const { column, values: given, rowOf } = times;
  const step = shortestStep(given);
  const [values, sources] = [given.slice(0, 1), [0]];
  if (given.length > 1) refuseLargeTable(column.place, (given[given.length - 1] - given[0]) / step, 1);
  // Months differ in length, so a run of them is measured by their mean.
  const short = given
    .slice(1)
    .map((value, i) => value - given[i])
    .filter((span) => span <= GAP * step);
  const usual = short.reduce((sum, span) => sum + span, 0) / short.length;
  for (let i = 1; i < given.length; i++) {
    const span = given[i] - given[i - 1];
    const steps = Math.round(span / usual);
    if (Math.abs(span / usual - steps) > 0.2) {
      const message = `the step from ${shown(times, i - 1)} to ${shown(times, i)} is no multiple of the others, so "fillGaps" cannot fill it.`;
      refuseCell(column, rowOf(i), 'data-ambiguous', message);
    }
    for (let k = 1; k <= steps; k++) {
      values.push(k < steps ? given[i - 1] + (span * k) / steps : given[i]);
      sources.push(k < steps ? -1 : i);
    }
  }
  return { values, sources };
}
