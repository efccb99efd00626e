// Tokens as the scanner finds them, and the faults that are found among them.
import type { Position, Range } from '../diagnostic';

export interface Token {
  /** The name of a terminal of the grammar, the text of a keyword, or `EOF`, `STRING` or `UNKNOWN`. */
  kind: string;
  readonly text: string;
  readonly offset: number;
  readonly range: Range;
  /** Nothing but space and comments stands before it on its line. */
  readonly startsLine: boolean;
  /** Supplied by the repair, and not in the text. */
  readonly inserted?: boolean;
}

/** A diagnostic that does not yet know its file. */
export interface SyntaxFault {
  readonly code: string;
  readonly message: string;
  readonly range: Range;
  readonly fix?: { readonly title: string; readonly range: Range; readonly newText: string };
}

export function replacement(token: Token, newText: string): SyntaxFault['fix'] {
  const title = newText === '' ? `Remove ${token.text}` : `Replace with ${newText}`;
  return { title, range: token.range, newText };
}

export function insertion(at: Position, newText: string): SyntaxFault['fix'] {
  return { title: `Insert ${newText.trim()}`, range: { start: at, end: at }, newText };
}
