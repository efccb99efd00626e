// What both parsers start from: tokens that the grammar accepts, and a diagnostic for each thing that was left out.
import type { Diagnostic } from '../diagnostic';
import { formatBytes, LIMITS } from '../limits';
import { repair } from './repair';
import { scan } from './scan';
import type { SyntaxFault, Token } from './tokens';

export interface LexedModel {
  readonly tokens: readonly Token[];
  readonly faults: readonly SyntaxFault[];
  readonly skippedNames: ReadonlySet<string>;
  readonly comments: readonly Token[];
}

export function lexModel(text: string): LexedModel {
  if (text.length > LIMITS.modelBytes) {
    const message = `This model is larger than ${formatBytes(LIMITS.modelBytes)}. Put its numbers in a data file, and use loops.`;
    return { tokens: [], faults: [faultOfWholeText('too-large', message)], skippedNames: new Set(), comments: [] };
  }
  const scanned = scan(text);
  const { tokens, faults, skippedNames } = repair(scanned.tokens);
  // An open comment swallows the closing braces, which are then no mistake of their own.
  const swallowed = scanned.faults.some(({ code }) => code === 'unclosed-comment');
  const others = faults.filter(({ code }) => !swallowed || code !== 'unbalanced-bracket');
  return { tokens, faults: [...scanned.faults, ...others], skippedNames, comments: scanned.comments };
}

export function faultOfWholeText(code: string, message: string): SyntaxFault {
  const start = { line: 0, character: 0 };
  return { code, message, range: { start, end: start } };
}

export function toDiagnostic({ code, message, range, fix }: SyntaxFault, file: string): Diagnostic {
  const fixes = fix && [{ title: fix.title, edits: [{ file, range: fix.range, newText: fix.newText }] }];
  return { file, range, severity: 'error', code, message, ...(fixes && { fixes }) };
}
