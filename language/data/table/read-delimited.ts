// Reads CSV, TSV and other tables of text.
import type { Dataset, ReadContext } from '../dataset';
import type { SourceText } from '../source-text';
import { detectDelimiter } from './detect-delimiter';
import type { Grid, Row } from './grid';
import { RowSplitter, type Span, type TextRow } from './split-rows';
import { tableDataset } from './table-dataset';
import { tableOfGrid } from './table-of-grid';

/** The line by which a file tells Excel its delimiter. */
const DELIMITER_LINE = /^"?sep=([,;\t|])"?[,;]*(\r\n?|\n)/i;

export function readDelimited(source: SourceText, context: ReadContext): Dataset {
  const declared = DELIMITER_LINE.exec(source.text);
  const delimiter = context.options.delimiter ?? declared?.[1] ?? detectDelimiter(source, context.options);
  const splitter = new RowSplitter(source, delimiter);
  let last: { readonly row: Row; readonly spans: readonly Span[] } | undefined;
  const spanOf = (row: Row, column: number): Span => {
    if (last?.row !== row) last = { row, spans: splitter.spansOf(row as TextRow) };
    return last.spans[column] ?? last.spans.at(-1) ?? { offset: (row as TextRow).offset, length: 0, isQuoted: false };
  };
  const grid: Grid = {
    file: source.file,
    rows: splitter.rows(declared?.[0].length ?? 0),
    delimiter,
    placeOf: (row, column) => source.place(spanOf(row, column).offset, spanOf(row, column).length),
    isQuoted: (row, column) => spanOf(row, column).isQuoted,
  };
  return tableDataset(tableOfGrid(grid, context), context);
}
