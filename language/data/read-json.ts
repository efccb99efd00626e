// Reads JSON data: an object of arrays, a list of such objects (one a chain), or a table as a list of records.
import { isObject, type Path } from '../run/schema';
import { positionsOf } from './array-layout';
import { entryOf, type Dataset, type Entry, type ReadContext } from './dataset';
import { arrayOf } from './inline-values';
import { JsonDocument } from './json-document';
import { placeIn, refuse, type SourceText } from './source-text';
import { tableOptionIn } from './data-options';
import { selectEntries } from './select-entries';
import { refuseLargeTable, type Cell, type Column } from './table/table';
import { tableDataset } from './table/table-dataset';
import type { Place } from '../diagnostic';

function placeOf(document: JsonDocument, path: Path, part?: 'key'): Place {
  return document.placeOf(path, part) ?? placeIn(document.source.file);
}

/** The values of an object at `path` in the document. */
export function jsonEntries(document: JsonDocument, path: Path, object: object): Map<string, Entry> {
  const read = (name: string, value: unknown): Entry =>
    entryOf(() => {
      const at = (positions: readonly number[]): Place => placeOf(document, [...path, name, ...positions]);
      const array = arrayOf(name, value, (positions, message) => refuse(at(positions), 'data-value', message));
      const place = placeOf(document, [...path, name], 'key');
      return { array: { ...array, place, placeOf: (offset) => at(positionsOf(offset, array.dims)) } };
    });
  return new Map(Object.entries(object).map(([name, value]) => [name, read(name, value)]));
}

function cellOf(value: unknown): Cell {
  if (value === null || value === undefined) return NaN;
  return typeof value === 'string' ? value : typeof value === 'object' ? JSON.stringify(value) : Number(value);
}

function columnsOfRecords(document: JsonDocument, records: readonly Record<string, unknown>[]): Column[] {
  const firstRows = new Map<string, number>();
  records.forEach((record, row) => Object.keys(record).forEach((key) => firstRows.set(key, firstRows.get(key) ?? row)));
  refuseLargeTable(placeOf(document, []), records.length, firstRows.size);
  return [...firstRows].map(([header, first]) => ({
    header,
    place: placeOf(document, [first, header], 'key'),
    cells: records.map((record) => cellOf(record[header])),
    placeOf: (row) => document.placeOf([row, header]) ?? placeOf(document, [row]),
    rowNumber: (row) => row + 1,
  }));
}

function columnsOfObject(document: JsonDocument, object: object): Column[] {
  const lists = Object.entries(object).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  const uneven = lists.find(([, list]) => list.length !== lists[0][1].length);
  if (uneven) {
    const message = `To be read as a table, ${uneven[0]} must be as long as ${lists[0][0]}.`;
    refuse(placeOf(document, [uneven[0]], 'key'), 'data-option', message);
  }
  return lists.map(([header, list]) => ({
    header,
    place: placeOf(document, [header], 'key'),
    cells: list.map(cellOf),
    placeOf: (row) => placeOf(document, [header, row]),
    rowNumber: (row) => row + 1,
  }));
}

export function readJson(source: SourceText, context: ReadContext): Dataset[] {
  const document = new JsonDocument(source, 'data-syntax');
  const { value } = document;
  const datasetOf = (object: object, path: Path): Dataset =>
    selectEntries(jsonEntries(document, path, object), context);
  if (isObject(value)) {
    if (!tableOptionIn(context.options)) return [datasetOf(value, [])];
    const table = tableDataset({ columns: columnsOfObject(document, value) }, context);
    const constants = [...jsonEntries(document, [], value)].filter(([name]) => !Array.isArray(value[name]));
    return [{ ...table, entries: new Map([...constants, ...table.entries]) }];
  }
  if (!Array.isArray(value) || !value.every(isObject)) {
    refuse(placeOf(document, []), 'data-syntax', 'JSON data must name their values, as in { "y": [1, 2, 3] }.');
  }
  if (context.isInits) return value.map((object, chain) => datasetOf(object, [chain]));
  return [tableDataset({ columns: columnsOfRecords(document, value) }, context)];
}
