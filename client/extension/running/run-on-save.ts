// With the setting bugslab.runOnSave, runs a model again when it, its run file or its data are saved.
import * as vscode from 'vscode';
import { DATA_EXTENSIONS, isRunFileName } from '../../../language/run/find-data';
import { showFailure } from '../failures';
import type { RunRequest } from '../history/run-requests';
import { stemOf } from '../names';
import type { Services } from '../services';
import { unsavedTexts } from '../unsaved-texts';

const REPLACEABLE_KEY = 'bugslab.runsOnSave';

export function runOnSave(services: Services, state: vscode.Memento): vscode.Disposable {
  return vscode.workspace.onDidSaveTextDocument((document) => {
    const isWanted = vscode.workspace.getConfiguration('bugslab', document).get('runOnSave');
    if (!isWanted || !vscode.workspace.isTrusted || document.uri.scheme !== 'file') return;
    rerun(services, state, document).catch(showFailure);
  });
}

/** Saving often must not flood the history, so each such run replaces the last of the same source. */
async function rerun(services: Services, state: vscode.Memento, saved: vscode.TextDocument): Promise<void> {
  const request = await requestFor(services, saved);
  const run = request && (await services.runner.run(request, { isAutomatic: true }));
  if (!run?.isSaved || run.result.partial) return;
  const replaceable = new Map(state.get<[string, string][]>(REPLACEABLE_KEY, []));
  const replaced = replaceable.get(run.source);
  await state.update(REPLACEABLE_KEY, [...replaceable.set(run.source, run.file)]);
  if (replaced) await services.history.remove([replaced]);
}

/** Saving asks no questions and writes no run file, so a model whose data are unknown does not run. */
async function requestFor(
  services: Services,
  { uri, languageId }: vscode.TextDocument,
): Promise<RunRequest | undefined> {
  const file = uri.fsPath;
  if (isRunFileName(file)) return { source: file, stem: stemOf(file) };
  if (languageId !== 'bugs') return requestThatReads(services, file);
  const data = await services.editor.dataOf(uri);
  if (data.kind === 'run') return { source: data.runFile.fsPath, stem: stemOf(data.runFile.fsPath, file) };
  if (data.kind === 'none') return undefined;
  return { source: file, stem: stemOf(file), data: data.files.map(({ fsPath }) => fsPath) };
}

/** The last run, if `file` is among its data or initial values. */
async function requestThatReads({ runner, jobs }: Services, file: string): Promise<RunRequest | undefined> {
  const last = runner.current;
  if (!last || !DATA_EXTENSIONS.some((extension) => file.toLowerCase().endsWith(`.${extension}`))) return undefined;
  const { source, stem, data } = last;
  const outline = await jobs.start('outline', { request: { file: source, data }, unsaved: unsavedTexts() }).output;
  return outline?.files.includes(file) ? { source, stem, data } : undefined;
}
