// A position in the tokens, from which the repair copies sound tokens to its output.
import type { SyntaxFault, Token } from './tokens';

/** Ends the reading of a statement. Not an Error, since a stack trace for each one would be slow and of no use. */
export class Abandoned {
  constructor(readonly fault: SyntaxFault) {}
}

const RELATION_SIGNS = new Set(['~', '<-', '=']);
const LONGEST_TARGET = 200;

export class TokenCursor {
  index = 0;
  readonly output: Token[] = [];
  readonly faults: SyntaxFault[] = [];

  constructor(readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.index + ahead, this.tokens.length - 1))];
  }

  at(...kinds: string[]): boolean {
    return kinds.includes(this.peek().kind);
  }

  atWord(word: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === 'ID' && token.text === word;
  }

  /** Copies the next token to the output, as another kind if one is given. */
  keep(kind?: string): Token {
    const token = this.skip();
    this.output.push(kind === undefined ? token : { ...token, kind });
    return token;
  }

  keepIf(...kinds: string[]): boolean {
    if (!this.at(...kinds)) return false;
    this.keep();
    return true;
  }

  skip(): Token {
    const token = this.peek();
    if (token.kind !== 'EOF') this.index++;
    return token;
  }

  insert(kind: string): void {
    this.output.push({ ...this.peek(), kind, text: kind, inserted: true });
  }

  abandon(fault: SyntaxFault): never {
    throw new Abandoned(fault);
  }

  /** Whether a loop or a relation plainly begins here. */
  atStatement(): boolean {
    if (!this.at('ID')) return false;
    if (this.peek(1).kind === '(' && ['for', 'if', 'while'].includes(this.peek().text)) return true;
    let depth = 0;
    for (let ahead = 1; ahead < LONGEST_TARGET; ahead++) {
      const { kind } = this.peek(ahead);
      if (kind === '[' || kind === '(') depth++;
      else if (depth === 0 || kind === 'EOF' || RELATION_SIGNS.has(kind))
        return depth === 0 && RELATION_SIGNS.has(kind);
      else if (kind === ']' || kind === ')') depth--;
    }
    return false;
  }
}
