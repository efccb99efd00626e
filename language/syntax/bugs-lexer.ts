// Langium's lexer for BUGS. It hands the parser only tokens that the grammar accepts, and reports the rest itself.
import type { IToken, TokenType, TokenTypeDictionary } from 'chevrotain';
import type { LangiumCoreServices, Lexer, LexerResult, LexingReport } from 'langium';
import { formatBytes, LIMITS } from '../limits';
import { repair } from './repair';
import { scan } from './scan';
import type { SyntaxFault, Token } from './tokens';

export interface SyntaxReport extends LexingReport {
  readonly faults: readonly SyntaxFault[];
  readonly skippedNames: ReadonlySet<string>;
  readonly comments: readonly Token[];
}

export class BugsLexer implements Lexer {
  readonly definition: TokenTypeDictionary;

  constructor(services: LangiumCoreServices) {
    const types = services.parser.TokenBuilder.buildTokens(services.Grammar) as TokenType[];
    this.definition = Object.fromEntries(types.map((type) => [type.name, type]));
  }

  tokenize(text: string): LexerResult {
    if (text.length > LIMITS.modelBytes) return { tokens: [], hidden: [], errors: [], report: oversized() };
    const scanned = scan(text);
    const { tokens, faults, skippedNames } = repair(scanned.tokens);
    // An open comment swallows the closing braces, which are then no mistake of their own.
    const swallowed = scanned.faults.some(({ code }) => code === 'unclosed-comment');
    const report: SyntaxReport = {
      diagnostics: [],
      faults: [...scanned.faults, ...faults.filter(({ code }) => !swallowed || code !== 'unbalanced-bracket')],
      skippedNames,
      comments: scanned.comments,
    };
    const convert = (token: Token): IToken => this.toParserToken(token);
    return { tokens: tokens.map(convert), hidden: scanned.comments.map(convert), errors: [], report };
  }

  private toParserToken({ kind, text, offset, range, inserted }: Token): IToken {
    const tokenType = this.definition[kind];
    return {
      image: text,
      startOffset: offset,
      endOffset: offset + text.length - 1,
      startLine: range.start.line + 1,
      startColumn: range.start.character + 1,
      endLine: range.end.line + 1,
      endColumn: range.end.character,
      tokenType,
      tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
      isInsertedInRecovery: inserted,
    };
  }
}

function oversized(): SyntaxReport {
  const start = { line: 0, character: 0 };
  const message = `This model is larger than ${formatBytes(LIMITS.modelBytes)}. Put its numbers in a data file, and use loops.`;
  const faults = [{ code: 'too-large', message, range: { start, end: start } }];
  return { diagnostics: [], faults, skippedNames: new Set(), comments: [] };
}
