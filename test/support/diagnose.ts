// Checks the syntax and structure of a model in which «marks» show where the expected diagnostics stand.
import type { InlineValues } from '../../language/data/inline-values';
import type { Diagnostic, Position, Range } from '../../language/diagnostic';
import { buildGraph } from '../../language/graph/build-graph';
import { parseModel } from '../../language/syntax/parse-model';
import { valuesOf } from './graph-of';

export function unmarked(marked: string): string {
  return marked.replace(/[«»]/g, '');
}

/** Null stands for no data at all. */
export function diagnose(marked: string, data: InlineValues | null): Diagnostic[] {
  const model = parseModel(unmarked(marked), 'model.bug');
  return [...model.diagnostics, ...buildGraph(model, data ? valuesOf(data) : undefined).diagnostics];
}

function edited<Edit extends { range: Range }>(
  text: string,
  edits: readonly Edit[],
  replace: (edit: Edit, old: string) => string,
): string {
  const lines = text.split('\n');
  const offsetOf = ({ line, character }: Position) =>
    lines.slice(0, line).join('\n').length + Math.sign(line) + character;
  return edits
    .toSorted((a, b) => offsetOf(b.range.start) - offsetOf(a.range.start))
    .reduce((result, edit) => {
      const [start, end] = [offsetOf(edit.range.start), offsetOf(edit.range.end)];
      return result.slice(0, start) + replace(edit, result.slice(start, end)) + result.slice(end);
    }, text);
}

export function withMarks(marked: string, diagnostics: readonly Diagnostic[]): string {
  return edited(unmarked(marked), diagnostics, (_, old) => `«${old}»`);
}

export function withFix(marked: string, { fixes }: Diagnostic): string {
  return edited(unmarked(marked), fixes?.[0].edits ?? [], ({ newText }) => newText);
}
