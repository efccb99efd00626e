// Does what the results panel asks for.
import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import type { Place } from '../../../language/diagnostic';
import type { FromPanel } from '../../webview/messages';
import { selectDraws } from '../../webview/select-draws';
import { showFailure } from '../failures';
import { savedModelUri } from '../history/saved-models';
import type { OpenRun } from '../jobs/messages';
import { runAgain } from '../running/run-commands';
import type { Services } from '../services';
import { showDocument } from '../show-document';
import { exportRun, saveFromPanel } from './export-command';
import { matchingLine } from './matching-line';

export function answerPanel(services: Services): vscode.Disposable {
  return services.results.onMessage((message) => answer(services, message).catch(showFailure));
}

async function answer(services: Services, message: FromPanel): Promise<void> {
  const { results, runner, jobs } = services;
  const { panel } = results;
  switch (message.type) {
    case 'ready':
      return restore(services, message.runId);
    case 'need-draws': {
      const { runId, names } = message;
      const draws = results.run?.file === runId ? results.run.draws : undefined;
      return void panel.post({ type: 'draws', runId, names, draws: draws && selectDraws(draws, names) });
    }
    case 'go-to-line':
      return goToLine(await results.read(message.runId, false), message.line);
    case 'go-to-place':
      return goToPlace(message.place);
    case 'cancel':
      return runner.cancel();
    case 'continue':
      return runner.continue(message.runId);
    case 'run':
      return runAgain(services, message.mode);
    case 'compare':
      return results.compareWith(message.otherId);
    case 'export':
      return exportRun(jobs, await results.read(message.runId), message.what);
    case 'save':
      return saveFromPanel(results.run, message.fileName, Buffer.from(message.content, message.encoding));
  }
}

/** After a reload of the window, only the page knows which run it showed. */
async function restore({ results, jobs }: Services, runId: string | undefined): Promise<void> {
  if (results.state !== 'empty' || !runId || !existsSync(runId)) return results.resend();
  try {
    const run = await jobs.start('open', { file: runId, withDraws: true }).output;
    if (run && results.state === 'empty') return results.showRun(run);
  } catch (error) {
    showFailure(error);
  }
  results.resend();
}

/** If the line has been edited away, this shows it in the model as it ran. */
async function goToLine({ file, model }: OpenRun, line: number): Promise<void> {
  const uri = vscode.Uri.file(model.file);
  const text = existsSync(model.file) ? (await vscode.workspace.openTextDocument(uri)).getText() : '';
  const now = matchingLine(model.text, text, line);
  const document = await vscode.workspace.openTextDocument(now === undefined ? savedModelUri(file, model.file) : uri);
  const { range, firstNonWhitespaceCharacterIndex } = document.lineAt(now ?? line);
  const start = range.start.with(undefined, firstNonWhitespaceCharacterIndex);
  await showDocument(document.uri, range.with(start));
}

function goToPlace({ file, range: { start, end } }: Place): Promise<void> {
  const selection = new vscode.Range(start.line, start.character, end.line, end.character);
  return showDocument(vscode.Uri.file(file), selection);
}
