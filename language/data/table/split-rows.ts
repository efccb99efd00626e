// Splits delimited text into rows and cells. CSV libraries do not say where each cell stands, which messages need.
import { refuse, type SourceText } from '../source-text';
import type { Row } from './grid';
import { refuseLargeTable } from './table';

export interface TextRow extends Row {
  readonly offset: number;
  readonly cells: readonly string[];
}

export interface Span {
  readonly offset: number;
  readonly length: number;
  readonly isQuoted: boolean;
}

/** Text mode on Windows doubles the carriage return of a file that already has one. */
const LINE_END = /\r\r\n|\r\n?|\n/y;
const INVISIBLE = /[\u200b-\u200f\u2060\ufeff]/g;

/** `delimiter` is one character; ' ' stands for any run of spaces and tabs, and '' for none. */
export class RowSplitter {
  private position = 0;
  private readonly padding: RegExp;
  private readonly bareCell: RegExp;

  constructor(
    private readonly source: SourceText,
    private readonly delimiter: string,
  ) {
    this.padding = delimiter === '\t' ? / */y : /[ \t]*/y;
    this.bareCell = new RegExp(`[^${delimiter === ' ' ? ' \t' : delimiter}\r\n]*`, 'y');
  }

  rows(start: number, most: number = Infinity): TextRow[] {
    const rows: TextRow[] = [];
    let cellCount = 0;
    for (this.position = start; this.position < this.source.text.length && rows.length < most; this.match(LINE_END)) {
      const offset = this.position;
      // A copy has no spare room, which would triple the memory of a narrow table.
      const cells = this.readRow().slice();
      rows.push({ number: this.source.position(offset).line + 1, offset, cells });
      cellCount += cells.length;
      if (rows.length % 1024 === 0) refuseLargeTable(this.source.place(offset), rows.length, cellCount / rows.length);
    }
    return rows;
  }

  spansOf(row: TextRow): Span[] {
    const spans: Span[] = [];
    this.position = row.offset;
    this.readRow(spans);
    return spans;
  }

  private match(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.position);
    if (pattern.test(this.source.text)) this.position = pattern.lastIndex;
    return this.source.text.slice(start, this.position);
  }

  private atLineEnd(): boolean {
    const next = this.source.text[this.position];
    return next === undefined || next === '\n' || next === '\r';
  }

  private readRow(spans?: Span[]): string[] {
    const cells: string[] = [];
    this.match(this.padding);
    if (this.atLineEnd()) return cells;
    for (;;) {
      const offset = this.position;
      const isQuoted = this.source.text[offset] === '"';
      const text = isQuoted ? this.readQuoted() : this.match(this.bareCell);
      cells.push(text.replace(INVISIBLE, '').trim());
      spans?.push({ offset: offset + Number(isQuoted), length: text.trimEnd().length, isQuoted });
      if (cells.length % 1024 === 0) refuseLargeTable(this.source.place(offset), 1, cells.length);
      if (this.delimiter === ' ') this.match(this.padding);
      if (this.atLineEnd()) return cells;
      if (this.delimiter !== ' ') this.position++;
      this.match(this.padding);
    }
  }

  private readQuoted(): string {
    const { text } = this.source;
    const start = this.position;
    let end = text.indexOf('"', start + 1);
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
    this.position = end + 1;
    const inside = text.slice(start + 1, end);
    const rest = end < 0 ? '' : this.match(this.bareCell);
    // A stray quote would swallow every row up to the next one.
    if (end < 0 || (rest.trim() !== '' && /[\r\n]/.test(inside))) {
      const row = this.source.position(start).line + 1;
      refuse(this.source.place(start), 'data-syntax', `Row ${row}: this quotation mark is never closed.`);
    }
    return inside.replaceAll('""', '"') + rest;
  }
}
