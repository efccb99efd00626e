// Asks what to export and where, and has a worker write it.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import { writeAtomically } from '../../project/write-files';
import type { RunExport } from '../../webview/messages';
import { plain } from '../failures';
import type { JobStarter } from '../jobs/job';
import type { OpenRun } from '../jobs/messages';
import { freePath, stemOf } from '../names';

interface Format extends vscode.QuickPickItem {
  readonly ending: string;
  readonly filters?: Record<string, string[]>;
}

const FORMATS: Readonly<Record<RunExport, Format>> = {
  report: {
    label: 'HTML report',
    description: 'one file, with the plots, the tables and a methods paragraph',
    ending: '-report.html',
    filters: { HTML: ['html'] },
  },
  'draws-csv': {
    label: 'Draws as CSV',
    description: "for R's posterior package, or a spreadsheet",
    ending: '-draws.csv',
    filters: { CSV: ['csv'] },
  },
  coda: { label: 'Draws as CODA files', description: "a folder, for R's coda package", ending: '-coda' },
};

async function pickFormat(title: string): Promise<RunExport | undefined> {
  const items = Object.entries(FORMATS).map(([what, format]) => ({ ...format, what: what as RunExport }));
  const placeHolder = 'To save one plot or table, use its own button in the results';
  return (await vscode.window.showQuickPick(items, { title: `Export ${title}`, placeHolder, ignoreFocusOut: true }))
    ?.what;
}

function folderOf(run: OpenRun | undefined): string {
  const folders = [run && path.dirname(run.source), vscode.workspace.workspaceFolders?.[0].uri.fsPath];
  return folders.find((folder) => folder && existsSync(folder)) ?? homedir();
}

async function askWhere(title: string, proposal: string, filters?: Format['filters']): Promise<string | undefined> {
  const defaultUri = vscode.Uri.file(proposal);
  return (await vscode.window.showSaveDialog({ title, defaultUri, filters, saveLabel: 'Export' }))?.fsPath;
}

export async function exportRun(jobs: JobStarter, run: OpenRun, asked?: RunExport): Promise<void> {
  const what = asked ?? (await pickFormat(run.title));
  if (!what) return;
  const { label, ending, filters } = FORMATS[what];
  const stem = path.join(folderOf(run), stemOf(run.source, run.model.file));
  // A save dialog cannot offer to replace a folder.
  const target = await askWhere(
    `Export: ${label}`,
    what === 'coda' ? freePath(stem + ending, '') : stem + ending,
    filters,
  );
  if (!target) return;
  const progress = { location: vscode.ProgressLocation.Window, title: 'Exporting' };
  await vscode.window.withProgress(progress, () => jobs.start('export', { run, what, target }).output);
  void announce(target);
}

/** A plot or table that the page has made. */
export async function saveFromPanel(run: OpenRun | undefined, fileName: string, content: Uint8Array): Promise<void> {
  const extension = path.extname(fileName).slice(1);
  const kind = extension.toUpperCase();
  const proposal = path.join(folderOf(run), path.basename(fileName));
  const target = await askWhere(`Export: ${kind}`, proposal, { [kind]: [extension] });
  if (!target) return;
  writeAtomically(target, content);
  void announce(target);
}

async function announce(target: string): Promise<void> {
  const uri = vscode.Uri.file(target);
  const isLocal = vscode.env.remoteName === undefined;
  const action = isLocal && target.endsWith('.html') ? 'Open in Browser' : 'Show in Folder';
  const message = plain(`Exported to ${vscode.workspace.asRelativePath(uri)}.`);
  if (!(await vscode.window.showInformationMessage(message, action))) return;
  if (action === 'Open in Browser') await vscode.env.openExternal(uri);
  else await vscode.commands.executeCommand(isLocal ? 'revealFileInOS' : 'revealInExplorer', uri);
}
