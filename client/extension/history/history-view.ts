// The list of saved runs in the Explorer.
import * as vscode from 'vscode';
import { describeRun } from './describe-run';
import type { HistoryEntry, RunHistory } from './run-history';

export function createHistoryView(history: RunHistory): vscode.Disposable {
  const treeDataProvider: vscode.TreeDataProvider<HistoryEntry> = {
    onDidChangeTreeData: history.onDidChange,
    getChildren: (parent) => (parent ? [] : [...history.entries]),
    getTreeItem: itemOf,
  };
  return vscode.Disposable.from(
    vscode.window.createTreeView('bugslab.runs', { treeDataProvider, canSelectMany: true }),
    history.onDidChange(() =>
      vscode.commands.executeCommand('setContext', 'bugslab.hasRuns', history.entries.length > 0),
    ),
  );
}

function itemOf(run: HistoryEntry): vscode.TreeItem {
  const { summary, detail, icon, colour } = describeRun(run);
  const stage = run.state === 'checkpoint' ? 'interrupted' : 'finished';
  return {
    id: run.file,
    label: run.title,
    description: summary,
    tooltip: [vscode.workspace.asRelativePath(run.source), summary, detail].join('\n'),
    iconPath: new vscode.ThemeIcon(icon, colour ? new vscode.ThemeColor(colour) : undefined),
    contextValue: run.resumable ? `${stage} continuable` : stage,
    command: { command: 'bugslab.openRun', title: 'Open Saved Run', arguments: [vscode.Uri.file(run.file)] },
  };
}
