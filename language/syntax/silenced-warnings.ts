// Drops the warnings that a comment such as `# bugslab-ignore unused-data` silences.
import type { Diagnostic } from '../diagnostic';
import type { ParsedModel } from './parsed-model';

const DIRECTIVE = /\bbugslab-ignore(-file)?\b:?((?:[ \t,]+[a-z][a-z0-9]*(?:-[a-z0-9]+)*)*)/;

/**
 * A comment covers its own line, or the next if it stands alone, and there the warnings that it names, or all.
 * With `-file` it covers the model, its data and its run file. Errors are never silenced.
 */
export function withoutSilenced(model: ParsedModel, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const directives = model.comments.flatMap(({ text, range, startsLine }) => {
    const match = DIRECTIVE.exec(text);
    if (!match) return [];
    const line = startsLine ? range.end.line + 1 : range.start.line;
    return { codes: match[2].split(/[\s,]+/).filter(Boolean), line: match[1] ? undefined : line };
  });
  return diagnostics.filter(({ severity, code, file, range }) => {
    const covers = (line: number | undefined): boolean =>
      line === undefined || (file === model.file && range.start.line <= line && line <= range.end.line);
    return (
      severity === 'error' ||
      !directives.some(({ codes, line }) => covers(line) && (codes.length === 0 || codes.includes(code)))
    );
  });
}
