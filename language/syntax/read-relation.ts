// Copies one sound relation or loop header from the tokens, or abandons it with the reason why it is not sound.
import { findFunction } from '../catalogue/catalogue';
import { foreignToken, missingOperator, strayCloser, unexpected } from './explain-token';
import { close, readArguments, readExpression, readVariable } from './read-expression';
import type { TokenCursor } from './token-cursor';
import { insertion, replacement } from './tokens';

export function readLoopHeader(cursor: TokenCursor, depth: number): void {
  cursor.keep('for');
  if (!cursor.at('(')) cursor.abandon(unexpected(cursor, 'a bracket, as in for (i in 1:n)'));
  const opener = cursor.keep();
  if (!cursor.keepIf('ID')) cursor.abandon(unexpected(cursor, "the name of the loop's counter"));
  if (cursor.atWord('in')) cursor.keep('in');
  else cursor.abandon(unexpected(cursor, '"in", as in for (i in 1:n)'));
  readExpression(cursor, depth);
  close(cursor, opener, ')');
}

export function readRelation(cursor: TokenCursor, depth: number): void {
  if (!cursor.at('ID')) cursor.abandon(unexpected(cursor, 'a relation (with ~ or <-) or a for loop'));
  const first = cursor.peek();
  const linked = cursor.peek(1).kind === '(';
  if (linked) {
    if (atBounds(cursor, 0) && !cursor.atStatement()) {
      const message = `${first.text}(,) can only follow a distribution, as in x ~ dnorm(0, 1) ${first.text}(0, ).`;
      cursor.abandon({ code: 'syntax-error', message, range: first.range });
    }
    cursor.keep();
    const opener = cursor.keep();
    readVariable(cursor, depth);
    if (first.text === 'D' && cursor.keepIf(',')) readVariable(cursor, depth);
    close(cursor, opener, ')');
  } else {
    readVariable(cursor, depth);
  }
  if (cursor.at('~') && linked) {
    const message = findFunction(first.text)
      ? `A function such as ${first.text}() goes only with <-. Give the transformed value a name and a distribution, and compute this node from it. Transform data in a data block.`
      : `An index takes square brackets, as in ${first.text}[i].`;
    cursor.abandon({ code: 'syntax-error', message, range: first.range });
  }
  if (cursor.keepIf('~')) readDistribution(cursor, depth);
  else if (cursor.keepIf('<-', '=')) readExpression(cursor, depth);
  else refuseSign(cursor);
  expectEnd(cursor);
}

function refuseSign(cursor: TokenCursor): never {
  const token = cursor.peek();
  if (token.kind === '<' && cursor.peek(1).kind === '-') {
    const arrow = { ...token, range: { start: token.range.start, end: cursor.peek(1).range.end } };
    const message = 'The arrow <- is written with no space inside it.';
    cursor.abandon({ code: 'syntax-error', message, range: arrow.range, fix: replacement(arrow, '<-') });
  }
  if (token.kind === '==') {
    const message = '== compares two values. A node is defined with <-.';
    cursor.abandon({ code: 'syntax-error', message, range: token.range, fix: replacement(token, '<-') });
  }
  const fault = unexpected(cursor, '~ or <-');
  const isOperator = !token.startsLine && cursor.at('+', '-', '*', '/', '^') && !foreignToken(cursor);
  const advice = ' The left side of a relation is one node, not a formula.';
  cursor.abandon(isOperator ? { ...fault, message: fault.message + advice } : fault);
}

function readDistribution(cursor: TokenCursor, depth: number): void {
  if (!cursor.at('ID') || (cursor.peek().startsLine && cursor.atStatement())) {
    cursor.abandon(unexpected(cursor, 'a distribution, such as dnorm(0, 1),'));
  }
  if (atBounds(cursor, 0)) {
    const message = 'Bounds come after their distribution, as in dnorm(0, 1) T(0, ).';
    cursor.abandon({ code: 'syntax-error', message, range: cursor.peek().range });
  }
  cursor.keep();
  if (cursor.at('(')) readArguments(cursor, depth);
  if (cursor.at('+', '-', '*', '/', '^', '[') && !foreignToken(cursor)) {
    const message =
      'Only a distribution can stand after ~. A value that is computed takes <-, in a relation of its own.';
    cursor.abandon({ code: 'syntax-error', message, range: cursor.peek().range });
  }
  refuseMisspeltBounds(cursor);
  const joined = cursor.at('JOINER');
  if (!atBounds(cursor, joined ? 1 : 0)) return;
  if (joined) cursor.keep();
  const { text } = cursor.keep('BOUND');
  const opener = cursor.keep();
  if (!cursor.at(',', ')')) readExpression(cursor, depth + 1);
  if (cursor.at(')')) {
    const message = `${text}(,) needs a comma between its lower and upper bound, even where one is left out: ${text}(0, ).`;
    const { range } = cursor.peek();
    cursor.abandon({ code: 'syntax-error', message, range, fix: insertion(range.start, ', ') });
  }
  close(cursor, opener, ',');
  if (!cursor.at(')')) readExpression(cursor, depth + 1);
  close(cursor, opener, ')');
}

/** Stan's `T[0, ]`, or `t(0, )`. */
function refuseMisspeltBounds(cursor: TokenCursor): void {
  const token = cursor.peek();
  const written = token.text + cursor.peek(1).text;
  if (token.startsLine || !['T[', 't(', 'i('].includes(written) || cursor.atStatement()) return;
  const letter = token.text.toUpperCase();
  const message = `Bounds are written with a capital letter and round brackets: ${letter}(lower, upper).`;
  const fix = letter === token.text ? undefined : replacement(token, letter);
  cursor.abandon({ code: 'syntax-error', message, range: token.range, fix });
}

function atBounds(cursor: TokenCursor, ahead: number): boolean {
  return ['T', 'I', 'C'].some((word) => cursor.atWord(word, ahead)) && cursor.peek(ahead + 1).kind === '(';
}

/** What follows on the same line must be another statement. */
function expectEnd(cursor: TokenCursor): void {
  if (cursor.at(')', ']')) cursor.abandon(strayCloser(cursor.peek()));
  if (cursor.peek().startsLine || cursor.at(';', '}') || cursor.atStatement()) return;
  if (atBounds(cursor, cursor.at('JOINER') ? 1 : 0)) {
    const message =
      'Bounds can only follow a distribution, and only once. To limit a computed value, use min() and max().';
    cursor.abandon({ code: 'syntax-error', message, range: cursor.peek().range });
  }
  if (cursor.at(',') && cursor.peek(-1).kind === 'NUMBER' && cursor.peek(1).kind === 'NUMBER') {
    const comma = cursor.peek();
    const message = 'A decimal number is written with a point, not a comma.';
    cursor.abandon({ code: 'syntax-error', message, range: comma.range, fix: replacement(comma, '.') });
  }
  cursor.abandon(missingOperator(cursor, 'An operator') ?? unexpected(cursor, 'the end of the statement'));
}
