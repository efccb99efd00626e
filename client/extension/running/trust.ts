// Workspace Trust: nothing is compiled or run in Restricted Mode.
import * as vscode from 'vscode';

/** Tells the user why, if the answer is no. */
export function mayRun(): boolean {
  if (!vscode.workspace.isTrusted) void offerTrust();
  return vscode.workspace.isTrusted;
}

async function offerTrust(): Promise<void> {
  const message = 'Models do not run in Restricted Mode, because a run compiles the model and writes files.';
  if (await vscode.window.showWarningMessage(message, 'Manage Workspace Trust')) {
    await vscode.commands.executeCommand('workbench.trust.manage');
  }
}
