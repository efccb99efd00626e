// Parses a model's text into its syntax tree and syntax diagnostics. It never throws, whatever the text.
import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumParser,
  type ParseResult,
} from 'langium';
import type { Program } from '../generated/ast';
import { BugsGeneratedModule, BugsGeneratedSharedModule } from '../generated/module';
import type { SyntaxReport } from './bugs-lexer';
import { BugsSyntaxModule } from './bugs-module';
import { faultOfWholeText, toDiagnostic } from './lex-model';
import type { ParsedModel } from './parsed-model';

export type { ParsedModel };

let parser: LangiumParser | undefined;

export function parseModel(text: string, file: string): ParsedModel {
  parser ??= createParser();
  return modelOf(parser.parse<Program>(text), text, file);
}

/** The same, from the parse result of a Langium document whose services include `BugsSyntaxModule`. */
export function modelOf(result: ParseResult, text: string, file: string): ParsedModel {
  const { faults, skippedNames, comments } = result.lexerReport as SyntaxReport;
  const unrepaired = result.parserErrors.map(({ message }) => faultOfWholeText('syntax-error', message));
  const diagnostics = [...faults, ...unrepaired].map((fault) => toDiagnostic(fault, file));
  return { file, text, program: result.value as Program, diagnostics, skippedNames, comments };
}

function createParser(): LangiumParser {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), BugsGeneratedSharedModule);
  return inject(createDefaultCoreModule({ shared }), BugsGeneratedModule, BugsSyntaxModule).parser.LangiumParser;
}
