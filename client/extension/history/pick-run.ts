// Asks which saved run a command is for.
import * as vscode from 'vscode';
import { RUN_EXTENSION } from '../../project/run-store';
import { describeRun } from './describe-run';
import type { HistoryEntry } from './run-history';

/** What a command is handed: an item of the history, or a file. */
export type RunArgument = HistoryEntry | vscode.Uri | undefined;

export function fileOf(run: RunArgument): string | undefined {
  if (!(run instanceof vscode.Uri)) return run?.file;
  // A button in the panel's title hands over the panel.
  return run.scheme === 'webview-panel' ? undefined : run.fsPath;
}

export async function pickRun(
  title: string,
  runs: readonly HistoryEntry[],
  { canBrowse = true }: { canBrowse?: boolean } = {},
): Promise<string | undefined> {
  const items = runs.map((run): vscode.QuickPickItem & { file?: string } => {
    const { summary, detail, icon } = describeRun(run);
    return { label: run.title, iconPath: new vscode.ThemeIcon(icon), description: summary, detail, file: run.file };
  });
  if (canBrowse) {
    const description = `a ${RUN_EXTENSION} file from elsewhere`;
    items.push({ label: 'Browse…', iconPath: new vscode.ThemeIcon('folder-opened'), description });
  }
  const placeHolder = runs.length > 0 ? 'Newest first' : 'There is no such run in this workspace';
  // The panel takes the keyboard back a moment after the palette closes, which would dismiss the question.
  const options = { title, placeHolder, matchOnDescription: true, ignoreFocusOut: true };
  const chosen = await vscode.window.showQuickPick(items, options);
  if (!chosen || chosen.file) return chosen?.file;
  return (await vscode.window.showOpenDialog({ title, filters: { 'Saved runs': [RUN_EXTENSION.slice(1)] } }))?.[0]
    .fsPath;
}
