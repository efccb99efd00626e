// Tells the server of changes to run, data and inits files, saved or not, inside the workspace or outside it.
import * as vscode from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import { extensionOf } from '../../../language/data/wording';
import { DATA_EXTENSIONS, isRunFileName } from '../../../language/run/find-data';
import { FileChanged, FilesUsed, RunFilesRequest } from '../../../server/protocol';

/** Lets a burst of keystrokes in a large table, or of writes to it, count as one change. */
const SETTLE_MS = 100;
const MOST_RUN_FILES = 2000;

export class FileReporter implements vscode.Disposable {
  private used = new Set<string>();
  private readonly folderWatchers = new Map<string, vscode.Disposable>();
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly listeners: readonly vscode.Disposable[];

  constructor(private readonly client: LanguageClient) {
    const report = ({ uri }: vscode.TextDocument): void => this.report(uri);
    this.listeners = [
      this.watch('**/*run.json'),
      vscode.workspace.onDidOpenTextDocument(report),
      vscode.workspace.onDidCloseTextDocument(report),
      vscode.workspace.onDidChangeTextDocument(({ document }) => report(document)),
      client.onNotification(FilesUsed, ({ files }) => this.follow(files)),
      client.onRequest(RunFilesRequest, async () => {
        const found = await vscode.workspace.findFiles(
          '**/{run,*.run}.json',
          '**/{node_modules,.*}/**',
          MOST_RUN_FILES,
        );
        return found.map(String);
      }),
      client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) vscode.workspace.textDocuments.forEach(report);
      }),
    ];
  }

  dispose(): void {
    for (const each of [...this.listeners, ...this.folderWatchers.values()]) each.dispose();
    this.timers.forEach(clearTimeout);
  }

  private follow(files: readonly string[]): void {
    const before = this.used;
    this.used = new Set(files);
    const folders = new Set(files.map((file) => vscode.Uri.joinPath(vscode.Uri.parse(file), '..').toString()));
    for (const [folder, watcher] of this.folderWatchers) {
      if (folders.has(folder)) continue;
      watcher.dispose();
      this.folderWatchers.delete(folder);
    }
    for (const folder of folders) {
      if (this.folderWatchers.has(folder)) continue;
      this.folderWatchers.set(folder, this.watch(new vscode.RelativePattern(vscode.Uri.parse(folder), '*')));
    }
    for (const { uri, isDirty } of vscode.workspace.textDocuments) {
      if (isDirty && !before.has(uri.toString())) this.report(uri);
    }
  }

  private watch(pattern: vscode.GlobPattern): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    // A data file that comes or goes beside a model may be the one of its name.
    const reportPresence = (uri: vscode.Uri): void => this.report(uri, DATA_EXTENSIONS.includes(extensionOf(uri.path)));
    watcher.onDidCreate(reportPresence);
    watcher.onDidChange((uri) => this.report(uri));
    watcher.onDidDelete(reportPresence);
    return watcher;
  }

  private report(uri: vscode.Uri, mayMatter: boolean = false): void {
    const file = uri.toString();
    if (uri.scheme !== 'file' || !(mayMatter || this.used.has(file) || isRunFileName(file))) return;
    clearTimeout(this.timers.get(file));
    this.timers.set(
      file,
      setTimeout(() => this.send(file), SETTLE_MS),
    );
  }

  private send(file: string): void {
    this.timers.delete(file);
    if (!this.client.isRunning()) return;
    const document = vscode.workspace.textDocuments.find(({ uri, isClosed }) => !isClosed && uri.toString() === file);
    // The server follows open models itself.
    if (document?.languageId === 'bugs') return;
    const unsaved = document?.isDirty ? document.getText() : undefined;
    void this.client.sendNotification(FileChanged, { file, open: document !== undefined, unsaved });
  }
}
