// Tables and paragraphs, laid out for the width of a terminal.
import type { Column, Table } from '../webview/tables/table';
import { printable, type Output } from './terminal';

const MOST_ROWS = 60;
const GAP = '  ';
const READABLE_WIDTH = 100;

export function paragraph(
  text: string,
  { width }: Output,
  first: string = '',
  rest: string = ' '.repeat(first.length),
): string {
  const lines = [first];
  for (const word of printable(text).split(/\s+/)) {
    const line = lines[lines.length - 1];
    const isFresh = line === first || line === rest;
    if (isFresh || line.length + 1 + word.length < Math.min(width, READABLE_WIDTH))
      lines[lines.length - 1] += isFresh ? word : ` ${word}`;
    else lines.push(rest + word);
  }
  return lines.join('\n');
}

interface Laid {
  readonly column: Column;
  readonly texts: readonly string[];
  readonly width: number;
}

function lineOf(columns: readonly Laid[], cell: (laid: Laid) => string): string {
  return columns.map(cell).join(GAP).trimEnd();
}

function padded(text: string, { column, width }: Laid): string {
  return column.kind === 'number' ? text.padStart(width) : text.padEnd(width);
}

/** Minor columns are dropped if the table would not fit. Prose goes beneath it, for the rows that are marked. */
export function tableText(table: Table, output: Output): string {
  const rows = Array.from({ length: Math.min(table.rowCount, MOST_ROWS) }, (_, row) => row);
  const laid = table.columns.map((column) => {
    const texts = rows.map((row) => printable(column.text(row)).replaceAll('\n', ' '));
    return { column, texts, width: Math.max(column.label.length, ...texts.map(({ length }) => length)) };
  });
  const fits = (columns: readonly Laid[]): boolean =>
    columns.reduce((sum, { width }) => sum + width + GAP.length, 0) <= output.width;
  const isMajor = ({ column }: Laid): boolean => !column.minor;
  const brief = laid.filter(({ column }, j) => j === 0 || column.kind !== 'prose');
  const shown = [laid, laid.filter(isMajor), brief].find(fits) ?? brief.filter(isMajor);
  const prose = laid.filter((each) => !shown.includes(each) && each.column.kind === 'prose');
  const isMarked = (row: number): boolean =>
    table.columns.some(({ tone }) => ['warning', 'error'].includes(tone?.(row) ?? ''));
  return [
    output.paint(printable(table.title), 'bold'),
    output.paint(
      lineOf(shown, (each) => padded(printable(each.column.label), each)),
      'muted',
    ),
    ...rows.map((row) => lineOf(shown, (each) => output.paint(padded(each.texts[row], each), each.column.tone?.(row)))),
    ...(table.rowCount > rows.length
      ? [`... and ${table.rowCount - rows.length} more rows, which --json and --out give.`]
      : []),
    ...prose.flatMap(({ texts }) =>
      rows.filter(isMarked).map((row) => paragraph(`${laid[0].texts[row]}: ${texts[row]}`, output, '', GAP)),
    ),
    ...(table.note ? [output.paint(paragraph(table.note, output), 'muted')] : []),
  ].join('\n');
}
