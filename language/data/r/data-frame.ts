// An R data frame as a table.
import { placeIn, refuse } from '../source-text';
import { isoDate } from '../table/dates';
import { refuseLargeTable, type Cell, type Column, type Table } from '../table/table';
import { hasClass, membersOf, textsOf, type Member, type RValue } from './r-value';

const SECONDS_A_DAY = 86_400;

function cellsOf(value: RValue, rows: number): Cell[] {
  if (value.type === 'text') return value.values.map((text) => text?.trim() ?? NaN);
  if (value.type !== 'numbers' || value.values.length !== rows || hasClass(value, 'integer64')) {
    return Array.from({ length: rows }, () => '#R-OBJECT');
  }
  const levels = hasClass(value, 'factor') && textsOf(value.attributes?.get('levels'));
  const perDay = hasClass(value, 'Date') ? 1 : hasClass(value, 'POSIXct') ? SECONDS_A_DAY : undefined;
  return Array.from(value.values, (number) => {
    if (Number.isNaN(number)) return NaN;
    return levels ? (levels[number - 1] ?? NaN) : perDay ? isoDate(number / perDay) : number;
  });
}

function lengthOf(value: RValue): number | undefined {
  return (value.type === 'numbers' || value.type === 'text') && !value.attributes?.has('dim')
    ? value.values.length
    : undefined;
}

export function tableOfFrame(frame: Member, file: string): Table {
  const members = membersOf(frame.value);
  const lengths = members.flatMap(({ value }) => lengthOf(value) ?? []);
  const [rows = 0] = lengths;
  const place = frame.place ?? placeIn(file);
  if (lengths.some((length) => length !== rows))
    refuse(place, 'data-value', 'The columns of the data frame differ in length.');
  if (rows === 0) refuse(place, 'data-value', `${frame.name || 'The data frame'} has no rows.`);
  refuseLargeTable(place, rows, members.length);
  const columnOf = ({ name, value, place: named }: Member, j: number): Column => ({
    header: name.trim(),
    position: j + 1,
    place: named ?? placeIn(file, 0, j),
    cells: cellsOf(value, rows),
    levels: hasClass(value, 'factor') ? textsOf(value.attributes?.get('levels')) : undefined,
    placeOf: (row) => (value.type === 'numbers' && value.placeOf?.(row)) || named || placeIn(file, row, j),
    rowNumber: (row) => row + 1,
  });
  return { columns: members.map(columnOf) };
}
