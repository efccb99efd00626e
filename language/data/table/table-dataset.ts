// The variables of a table: a vector for each column, one matrix, or a matrix for each column of a long table.
import { entryOf, variableOf, type Dataset, type Entry, type ReadContext } from '../dataset';
import { diagnosticAt, refuse } from '../source-text';
import { quoted } from '../wording';
import { matrixOf } from './matrix';
import { NamedTable, type NamedColumn } from './named-table';
import { pivotOf } from './pivot';
import { constant, rearrange } from './rearrange';
import type { Shaped } from './shaped';
import type { Table } from './table';
import { tableTime, type TableTime } from './table-time';

function vectorsOf(table: NamedTable, time: TableTime | undefined): Shaped {
  const read = ({ column }: NamedColumn): Entry =>
    entryOf(() => {
      const isTime = column === time?.source.column && !table.isNumbered(column);
      const isFilled = time && time.values.length > table.rowCount;
      const variable = isTime && (time.axis?.isNamed || isFilled) ? table.times(column) : table.read(column);
      if (!isFilled) return variable;
      const filled = rearrange([variable], [time.values.length], column.place, (row) => [0, time.sources[row]]);
      return isTime ? { array: { ...filled.array, values: Float64Array.from(time.values) } } : filled;
    });
  const entries = table.kept.filter(({ name }) => name !== '').map((each) => [each, read(each)] as const);
  return { entries, dims: [time?.values.length ?? table.rowCount], time: time?.axis };
}

function shape(table: NamedTable): Shaped {
  const { options, placeOfOption } = table.context;
  if (options.matrix !== undefined && options.pivot) {
    refuse(
      placeOfOption('matrix'),
      'data-option',
      '"pivot" makes a matrix of each column already. Name it with "rename".',
    );
  }
  if (options.transpose && options.matrix === undefined)
    refuse(placeOfOption('transpose'), 'data-option', '"transpose" needs "matrix".');
  if (options.pivot) return pivotOf(table, options.pivot);
  if (options.matrix !== undefined) return matrixOf(table, options.matrix);
  if (options.columnCount)
    refuse(placeOfOption('columnCount'), 'data-option', '"columnCount" needs "matrix" or "pivot".');
  return vectorsOf(table, tableTime(table));
}

export function tableDataset(source: Table, context: ReadContext): Dataset {
  const shaped = shape(new NamedTable(source, context));
  const entries = new Map<string, Entry>();
  const asked = new Set<string>();
  for (const [named, entry] of shaped.entries) {
    if (typeof named === 'string') {
      entries.set(named, entry);
      continue;
    }
    const { name, column, isAsked } = named;
    if (isAsked) variableOf(entry);
    if (asked.has(name) && !isAsked) continue;
    const isTwin = entries.has(name) && asked.has(name) === isAsked;
    const twin = diagnosticAt(
      column.place,
      'data-ambiguous',
      `Two columns are called ${quoted(name)}. Rename one of them.`,
    );
    entries.set(name, { ...(isTwin ? { fault: twin } : entry), isIncidental: !isAsked });
    if (isAsked) asked.add(name);
  }
  for (const [axis, key] of (['rowCount', 'columnCount'] as const).entries()) {
    const name = context.options[key];
    if (name !== undefined) entries.set(name, constant(shaped.dims[axis], context.placeOfOption(key)));
  }
  return { entries, time: shaped.time };
}
