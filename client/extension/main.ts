// The extension's entry point: it makes the parts and hands them to each other.
import { commands, ExtensionMode, Uri, type ExtensionContext } from 'vscode';
import { activateEditor } from './editor/activate-editor';
import { CurrentFiles } from './history/current-files';
import { registerHistoryCommands } from './history/history-commands';
import { createHistoryView } from './history/history-view';
import { RunHistory } from './history/run-history';
import { RunRequests } from './history/run-requests';
import { provideSavedModels } from './history/saved-models';
import { JobStarter } from './jobs/job';
import { registerLibraryCommands } from './library-commands';
import { Changes } from './results/changes';
import { answerPanel } from './results/panel-requests';
import { Results } from './results/results';
import { provideCodeLenses } from './running/code-lenses';
import { registerRunCommands } from './running/run-commands';
import { runOnSave } from './running/run-on-save';
import { Runner } from './running/runner';
import { registerSimulateCommand } from './running/simulate-command';
import { Sources } from './running/sources';
import type { Services } from './services';

let services: Services | undefined;

export function activate(context: ExtensionContext): void {
  const editor = activateEditor(context);
  const jobs = new JobStarter(context.asAbsolutePath('dist/run-worker.cjs'));
  const files = new CurrentFiles();
  const history = new RunHistory(files, context.workspaceState);
  const requests = new RunRequests(context.workspaceState);
  const results = new Results(context.extensionUri, jobs, history, new Changes(files, requests, jobs), editor);
  const sources = new Sources(editor, jobs);
  services = { editor, jobs, history, results, sources, runner: new Runner(jobs, results, history, requests) };
  context.subscriptions.push(
    files,
    history,
    results,
    sources,
    answerPanel(services),
    registerRunCommands(services),
    registerSimulateCommand(services),
    registerHistoryCommands(services),
    registerLibraryCommands(context),
    runOnSave(services, context.workspaceState),
    createHistoryView(history),
    provideSavedModels(jobs),
    provideCodeLenses(),
  );
  // Set by `npm start`.
  const model = process.env.BUGSLAB_RUN_ON_START;
  if (model && context.extensionMode === ExtensionMode.Development) {
    void commands.executeCommand('bugslab.run', Uri.file(model));
  }
}

/** VS Code waits five seconds for this, in which a run saves its draws so far. Else its last checkpoint stands. */
export async function deactivate(): Promise<void> {
  await Promise.allSettled([services?.runner.stop(), services?.editor.stop()]);
  services?.jobs.dispose();
}
