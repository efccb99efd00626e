// The saved runs of the workspace, and of models outside it that were run from this window.
import { rm } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { listSavedRuns } from '../../project/run-store';
import { digestOf, type RunHeading } from '../../project/saved-run';
import type { CurrentFiles } from './current-files';
import { presentPaths, SAVED_RUNS_PATTERN } from './store-paths';

const STORES_KEY = 'bugslab.stores';

export interface HistoryEntry extends RunHeading {
  readonly file: string;
  readonly modelChanged: boolean;
}

export class RunHistory implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly listeners: readonly vscode.Disposable[];
  private readonly stores: Set<string>;
  private headings: readonly (RunHeading & { readonly file: string })[] = [];
  private marked: readonly HistoryEntry[] = [];
  private readonly hidden = new Set<string>();
  /** Updates run in turn, so that a slow one cannot overwrite a later one. */
  private updates = Promise.resolve();

  constructor(
    private readonly files: CurrentFiles,
    private readonly state: vscode.Memento,
  ) {
    this.stores = new Set(state.get<string[]>(STORES_KEY, []));
    const watcher = vscode.workspace.createFileSystemWatcher(SAVED_RUNS_PATTERN);
    for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) {
      event(({ fsPath }) => this.refresh(path.dirname(fsPath)));
    }
    this.listeners = [
      watcher,
      files.onDidChange(() => this.update(() => this.mark())),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.search()),
    ];
    void this.search();
  }

  /** Newest first. */
  get entries(): readonly HistoryEntry[] {
    return this.marked;
  }

  /** The entries, once all that has been found so far is read. */
  async settled(): Promise<readonly HistoryEntry[]> {
    await this.updates;
    return this.entries;
  }

  /** While a run is going, its checkpoints would look like an interrupted run. */
  hide(file: string): void {
    this.hidden.add(file);
  }

  list(file: string): void {
    this.hidden.delete(file);
    void this.refresh(path.dirname(file));
  }

  /** Looks through the whole workspace. */
  search(): Promise<void> {
    return this.update(async () => {
      const found = await vscode.workspace.findFiles(SAVED_RUNS_PATTERN, '**/node_modules/**');
      for (const { fsPath } of found) this.stores.add(path.dirname(fsPath));
      await this.read();
    });
  }

  async remove(files: readonly string[]): Promise<void> {
    await Promise.all(files.map((file) => rm(file, { force: true })));
    await this.refresh();
  }

  dispose(): void {
    for (const each of [...this.listeners, this.changed]) each.dispose();
  }

  private refresh(store?: string): Promise<void> {
    if (store) this.stores.add(store);
    return this.update(() => this.read());
  }

  private update(step: () => Promise<void>): Promise<void> {
    const done = this.updates.then(step);
    this.updates = done.catch(() => undefined);
    return done;
  }

  private async read(): Promise<void> {
    const lists = await Promise.all([...this.stores].map((store) => listSavedRuns(store)));
    this.headings = lists
      .flat()
      .filter(({ file }) => !this.hidden.has(file))
      .map((heading) => ({ ...heading, ...presentPaths(heading.file, heading) }))
      .sort((a, b) => b.startedAt.localeCompare(a.startedAt));
    await this.mark();
    await this.state.update(STORES_KEY, [...new Set(this.headings.map(({ file }) => path.dirname(file)))]);
  }

  private async mark(): Promise<void> {
    const digests = new Map<string, string | undefined>();
    for (const model of new Set(this.headings.map(({ modelFile }) => modelFile))) {
      const text = await this.files.textOf(model);
      digests.set(model, text === undefined ? undefined : digestOf(text));
    }
    this.marked = this.headings.map((run) => ({
      ...run,
      modelChanged: digests.get(run.modelFile) !== run.modelDigest,
    }));
    this.changed.fire();
  }
}
