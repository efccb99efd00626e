// Copies one sound expression from the tokens, or abandons the statement with the reason why it is not sound.
import { LIMITS } from '../limits';
import { unclosed, unexpected } from './explain-token';
import type { TokenCursor } from './token-cursor';
import type { Token } from './tokens';

const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '!=']);
const LOGICAL = new Set(['&&', '||']);
const POWERS = new Set(['^', '**']);
const OPERATORS = new Set([...COMPARISONS, ...LOGICAL, ...POWERS, '+', '-', '*', '/', '%*%', ':']);

/** With only its name removed, such an argument would be taken for a precision. */
const PRECISION_FROM = new Map([
  ['sd', '1 / sd^2'],
  ['sdlog', '1 / sdlog^2'],
  ['var', '1 / var'],
]);

export function refuseNesting(cursor: TokenCursor): never {
  const message = `Brackets, calls and loops are nested more than ${LIMITS.modelNesting} deep here. Name some of the parts as nodes of their own.`;
  cursor.abandon({ code: 'too-large', message, range: cursor.peek().range });
}

/** Gives an upper bound on the height of the expression's tree. `depth` counts the brackets and loops around it. */
export function readExpression(cursor: TokenCursor, depth: number): number {
  let operators = 0;
  let tallest = 0;
  let previous: string | undefined;
  let inComparison = false;
  let inSequence = false;
  let signs = 0;
  for (;;) {
    if (previous === undefined || LOGICAL.has(previous)) while (cursor.keepIf('!')) signs++;
    while (cursor.keepIf('-', '+')) signs++;
    if (depth + signs > LIMITS.modelNesting) refuseNesting(cursor);
    tallest = Math.max(tallest, signs + readOperand(cursor, depth + signs));
    const { kind, range } = cursor.peek();
    if (!OPERATORS.has(kind) || (kind === '/' && cursor.peek(1).kind === '/')) return tallest + operators;
    if (COMPARISONS.has(kind) && inComparison) {
      const message = 'Comparisons cannot be chained. Write a < b && b < c, or put brackets around one of them.';
      cursor.abandon({ code: 'syntax-error', message, range });
    }
    if (kind === ':' && inSequence) {
      cursor.abandon({ code: 'syntax-error', message: 'A range has one colon, as in 1:n, and steps by 1.', range });
    }
    if (++operators + tallest > LIMITS.operators) {
      const message = `This expression has more than ${LIMITS.operators} operators in a row. Use sum() or inprod(), or name some of its parts.`;
      cursor.abandon({ code: 'too-large', message, range });
    }
    inComparison = COMPARISONS.has(kind) || (inComparison && !LOGICAL.has(kind));
    inSequence = kind === ':' || (inSequence && POWERS.has(kind));
    signs = POWERS.has(kind) ? signs + 1 : 0;
    previous = cursor.keep().kind;
  }
}

function readOperand(cursor: TokenCursor, depth: number): number {
  if (cursor.keepIf('NUMBER')) return 1;
  let height: number;
  if (cursor.at('(')) {
    const opener = cursor.keep();
    height = 1 + readExpression(cursor, depth + 1);
    close(cursor, opener, ')');
  } else if (!cursor.at('ID') || (cursor.peek().startsLine && cursor.atStatement())) {
    cursor.abandon(unexpected(cursor, 'a number, a name or an opening bracket'));
  } else if (cursor.atWord('if') && cursor.peek(1).kind === '(') {
    const message = 'BUGS has no if and else. Choose between two values with ifelse(condition, a, b).';
    cursor.abandon({ code: 'if-statement', message, range: cursor.peek().range });
  } else if (cursor.peek(1).kind === '(') {
    cursor.keep();
    height = readArguments(cursor, depth);
  } else {
    height = readVariable(cursor, depth);
  }
  if (cursor.at('[')) {
    const message =
      cursor.peek(-1).kind === ']'
        ? 'All the indices of an array go in one pair of brackets, as in x[i, j].'
        : 'Only a name can be indexed. Give this value a name in a relation of its own, then index the name.';
    cursor.abandon({ code: 'syntax-error', message, range: cursor.peek().range });
  }
  return height;
}

/** From the opening bracket of a call to its closing one. */
export function readArguments(cursor: TokenCursor, depth: number): number {
  const opener = cursor.keep();
  let height = 0;
  if (!cursor.at(')')) {
    do {
      dropArgumentName(cursor);
      height = Math.max(height, readExpression(cursor, depth + 1));
    } while (cursor.keepIf(','));
  }
  close(cursor, opener, ')');
  return height + 1;
}

export function readVariable(cursor: TokenCursor, depth: number): number {
  if (!cursor.keepIf('ID')) cursor.abandon(unexpected(cursor, 'the name of a node'));
  if (!cursor.at('[')) return 1;
  const opener = cursor.keep();
  if (cursor.at('[')) {
    const message = 'BUGS has no lists, so no [[ ]]. An index takes one pair of brackets, as in x[i].';
    cursor.abandon({ code: 'syntax-error', message, range: cursor.peek().range });
  }
  let height = 0;
  do {
    if (!cursor.at(',', ']')) height = Math.max(height, readExpression(cursor, depth + 1));
  } while (cursor.keepIf(','));
  close(cursor, opener, ']');
  return height + 1;
}

export function close(cursor: TokenCursor, opener: Token, closer: string): void {
  if (!cursor.keepIf(closer)) cursor.abandon(unclosed(cursor, opener));
}

/** `dnorm(mean = 0, sd = 1)`. No fix is offered, since R's arguments are often not those of BUGS. */
function dropArgumentName(cursor: TokenCursor): void {
  if (!cursor.at('ID') || cursor.peek(1).kind !== '=' || cursor.peek().startsLine) return;
  const range = { start: cursor.peek().range.start, end: cursor.peek(1).range.end };
  const { text } = cursor.peek();
  const precision = PRECISION_FROM.get(text);
  const advice = precision
    ? `A normal takes a precision there: write ${precision}.`
    : `Remove "${text} =", or write == to compare.`;
  const message = `Arguments have no names in BUGS: they go by position. ${advice}`;
  cursor.abandon({ code: 'syntax-error', message, range });
}
