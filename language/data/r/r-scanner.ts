// The tokens of the part of R's syntax that data files use.
import type { Place } from '../../diagnostic';
import { refuse, type FileCode, type SourceText } from '../source-text';
import { quoted } from '../wording';

export type TokenKind = 'number' | 'name' | 'text' | 'symbol' | 'end';

const BLANK = /(?:\s+|#.*)/y;
const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ['number', /0[xX][\da-fA-F]+(?:\.[\da-fA-F]*)?(?:[pP][-+]?\d+)?L?|(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?L?/y],
  ['symbol', /<-|[(),=:;+\-\u2212]/y],
  ['name', /[\p{L}._][\p{L}\d._]*/uy],
];

export class RScanner {
  kind: TokenKind = 'end';
  /** Without quotes. */
  text = '';
  offset = 0;
  /** Whether a line ends between this token and the one before. */
  startsLine = true;
  /** Where the token before this one ends. */
  previousEnd = 0;
  private end = 0;

  constructor(readonly source: SourceText) {}

  /** Goes to the token at or after an offset. */
  seek(offset: number): void {
    const { text } = this.source;
    let start = offset;
    for (BLANK.lastIndex = start; BLANK.test(text);) start = BLANK.lastIndex;
    this.startsLine = offset === 0 || (start > offset && /[\r\n]/.test(text.slice(offset, start)));
    this.previousEnd = offset;
    this.offset = start;
    if (start >= text.length) return this.set('end', '', start);
    if ('"\'`'.includes(text[start])) return this.scanQuoted(text[start]);
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = start;
      if (pattern.test(text))
        return this.set(kind, text.slice(start, pattern.lastIndex).replace('\u2212', '-'), pattern.lastIndex);
    }
    this.set('symbol', text[start], start + 1);
  }

  advance(): void {
    this.seek(this.end);
  }

  is(symbol: string): boolean {
    return this.kind === 'symbol' && this.text === symbol;
  }

  accept(symbol: string): boolean {
    if (!this.is(symbol)) return false;
    this.advance();
    return true;
  }

  /** Whether one of these symbols comes after this token. */
  isFollowedBy(...symbols: readonly string[]): boolean {
    const { kind, text, offset, startsLine, previousEnd, end } = this;
    this.advance();
    const found = symbols.some((symbol) => this.is(symbol));
    Object.assign(this, { kind, text, offset, startsLine, previousEnd, end });
    return found;
  }

  /** Of this token, less its quotes. */
  place(): Place {
    const quotes = this.kind === 'text' ? 1 : 0;
    return this.source.place(this.offset + quotes, this.end - this.offset - 2 * quotes);
  }

  fail(message: string, code: FileCode = 'data-syntax'): never {
    return refuse(this.place(), code, message);
  }

  expected(what: string): never {
    if (this.kind === 'end') return this.fail(`Expected ${what}, but the file ends.`);
    const hint = '*/^[$'.includes(this.text)
      ? ' A data file is read, never run, so it can hold plain values only.'
      : '';
    return this.fail(`Expected ${what}, but found ${quoted(this.text)}.${hint}`);
  }

  private set(kind: TokenKind, text: string, end: number): void {
    this.kind = kind;
    this.text = text;
    this.end = end;
  }

  private scanQuoted(quote: string): void {
    const { text } = this.source;
    let end = this.offset + 1;
    while (end < text.length && text[end] !== quote) end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length)
      refuse(this.source.place(this.offset), 'data-syntax', 'This quotation mark is never closed.');
    this.set('text', text.slice(this.offset + 1, end).replace(/\\(["'`\\])/g, '$1'), end + 1);
  }
}

export function numberOfToken(token: string): number {
  const hex = /^0[xX]([\da-fA-F]+)(?:\.([\da-fA-F]*))?(?:[pP]([-+]?\d+))?/.exec(token);
  if (!hex) return Number(/[LdD]/.test(token) ? token.replace('L', '').replace(/[dD]/, 'e') : token);
  const [, whole, fraction = '', exponent = '0'] = hex;
  return (parseInt(whole + fraction, 16) / 16 ** fraction.length) * 2 ** Number(exponent);
}
