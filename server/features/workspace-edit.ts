// Edits of files, grouped as the protocol wants them.
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { Edit } from '../rename/edits';
import { toUri } from '../workspace/uris';

export function workspaceEdit(edits: readonly Edit[]): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const { file, range, newText } of edits) (changes[toUri(file)] ??= []).push({ range, newText });
  return { changes };
}
