// The commands that give the user a copy of a model of the library, and the one that opens the walkthrough.
import { existsSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { listTemplates, writeTemplate } from '../templates/templates';
import { registerCommand } from './failures';
import { freePath } from './names';
import { showDocument } from './show-document';

const FIRST_EXAMPLE = 'paramecium';

async function pickTemplate(): Promise<string | undefined> {
  const items = listTemplates().flatMap(({ id, title, group }, index, all) => [
    ...(all[index - 1]?.group === group ? [] : [{ label: group, kind: vscode.QuickPickItemKind.Separator, id }]),
    { label: title, description: id, id },
  ]);
  const placeHolder = 'Type to search. Each model comes with data and a run file';
  const options = { title: 'New Model from Template', placeHolder, matchOnDescription: true };
  return (await vscode.window.showQuickPick(items, options))?.id;
}

/** The workspace's folder. It asks only where there is none, or several. */
async function parentFolder(): Promise<string | undefined> {
  const folders = vscode.workspace.workspaceFolders?.filter(({ uri }) => uri.scheme === 'file') ?? [];
  if (folders.length === 1) return folders[0].uri.fsPath;
  const title = 'Where should the new folder go?';
  if (folders.length > 1) return (await vscode.window.showWorkspaceFolderPick({ placeHolder: title }))?.uri.fsPath;
  const options = { title, canSelectFiles: false, canSelectFolders: true, openLabel: 'Create Here' };
  return (await vscode.window.showOpenDialog(options))?.[0].fsPath;
}

export function registerLibraryCommands(context: vscode.ExtensionContext): vscode.Disposable {
  const copy = async (id: string, parent: string): Promise<string> =>
    (await writeTemplate(id, freePath(path.join(parent, id), ''), context.asAbsolutePath('examples'))).model;

  async function newFromTemplate(): Promise<void> {
    const id = await pickTemplate();
    const parent = id && (await parentFolder());
    if (id && parent) await showDocument(vscode.Uri.file(await copy(id, parent)));
  }

  /** A second click opens the copy that the first one made. */
  async function openExample(): Promise<void> {
    const parent = await parentFolder();
    if (!parent) return;
    const made = path.join(parent, FIRST_EXAMPLE, `${FIRST_EXAMPLE}.bug`);
    await showDocument(vscode.Uri.file(existsSync(made) ? made : await copy(FIRST_EXAMPLE, parent)));
  }

  const walkthrough = `${context.extension.id}#firstRun`;
  return vscode.Disposable.from(
    registerCommand('newFromTemplate', newFromTemplate),
    registerCommand('openExample', openExample),
    registerCommand('getStarted', () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', walkthrough),
    ),
  );
}
