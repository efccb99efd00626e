// A table with the run file's options applied to its columns: which are kept, their names, and how each is read.
import type { Place } from '../../diagnostic';
import type { ReadContext, Variable } from '../dataset';
import { findHeader, nameOfHeader, select } from '../select-entries';
import { isDate, decimalYears } from './dates';
import { ColumnReader } from './column-reader';
import type { Column, Table } from './table';

export interface NamedColumn {
  readonly column: Column;
  /** What the model calls it. Empty for a column without a header. */
  readonly name: string;
  readonly isAsked: boolean;
}

export class NamedTable {
  readonly all: readonly Column[];
  readonly kept: readonly NamedColumn[];
  readonly rowCount: number;
  private readonly byColumn: ReadonlyMap<Column, NamedColumn>;
  private readonly reader: ColumnReader;
  private readonly levels = new Map<Column, readonly string[] | undefined>();

  constructor(
    table: Table,
    readonly context: ReadContext,
  ) {
    this.reader = new ColumnReader(table, context.options);
    this.all = this.reader.columns;
    this.rowCount = this.all[0]?.cells.length ?? 0;
    this.kept = select(
      this.all.map(({ header }) => header),
      context,
    ).map(({ index, name, isAsked }) => ({
      column: this.all[index],
      name: name ?? nameOfHeader(this.all[index].header),
      isAsked,
    }));
    this.byColumn = new Map(this.kept.map((each) => [each.column, each]));
    const { levels = [] } = context.options;
    const orders: [string, readonly string[] | undefined][] = Array.isArray(levels)
      ? levels.map((name) => [name, undefined])
      : Object.entries(levels);
    orders.forEach(([name, order], index) => {
      const place = context.placeOfOption('levels', Array.isArray(levels) ? index : name);
      this.levels.set(this.find(name, place).column, order);
    });
  }

  /** The column that an option names, by its new name or its header, whether it is kept or not. */
  find(name: string, place: Place): NamedColumn {
    const renamed = this.kept.find((each) => each.isAsked && each.name === name);
    return (
      renamed ??
      this.named(
        this.all[
          findHeader(
            this.all.map(({ header }) => header),
            name,
            place,
          )
        ],
      )
    );
  }

  named(column: Column): NamedColumn {
    return this.byColumn.get(column) ?? { column, name: nameOfHeader(column.header), isAsked: false };
  }

  isNumbered(column: Column): boolean {
    return this.levels.has(column) || column.levels !== undefined;
  }

  /** Throws a UserError if the column is not numbers, and was not to be numbered. */
  read(column: Column): Variable {
    return this.levels.has(column) ? this.labels(column) : this.reader.numbers(column);
  }

  labels(column: Column): Variable {
    return this.reader.labels(column, this.levels.get(column));
  }

  /** Like `read`, but dates become decimal years, and a factor gives its labels rather than its codes. */
  times(column: Column): Variable {
    if (!column.cells.some((cell) => isDate(String(cell))))
      return this.reader.numbers({ ...column, levels: undefined });
    return {
      array: { dims: [this.rowCount], values: decimalYears(column), place: column.place, placeOf: column.placeOf },
    };
  }
}
