// Simulate Data: asks for the parameters' values, and writes a data set beside the run file.
import { existsSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { formatList } from '../../webview/format/number';
import { plain, registerCommand } from '../failures';
import type { Job } from '../jobs/job';
import type { EditedProject, JobKind, OpenRun, OutputOf, Simulation } from '../jobs/messages';
import { estimatesOf } from '../results/estimates';
import type { Services } from '../services';
import { showDocument } from '../show-document';
import { unsavedTexts } from '../unsaved-texts';
import { mayRun } from './trust';

const TITLE = 'Simulate Data';
const MOST_NAMES = 8;

const listed = (names: readonly string[]): string =>
  formatList(names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES), 'others'] : names);

function watched<Kind extends JobKind>(job: Job<Kind>): Thenable<OutputOf<Kind> | undefined> {
  const options = { location: vscode.ProgressLocation.Window, title: TITLE, cancellable: true };
  return vscode.window.withProgress(options, (_, token) => {
    token.onCancellationRequested(() => job.kill());
    return job.output;
  });
}

/** The estimates that `run` has of these parameters, as the user would type them. */
function proposal(parameters: readonly string[], run: OpenRun | undefined): string {
  const estimates = run ? estimatesOf(run.result).filter(({ node }) => parameters.includes(node)) : [];
  return estimates.map(({ node, value }) => `${node} = ${Number(value.toPrecision(4))}`).join(', ');
}

async function askValues(
  parameters: readonly string[],
  source: string,
  value: string,
): Promise<Pick<Simulation, 'values'> | undefined> {
  const ways = [
    { way: 'typed', label: 'At values that I type', description: value && 'starting from the estimates shown' },
    { way: 'file', label: 'At values from a file…', description: 'any kind of data file' },
    { way: 'priors', label: 'From the priors', description: 'vague priors give wild data' },
  ] as const;
  const placeHolder = `Values of ${listed(parameters)}`;
  const way =
    parameters.length === 0 ? 'priors' : (await vscode.window.showQuickPick(ways, { title: TITLE, placeHolder }))?.way;
  if (way === 'typed') {
    const prompt = plain(`${placeHolder}. Those left out are drawn from their priors.`);
    const typed = await vscode.window.showInputBox({
      title: TITLE,
      prompt,
      value,
      ignoreFocusOut: true,
      placeHolder: `${parameters[0]} = 0.5, …`,
    });
    return typed === undefined ? undefined : { values: { typed } };
  }
  if (way === 'file') {
    const files = await vscode.window.showOpenDialog({
      title: TITLE,
      defaultUri: vscode.Uri.file(path.dirname(source)),
    });
    return files && { values: { file: files[0].fsPath } };
  }
  return way && {};
}

/** The number in the names is the seed, so that each new data set differs and any can be made again. */
function nextFiles(stem: string): Omit<Simulation, 'values'> {
  for (let seed = 1; ; seed++) {
    const [dataFile, truthFile] = [`${stem}-simulated-${seed}.json`, `${stem}-truth-${seed}.json`];
    if (!existsSync(dataFile) && !existsSync(truthFile)) return { seed, dataFile, truthFile };
  }
}

async function simulate({ sources, jobs, results, runner }: Services, given: unknown): Promise<void> {
  const request = mayRun() ? await sources.resolve(given) : undefined;
  if (!request) return;
  const { source, stem, data } = request;
  const project: EditedProject = { request: { file: source, data }, unsaved: unsavedTexts() };
  const parameters = await watched(jobs.start('parameters', project));
  const fitted = results.run?.source === source ? results.run : undefined;
  const answer = parameters && (await askValues(parameters, source, proposal(parameters, fitted)));
  if (!answer) return;
  const files = nextFiles(path.join(path.dirname(source), stem));
  const drawn = await watched(jobs.start('simulate', { ...project, ...answer, ...files }));
  if (!drawn) return;

  await showDocument(vscode.Uri.file(files.dataFile));
  const fromPriors = drawn.length > 0 ? ` Drawn from the priors: ${listed(drawn)}.` : '';
  const message = `The values behind these data are in ${path.basename(files.truthFile)}.${fromPriors}`;
  void vscode.window.showInformationMessage(plain(message), 'Fit the Model to Them').then(async (fit) => {
    if (fit) await runner.run({ source, stem: path.basename(files.dataFile, '.json'), data: [files.dataFile] });
  });
}

export function registerSimulateCommand(services: Services): vscode.Disposable {
  return registerCommand('simulate', (given: unknown) => simulate(services, given));
}
