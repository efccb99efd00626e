// The run file: its keys for files, its schema as a whole, and its reader.
import type { DataOptions, PivotOptions } from '../data/data-options';
import { JsonDocument } from '../data/json-document';
import { diagnosticAt, placeIn, type SourceText } from '../data/source-text';
import { UserError } from '../diagnostic';
import { LIMITS } from '../limits';
import { inlineValue, inlineValues, names, settingsFields, type RunSettings } from './run-settings';
import * as s from './schema';

export interface FileSource extends DataOptions {
  readonly file: string;
}

/** A path, a file with options, or inline values. */
export type Source = string | FileSource | Readonly<Record<string, unknown>>;

export type Sources = Source | readonly Source[];

export interface PerChain {
  readonly perChain: readonly Sources[];
}

export interface RunFile extends RunSettings {
  readonly $schema?: string;
  readonly model: string;
  readonly data?: Sources;
  readonly inits?: Sources | PerChain;
}

const name = s.text('a name in quotes');
const row = s.wholeNumber(1, LIMITS.dataValues);

const pivot = s.object<PivotOptions>({
  rows: s.required(name, 'The column whose values become the rows, such as "site".'),
  columns: s.required(name, 'The column whose values become the columns, such as "year".'),
});

const fileFields: s.Fields<FileSource> = {
  file: s.required(s.text('a path in quotes'), 'The file, relative to this run file.'),
  sheet: s.optional(s.oneOf<string | number>("a sheet's name or number", name, row), 'The sheet of a workbook.'),
  object: s.optional(name, 'The data frame or list to take from an R file that holds several.'),
  columns: s.optional(
    s.oneOf<FileSource['columns']>('a list of headers, or names with their headers', names, s.record(name, 'names')),
    'The columns to keep: ["a", "b"], or { "y": "Total count" } to name them too.',
  ),
  rename: s.optional(s.record(name, 'headers with their new names'), 'New names for columns: { "Total count": "y" }.'),
  levels: s.optional(
    s.oneOf<FileSource['levels']>('a list of columns, or columns with their labels', names, s.record(names, 'labels')),
    'Text columns to number 1, 2, ...: ["site"] in alphabetical order, or { "site": ["north", "east"] }.',
  ),
  matrix: s.optional(name, 'Reads the table as one matrix of this name.'),
  pivot: s.optional(pivot, 'Turns each other column of a long table into a matrix.'),
  transpose: s.optional(s.flag, 'Swaps the rows and columns of "matrix".'),
  time: s.optional(
    s.oneOf<string | boolean>("a column's name, or false", name, s.flag),
    'The column of times. Default: one called year, time, date, month, week or day. false: none.',
  ),
  fillGaps: s.optional(s.flag, 'Adds a row of missing values for each time that the table skips.'),
  rowCount: s.optional(name, 'A constant to set to the number of rows, such as "n".'),
  columnCount: s.optional(name, 'A constant to set to the number of columns of "matrix" or "pivot".'),
  header: s.optional(
    s.oneOf<FileSource['header']>("a row's number, false, or a list of names", row, s.flag, names),
    "The number of the header's row. For a table without one: false, or the columns' names.",
  ),
  firstRow: s.optional(row, 'The first row of data, as the file numbers its rows.'),
  lastRow: s.optional(row, 'The last row of data, as the file numbers its rows.'),
  emptyRows: s.optional(s.choice('missing', 'skip'), 'Whether an empty row among the data stands for missing values.'),
  missing: s.optional(
    s.list(s.oneOf<string | number>('text or a number', s.text(), s.number), 'a list such as ["-", -999]'),
    'More ways in which the table writes a missing value.',
  ),
  delimiter: s.optional(s.choice(',', ';', '\t', '|', ' '), 'What separates the cells. Default: found from the file.'),
  decimal: s.optional(s.choice('.', ','), 'The decimal mark. Default: found from the file.'),
  encoding: s.optional(s.text(), 'The encoding of a file that is not Unicode, such as "windows-1250".'),
  fill: s.optional(s.choice('row', 'column'), 'How structure() fills an array: by row in WinBUGS, by column in R.'),
};

/** A node may be called `file` too, but its value is never text. */
export function isFileSource(source: unknown): source is FileSource {
  return s.isObject(source) && typeof source.file === 'string';
}

export function isPerChain(inits: unknown): inits is PerChain {
  return s.isObject(inits) && inits.perChain !== undefined;
}

const SOURCES = 'a path, values such as { "n": 18 }, or a list of them';
const source = s.oneOf<Source>(
  'a path, or values such as { "n": 18 }',
  s.text('a path in quotes'),
  s.object(fileFields, isFileSource),
  inlineValues,
);
const sources = s.oneOf<Sources>(SOURCES, source, s.list(source, SOURCES));
const sourcesReference = s.reference('sources', () => sources);

const perChain = s.object<PerChain>(
  { perChain: s.required(s.list(sourcesReference, 'a list, one entry a chain', 1), 'Initial values for each chain.') },
  isPerChain,
);

const runFile = s.object<RunFile>({
  $schema: s.optional(s.text(), 'Ignored by bugslab.'),
  model: s.required(s.text('the path of the model, in quotes'), 'The model, relative to this run file.'),
  data: s.optional(sourcesReference, 'A path, inline values, a file with options, or a list of them. Later ones win.'),
  inits: s.optional(
    s.oneOf<Sources | PerChain>(SOURCES, perChain, sourcesReference),
    'Initial values, given like the data, or { "perChain": [...] }. They are never required.',
  ),
  ...settingsFields,
});

export function runFileJsonSchema(): object {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'bugslab run file',
    allowComments: true,
    allowTrailingCommas: true,
    ...runFile.json,
    definitions: { numbers: inlineValue.json, sources: sources.json },
  };
}

/** Throws a UserError with every fault of the file. */
export function readRunFile(text: SourceText): { readonly run: RunFile; readonly document: JsonDocument } {
  const document = new JsonDocument(text, 'run-file');
  const faults: s.SchemaFault[] = [];
  const run = runFile.read(document.value, [], faults);
  if (faults.length === 0) return { run, document };
  const isData = s.isObject(document.value) && !Object.keys(document.value).some((key) => /^mod/i.test(key));
  const unnamed =
    'A run file needs the key "model", with the path of the model. If this file is data, give it after --data.';
  const shown = isData ? [{ path: [], message: unnamed }] : faults.slice(0, 20);
  const diagnostics = shown.map(({ path, isKey, message }: s.SchemaFault) => {
    const place = document.placeOf(path, isKey ? 'key' : 'value') ?? document.placeOf(path.slice(0, -1));
    return diagnosticAt(place ?? placeIn(text.file), 'run-file', message);
  });
  throw new UserError(diagnostics[0].message, diagnostics);
}
