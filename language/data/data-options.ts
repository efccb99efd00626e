// How a run file may tell a reader what a data file does not say for itself. docs/data-files.md explains each key.

export interface PivotOptions {
  readonly rows: string;
  readonly columns: string;
}

export interface DataOptions {
  readonly encoding?: string;
  readonly sheet?: string | number;
  readonly object?: string;
  readonly fill?: 'row' | 'column';
  readonly delimiter?: string;
  readonly decimal?: '.' | ',';
  readonly header?: number | boolean | readonly string[];
  readonly firstRow?: number;
  readonly lastRow?: number;
  readonly missing?: readonly (string | number)[];
  readonly emptyRows?: 'missing' | 'skip';
  /** Headers to keep, or the names that the model uses, each with its header. */
  readonly columns?: readonly string[] | Readonly<Record<string, string>>;
  /** Headers, each with the name that the model uses. */
  readonly rename?: Readonly<Record<string, string>>;
  readonly levels?: readonly string[] | Readonly<Record<string, readonly string[]>>;
  readonly matrix?: string;
  readonly transpose?: boolean;
  readonly pivot?: PivotOptions;
  readonly time?: string | boolean;
  readonly fillGaps?: boolean;
  readonly rowCount?: string;
  readonly columnCount?: string;
}

const TABLE_OPTIONS = [
  'levels',
  'matrix',
  'transpose',
  'pivot',
  'time',
  'fillGaps',
  'rowCount',
  'columnCount',
  'missing',
] as const;

const GRID_OPTIONS = ['header', 'firstRow', 'lastRow', 'emptyRows', 'decimal'] as const;

/** Every format takes `columns` and `rename`. An option that its reader would ignore is refused. */
export const OPTIONS_OF_FORMAT = {
  'a text table': [...TABLE_OPTIONS, ...GRID_OPTIONS, 'encoding', 'delimiter'],
  'an Excel workbook': [...TABLE_OPTIONS, ...GRID_OPTIONS, 'sheet'],
  'a JSON file': [...TABLE_OPTIONS, 'encoding'],
  'an R or WinBUGS file': [...TABLE_OPTIONS, 'encoding', 'object', 'fill'],
  'a WinBUGS rectangular file': ['encoding'],
  'a saved R object': [...TABLE_OPTIONS, 'object'],
} as const satisfies Record<string, readonly (keyof DataOptions)[]>;

export type Format = keyof typeof OPTIONS_OF_FORMAT;

/** The first option given that makes sense for a table only. */
export function tableOptionIn(options: DataOptions): keyof DataOptions | undefined {
  return TABLE_OPTIONS.find((key) => options[key] !== undefined);
}
