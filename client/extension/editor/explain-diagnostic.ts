// Makes the code of a diagnostic a link to its part of the manual that comes with the extension.
import * as vscode from 'vscode';

export const EXPLAIN_COMMAND = 'bugslab.explainDiagnostic';

/** The server links to the Markdown file, which VS Code would open as text, and at its top. */
export function linkToPreview(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  if (typeof diagnostic.code !== 'object') return diagnostic;
  const { value } = diagnostic.code;
  const target = vscode.Uri.from({ scheme: 'command', path: EXPLAIN_COMMAND, query: JSON.stringify([value]) });
  diagnostic.code = { value, target };
  return diagnostic;
}

export async function explainDiagnostic(extension: vscode.Uri, code: string): Promise<void> {
  const page = vscode.Uri.joinPath(extension, 'docs/diagnostics.md').with({ fragment: code });
  await vscode.commands.executeCommand('markdown.showPreviewToSide', page);
}
