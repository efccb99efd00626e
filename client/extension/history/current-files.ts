// Tells when the files behind runs change, in the editor or on disk.
import * as vscode from 'vscode';
import { decodeText } from '../../../language/data/decode-text';
import { diskHost } from '../../project/disk-host';
import { unsavedTexts } from '../unsaved-texts';

/** Lets a burst of keystrokes count as one change. */
const SETTLE_MS = 300;

export class CurrentFiles implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly asked = new Set<string>();
  private readonly listeners: readonly vscode.Disposable[];
  private timer?: NodeJS.Timeout;

  constructor() {
    const watcher = vscode.workspace.createFileSystemWatcher('**/*');
    const touch = (uri: vscode.Uri): void => {
      if (!this.asked.has(uri.fsPath)) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.changed.fire(), SETTLE_MS);
    };
    for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) event(touch);
    this.listeners = [
      watcher,
      vscode.workspace.onDidChangeTextDocument(({ document }) => touch(document.uri)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => touch(uri)),
    ];
  }

  watch(files: readonly string[]): void {
    for (const file of files) this.asked.add(file);
  }

  /** The text that would run now; undefined if the file is gone. */
  async textOf(file: string): Promise<string | undefined> {
    this.asked.add(file);
    try {
      return decodeText(await diskHost(unsavedTexts()).read(file), file).text;
    } catch {
      return undefined;
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const each of [...this.listeners, this.changed]) each.dispose();
  }
}
