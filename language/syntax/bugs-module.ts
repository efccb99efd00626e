// The Langium services that differ from the defaults. The language server injects them after the generated module.
import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { BugsLexer } from './bugs-lexer';

export const BugsSyntaxModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: { Lexer: (services) => new BugsLexer(services) },
};
