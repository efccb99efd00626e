// The commands that act on saved runs.
import { existsSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { UserError } from '../../../language/diagnostic';
import { registerCommand } from '../failures';
import { exportRun } from '../results/export-command';
import type { Services } from '../services';
import { fileOf, pickRun, type RunArgument } from './pick-run';
import type { HistoryEntry } from './run-history';
import { savedModelUri } from './saved-models';

export function registerHistoryCommands(services: Services): vscode.Disposable {
  const { history, results, runner, jobs } = services;
  const withResult = async (): Promise<HistoryEntry[]> =>
    (await history.settled()).filter(({ state }) => state !== 'checkpoint');

  async function open(run: RunArgument): Promise<void> {
    const file = fileOf(run) ?? (await pickRun('Open Saved Run', await history.settled()));
    if (!file || (await results.open(file))) return;
    const message = 'This run was interrupted before it had a result. It can go on from its last checkpoint.';
    if (await vscode.window.showInformationMessage(message, 'Continue Run')) await runner.continue(file);
  }

  async function continueRun(run: RunArgument): Promise<void> {
    const shown = results.run?.resumable ? results.run.file : undefined;
    const resumable = (await history.settled()).filter((each) => each.resumable);
    const file = fileOf(run) ?? shown ?? (await pickRun('Continue Run', resumable));
    if (file) await runner.continue(file);
  }

  /** The two selected runs; or else the shown one, the given one, and as many as must be asked for. */
  async function compare(run: RunArgument, selected?: HistoryEntry[]): Promise<void> {
    const given = selected?.length === 2 ? selected.map(fileOf) : [results.run?.file, fileOf(run)];
    const files = [...new Set(given.filter((file) => file !== undefined))];
    while (files.length < 2) {
      const others = (await withResult()).filter(({ file }) => !files.includes(file));
      const file = await pickRun(files.length === 0 ? 'Compare Which Run?' : 'Compare with Which Run?', others);
      if (!file) return;
      files.push(file);
    }
    await results.open(files[0]);
    await results.compareWith(files[1]);
  }

  async function exportResults(run: RunArgument): Promise<void> {
    const file = fileOf(run) ?? results.run?.file ?? (await pickRun('Export Which Run?', await withResult()));
    if (file) await exportRun(jobs, await results.read(file));
  }

  async function showChanges(run: RunArgument): Promise<void> {
    const entries = await history.settled();
    const title = 'Show Changes Since Which Run?';
    const file = fileOf(run) ?? results.run?.file ?? (await pickRun(title, entries, { canBrowse: false }));
    if (!file) return;
    const model = entries.find((each) => each.file === file)?.modelFile ?? (await results.read(file)).model.file;
    const then = savedModelUri(file, model);
    if (!existsSync(model)) return void (await vscode.window.showTextDocument(then));
    const heading = `${path.basename(model)}: as it ran ↔ now`;
    await vscode.commands.executeCommand('vscode.diff', then, vscode.Uri.file(model), heading);
  }

  async function remove(run: RunArgument, selected?: HistoryEntry[]): Promise<void> {
    const ask = async (): Promise<string | undefined> =>
      pickRun('Delete Saved Run', await history.settled(), { canBrowse: false });
    const files = (selected?.map(fileOf) ?? [fileOf(run) ?? (await ask())]).filter((file) => file !== undefined);
    const runs = history.entries.filter(({ file }) => files.includes(file));
    if (runs.length === 0) return;
    const question = runs.length === 1 ? `Delete this run of ${runs[0].title}?` : `Delete these ${runs.length} runs?`;
    const detail = 'Results and draws are deleted for good. The model and its data are not touched.';
    if (!(await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Delete'))) return;
    await history.remove(runs.map(({ file }) => file)).catch((error: Error) => {
      throw new UserError(`The run could not be deleted: ${error.message}`);
    });
    results.forget(files);
  }

  return vscode.Disposable.from(
    registerCommand('openRun', open),
    registerCommand('continueRun', continueRun),
    registerCommand('compareRuns', compare),
    registerCommand('exportRun', exportResults),
    registerCommand('showRunModel', showChanges),
    registerCommand('deleteRun', remove),
    registerCommand('refreshRuns', () => history.search()),
  );
}
