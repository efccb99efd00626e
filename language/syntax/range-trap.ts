// Ranges such as `1:n-1` and `t+1:n`, where the colon binds tighter than its writer may think.
import type { Binary, Expression } from '../generated/ast';
import { textOf } from './parsed-model';

export interface RangeTrap {
  /** The range that is there, such as `1:n`. */
  readonly actual: Binary;
  /** How the text is read: `(1:n) - 1`. */
  readonly reading: string;
  /** With the sums in brackets: `1:(n-1)`. */
  readonly meant: string;
  readonly hasTermsBefore: boolean;
  readonly hasTermsAfter: boolean;
}

function isSum(expression: Expression): expression is Binary {
  return expression.$type === 'Binary' && (expression.operator === '+' || expression.operator === '-');
}

/** Undefined unless the expression is a sum with one bare range among its terms. */
export function rangeTrap(expression: Expression): RangeTrap | undefined {
  const terms: { sign: string; term: Expression }[] = [];
  let first = expression;
  for (; isSum(first); first = first.left) terms.unshift({ sign: ` ${first.operator} `, term: first.right });
  terms.unshift({ sign: '', term: first });
  const ranges = terms.flatMap(({ term }) => (term.$type === 'Binary' && term.operator === ':' ? [term] : []));
  const ends = textOf(expression).split(':');
  if (terms.length === 1 || ranges.length !== 1 || ends.length !== 2) return undefined;
  const [actual] = ranges;
  const [hasTermsBefore, hasTermsAfter] = [terms[0].term !== actual, terms[terms.length - 1].term !== actual];
  const enclosed = (text: string, isEnclosed: boolean): string => (isEnclosed ? `(${text.trim()})` : text.trim());
  return {
    actual,
    reading: terms.map(({ sign, term }) => sign + enclosed(textOf(term), term === actual)).join(''),
    meant: `${enclosed(ends[0], hasTermsBefore)}:${enclosed(ends[1], hasTermsAfter)}`,
    hasTermsBefore,
    hasTermsAfter,
  };
}
