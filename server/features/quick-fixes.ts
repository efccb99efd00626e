// The fixes that come with diagnostics, and the comment that silences a warning.
import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import type { Diagnostic, QuickFix, Range } from '../../language/diagnostic';
import type { ModelDocument } from '../model/model-document';
import { overlaps } from '../model/ranges';
import type { DiagnosticStore } from '../workspace/diagnostic-store';
import { workspaceEdit } from './workspace-edit';

/** `model` is absent for a run file or a data file. */
export function quickFixes(store: DiagnosticStore, file: string, range: Range, model?: ModelDocument): CodeAction[] {
  const here = store.inFile(file).filter((diagnostic) => overlaps(diagnostic.range, range));
  const actionOf = (diagnostic: Diagnostic, { title, edits }: QuickFix, isPreferred: boolean): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [store.toLsp(diagnostic)],
    edit: workspaceEdit(edits),
    isPreferred,
  });
  const fixes = here.flatMap((each) => (each.fixes ?? []).map((fix, _, all) => actionOf(each, fix, all.length === 1)));
  const pasted = store.inFile(file).filter(isPastedCharacter);
  const firstPasted = here.find(isPastedCharacter);
  if (firstPasted && pasted.length > 1) {
    const edits = pasted.flatMap((each) => each.fixes?.[0].edits ?? []);
    fixes.push(actionOf(firstPasted, { title: `Replace all ${pasted.length} typographic characters`, edits }, false));
  }
  const silenceable = here.filter(({ severity, code }) => severity !== 'error' && !UNCHECKED.has(code));
  return [...fixes, ...(model ? silenceable.map((each) => actionOf(each, silence(each, model), false)) : [])];
}

/** A model pasted from a PDF has dozens. A character that can only be removed is not one of them. */
function isPastedCharacter({ code, fixes }: Diagnostic): boolean {
  return code === 'unusual-character' && Boolean(fixes?.[0].edits[0].newText);
}

/** The warnings that say that there was no check. */
const UNCHECKED = new Set(['check-failed', 'too-large']);

function silence({ file, code, range }: Diagnostic, { text }: ModelDocument): QuickFix {
  const start = { line: range.start.line, character: 0 };
  const indent = /^[ \t]*/.exec(text.split(/\r\n?|\n/)[start.line] ?? '')?.[0];
  const newText = `${indent}# bugslab-ignore ${code}\n`;
  return { title: `Silence ${code} for this line`, edits: [{ file, range: { start, end: start }, newText }] };
}
