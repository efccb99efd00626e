// Opens a file without covering the results or the walkthrough.
import * as vscode from 'vscode';

export async function showDocument(uri: vscode.Uri, selection?: vscode.Range): Promise<void> {
  // The walkthrough's tab has no input.
  const groups = vscode.window.tabGroups.all.filter(
    ({ activeTab }) => !activeTab || (activeTab.input && !(activeTab.input instanceof vscode.TabInputWebview)),
  );
  const holdsIt = ({ input }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputText && input.uri.toString() === uri.toString();
  const group = groups.find(({ tabs }) => tabs.some(holdsIt)) ?? groups.find(({ isActive }) => isActive) ?? groups[0];
  const viewColumn = group?.viewColumn ?? vscode.ViewColumn.Beside;
  await vscode.window.showTextDocument(uri, { viewColumn, selection, preview: false });
}
