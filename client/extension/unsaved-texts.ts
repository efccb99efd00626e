// What the editors hold that the disk does not.
import * as vscode from 'vscode';

/** By path. */
export function unsavedTexts(): Map<string, string> {
  const unsaved = vscode.workspace.textDocuments.filter(({ uri, isDirty }) => isDirty && uri.scheme === 'file');
  return new Map(unsaved.map((document) => [document.uri.fsPath, document.getText()]));
}
