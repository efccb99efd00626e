// Says why a token cannot stand where it does, in terms of what its writer probably meant.
import type { TokenCursor } from './token-cursor';
import { insertion, replacement, type SyntaxFault, type Token } from './tokens';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
]);

const FOREIGN_SIGNS = new Map<string, { readonly advice: string; readonly instead?: string }>([
  ['&', { advice: 'In BUGS, "and" is written &&.', instead: '&&' }],
  ['|', { advice: 'In BUGS, "or" is written ||.', instead: '||' }],
  ['%%', { advice: 'BUGS has no %% operator. For the remainder of a / b, write a - b * trunc(a / b).' }],
  ['%/%', { advice: 'BUGS has no %/% operator. For the whole part of a / b, write trunc(a / b).' }],
  ['?', { advice: 'BUGS has no ? operator. Choose between two values with ifelse(condition, a, b).' }],
  ['$', { advice: 'BUGS has no lists or data frames, so no $. Give each column as data under its own name.' }],
  ['.', { advice: 'A name must begin with a letter, and a number needs a digit.' }],
]);

export function describe(token: Token): string {
  if (token.kind === 'EOF') return 'the end of the file';
  return `"${token.text.length > 30 ? `${token.text.slice(0, 30)}...` : token.text}"`;
}

/** The fault at the cursor, where `wanted` should have come. */
export function unexpected(cursor: TokenCursor, wanted: string): SyntaxFault {
  const token = cursor.peek();
  const previous = cursor.peek(-1);
  const known = foreignToken(cursor);
  if (known) return known;
  if (token.startsLine && token !== previous && (cursor.at('EOF', '}') || cursor.atStatement())) {
    const message = `This statement is not finished: ${wanted} must follow ${describe(previous)}.`;
    return { code: 'syntax-error', message, range: previous.range };
  }
  return { code: 'syntax-error', message: `Expected ${wanted}, but found ${describe(token)}.`, range: token.range };
}

/** The fault at the cursor, where the bracket `opener` should have been closed. */
export function unclosed(cursor: TokenCursor, opener: Token): SyntaxFault {
  const token = cursor.peek();
  const closer = CLOSERS.get(opener.kind) ?? ')';
  const known = foreignToken(cursor);
  if (known) return known;
  if (cursor.at(')', ']') && !closedLater(cursor, closer)) {
    const message = `The ${opener.text} before it needs a ${closer} to close it, but here is ${token.text}.`;
    const fix =
      closedLater(cursor, token.kind) || isWanted(cursor)
        ? insertion(token.range.start, closer)
        : replacement(token, closer);
    return { code: 'unbalanced-bracket', message, range: token.range, fix };
  }
  if (cursor.at(')', ']')) return strayCloser(token);
  if (!closedLater(cursor, closer)) {
    const message = `This ${opener.text} is never closed: a ${closer} is missing.`;
    return {
      code: 'unbalanced-bracket',
      message,
      range: opener.range,
      fix: insertion(cursor.peek(-1).range.end, closer),
    };
  }
  if (cursor.at('<-')) {
    const message =
      '<- defines a node, and cannot stand inside an expression. To compare with a negative number, write < - with a space.';
    return { code: 'syntax-error', message, range: token.range, fix: replacement(token, ' < -') };
  }
  if (cursor.at('=')) {
    const message = '= cannot stand inside brackets. Arguments have no names in BUGS, and a comparison is written ==.';
    return { code: 'syntax-error', message, range: token.range };
  }
  return missingOperator(cursor, 'An operator or a comma') ?? unexpected(cursor, `a comma or ${closer}`);
}

export function strayCloser(token: Token): SyntaxFault {
  const message = `This ${token.text} closes nothing.`;
  return { code: 'unbalanced-bracket', message, range: token.range, fix: replacement(token, '') };
}

/** Two values side by side, as in `2x` or `a (b + c)`. */
export function missingOperator(cursor: TokenCursor, what: string): SyntaxFault | undefined {
  const token = cursor.peek();
  const previous = cursor.peek(-1);
  if (!cursor.at('ID', 'NUMBER', '(')) return undefined;
  if (previous.kind === 'NUMBER' && token.text === 'L') {
    const message = `BUGS has no L after whole numbers: write ${previous.text}.`;
    return { code: 'syntax-error', message, range: token.range, fix: replacement(token, '') };
  }
  const message = `${what} is missing between ${describe(previous)} and ${describe(token)}. A product needs its *.`;
  return { code: 'syntax-error', message, range: token.range };
}

/** A token of R or of another language, which has no place anywhere in BUGS. */
export function foreignToken(cursor: TokenCursor): SyntaxFault | undefined {
  const token = cursor.peek();
  const { range } = token;
  if (token.kind === 'STRING' || /^["'\u2018\u2019\u201C\u201D]$/.test(token.text)) {
    const message =
      'A model holds no quotes or text. Number the categories, and leave out quotes that came along from an R script.';
    return { code: 'syntax-error', message, range };
  }
  if (token.kind === '/' && cursor.peek(1).kind === '/') {
    const slashes = { ...token, range: { start: range.start, end: cursor.peek(1).range.end } };
    const message = 'A comment begins with #, not with //.';
    return { code: 'syntax-error', message, range: slashes.range, fix: replacement(slashes, '#') };
  }
  if (token.kind !== 'UNKNOWN') return undefined;
  const sign = FOREIGN_SIGNS.get(token.text);
  if (sign) {
    const fix = sign.instead === undefined ? undefined : replacement(token, sign.instead);
    return { code: 'syntax-error', message: sign.advice, range, fix };
  }
  if (token.text.length > 2) return { code: 'syntax-error', message: `BUGS has no ${token.text} operator.`, range };
  const point = (token.text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const message = `The character ${token.text < ' ' ? '' : `${token.text} `}(U+${point}) has no meaning in BUGS.`;
  return { code: 'unusual-character', message, range, fix: replacement(token, '') };
}

/** Whether the rest of the statement has a `closer` to spare. */
function closedLater(cursor: TokenCursor, closer: string): boolean {
  const start = cursor.index;
  let depth = cursor.at(closer) ? 1 : 0;
  for (; depth >= 0 && !cursor.at('EOF', '{', '}', '~'); cursor.index++) {
    if (cursor.peek().startsLine && cursor.atStatement()) break;
    if (CLOSERS.get(cursor.peek().kind) === closer) depth++;
    if (cursor.at(closer)) depth--;
  }
  cursor.index = start;
  return depth < 0;
}

/** Whether the closing bracket at the cursor belongs to an earlier bracket on its line. */
function isWanted(cursor: TokenCursor): boolean {
  const { kind } = cursor.peek();
  let depth = 0;
  for (let back = -1; cursor.index + back >= 0; back--) {
    const token = cursor.peek(back);
    depth += CLOSERS.get(token.kind) === kind ? 1 : token.kind === kind ? -1 : 0;
    if (depth > 0 || token.startsLine) break;
  }
  return depth > 0;
}
