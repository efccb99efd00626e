// Finds what a command should run: the model that the user means, and its run file, which is written if there is none.
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { UserError } from '../../../language/diagnostic';
import { isRunFileName } from '../../../language/run/find-data';
import type { EditorApi } from '../editor/editor-api';
import { plain } from '../failures';
import type { RunRequest } from '../history/run-requests';
import type { JobStarter } from '../jobs/job';
import { freePath, stemOf } from '../names';
import { showDocument } from '../show-document';
import { askConstants } from './ask-constants';
import { runFileText } from './run-file-text';

function isRunnable({ languageId, uri }: vscode.TextDocument): boolean {
  return ['file', 'untitled'].includes(uri.scheme) && (languageId === 'bugs' || isRunFileName(uri.path));
}

export class Sources implements vscode.Disposable {
  /** The model or run file that last had the keyboard: the panel and the walkthrough have no file of their own. */
  private recent?: vscode.TextDocument;
  private readonly listener: vscode.Disposable;

  constructor(
    private readonly editor: EditorApi,
    private readonly jobs: JobStarter,
  ) {
    const remember = (active: vscode.TextEditor | undefined): void => {
      if (active && isRunnable(active.document)) this.recent = active.document;
    };
    remember(vscode.window.activeTextEditor);
    this.listener = vscode.window.onDidChangeActiveTextEditor(remember);
  }

  /** Undefined if the user dismisses a question. */
  async resolve(given?: unknown): Promise<RunRequest | undefined> {
    const meant = given instanceof vscode.Uri && given.scheme !== 'webview-panel' ? given : await this.guess();
    const uri = meant?.scheme === 'untitled' ? await vscode.workspace.save(meant) : meant;
    if (!uri) return undefined;
    if (uri.scheme !== 'file') throw new UserError('A model must be a file on a disk to run. Save a copy of it first.');
    if (isRunFileName(uri.path)) return { source: uri.fsPath, stem: stemOf(uri.fsPath) };

    const found = await this.editor.dataOf(uri);
    const data = found.kind === 'none' ? await this.editor.chooseData(uri) : found;
    if (data?.kind === 'run') return { source: data.runFile.fsPath, stem: stemOf(data.runFile.fsPath, uri.fsPath) };
    return data && this.writeRunFile(uri, data.kind === 'data' ? data.files.map((file) => file.fsPath) : []);
  }

  dispose(): void {
    this.listener.dispose();
  }

  private async guess(): Promise<vscode.Uri | undefined> {
    const visible = vscode.window.visibleTextEditors.map(({ document }) => document);
    const recent = this.recent?.isClosed ? undefined : this.recent;
    const inView = visible.find((document) => document === recent);
    const candidates = [vscode.window.activeTextEditor?.document, inView, ...visible, recent];
    return candidates.find((document) => document && isRunnable(document))?.uri ?? pickModel();
  }

  /** Where it cannot be written, the model runs without one. */
  private async writeRunFile(model: vscode.Uri, data: readonly string[]): Promise<RunRequest | undefined> {
    const constants = await askConstants(this.jobs, model.fsPath, data);
    if (!constants) return undefined;
    const stem = stemOf(model.fsPath);
    const source = freePath(path.join(path.dirname(model.fsPath), stem), '.run.json');
    try {
      await writeFile(source, runFileText(source, model.fsPath, data, constants), { flag: 'wx' });
    } catch {
      return { source: model.fsPath, stem, data };
    }
    const runFile = vscode.Uri.file(source);
    await this.editor.setData(model, { kind: 'run', runFile });
    void offerRunFile(runFile);
    return { source, stem: stemOf(source) };
  }
}

async function offerRunFile(runFile: vscode.Uri): Promise<void> {
  const message = `Wrote ${path.basename(runFile.fsPath)}. It names the data, and holds the settings of the run.`;
  if (await vscode.window.showInformationMessage(plain(message), 'Open Run File')) await showDocument(runFile);
}

async function pickModel(): Promise<vscode.Uri | undefined> {
  const models = await vscode.workspace.findFiles('**/*.{bug,bugs,jags}', '**/node_modules/**', 1000);
  if (models.length === 0) return void offerExample();
  const items = models
    .map((uri) => ({ label: path.basename(uri.fsPath), description: vscode.workspace.asRelativePath(uri), uri }))
    .sort((a, b) => a.description.localeCompare(b.description));
  const chosen = await vscode.window.showQuickPick(items, { title: 'Which Model?', matchOnDescription: true });
  if (chosen) await showDocument(chosen.uri);
  return chosen?.uri;
}

async function offerExample(): Promise<void> {
  const commands = new Map([
    ['Open the Example', 'bugslab.openExample'],
    ['New Model from Template', 'bugslab.newFromTemplate'],
  ]);
  const choice = await vscode.window.showInformationMessage('Open a BUGS model first.', ...commands.keys());
  const command = commands.get(choice ?? '');
  if (command) await vscode.commands.executeCommand(command);
}
