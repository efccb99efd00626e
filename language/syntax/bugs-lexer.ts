// Langium's lexer for BUGS. It hands the parser only tokens that the grammar accepts, and reports the rest itself.
import type { IToken, TokenType, TokenTypeDictionary } from 'chevrotain';
import type { LangiumCoreServices, Lexer, LexerResult, LexingReport } from 'langium';
import { lexModel, type LexedModel } from './lex-model';
import type { Token } from './tokens';

export type SyntaxReport = LexingReport & Omit<LexedModel, 'tokens'>;

export class BugsLexer implements Lexer {
  readonly definition: TokenTypeDictionary;

  constructor(services: LangiumCoreServices) {
    const types = services.parser.TokenBuilder.buildTokens(services.Grammar) as TokenType[];
    this.definition = Object.fromEntries(types.map((type) => [type.name, type]));
  }

  tokenize(text: string): LexerResult {
    const { tokens, ...found } = lexModel(text);
    const report: SyntaxReport = { diagnostics: [], ...found };
    const convert = (token: Token): IToken => this.toParserToken(token);
    return { tokens: tokens.map(convert), hidden: found.comments.map(convert), errors: [], report };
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
