// Run Model and its variants. A variant changes the settings of one run, and leaves the run file as it is.
import * as vscode from 'vscode';
import type { SettingsOverrides } from '../../../language/run/project';
import type { RunSettings } from '../../../language/run/run-settings';
import type { Addition, RunMode, ViewId } from '../../webview/messages';
import { registerCommand } from '../failures';
import type { RunRequest } from '../history/run-requests';
import type { Services } from '../services';
import { unsavedTexts } from '../unsaved-texts';
import { mayRun } from './trust';
import { readClones, readHorizon } from './typed-settings';

interface Variant {
  readonly title: string;
  readonly prompt: string;
  readonly proposal: (settings: RunSettings) => string;
  readonly read: (text: string) => SettingsOverrides | string;
  readonly view: ViewId;
}

const VARIANTS = {
  cloning: {
    title: 'Run with Data Cloning',
    prompt: 'Numbers of clones, such as 1, 5, 10. With auto, the number is raised until the diagnostics settle.',
    proposal: ({ cloning }): string => [cloning?.clones ?? 'auto'].flat().join(', '),
    read: readClones,
    view: 'cloning',
  },
  forecast: {
    title: 'Forecast',
    prompt: 'How many time steps beyond the data?',
    proposal: ({ predict }): string => String(predict?.horizon || 5),
    read: readHorizon,
    view: 'prediction',
  },
} satisfies Record<string, Variant>;

const ADDITIONS: Readonly<Record<Addition, SettingsOverrides>> = {
  profiles: { cloning: { profile: true } },
  checks: { checks: true },
  'both-predictions': { predict: { method: 'both' } },
};

function adding(request: RunRequest, more: SettingsOverrides): RunRequest {
  const { cloning, predict } = request.overrides ?? {};
  const overrides = { ...request.overrides, ...more };
  if (more.cloning) overrides.cloning = { ...cloning, ...more.cloning };
  if (more.predict) overrides.predict = { ...predict, ...more.predict };
  return { ...request, overrides };
}

async function run({ runner, jobs }: Services, request: RunRequest | undefined, mode?: RunMode): Promise<void> {
  if (!request) return;
  if (!mode) return void (await runner.run(request));
  if (mode !== 'cloning' && mode !== 'forecast') return void (await runner.run(adding(request, ADDITIONS[mode])));
  const { title, prompt, proposal, read, view } = VARIANTS[mode];
  const { source: file, data, overrides } = request;
  const outline = await jobs.start('outline', { request: { file, data, overrides }, unsaved: unsavedTexts() }).output;
  const validateInput = (text: string): string | undefined => [read(text)].find((each) => typeof each === 'string');
  const value = outline && proposal(outline.settings);
  const typed = read(
    (await vscode.window.showInputBox({ title, prompt, value, validateInput, ignoreFocusOut: true })) ?? '',
  );
  if (typeof typed !== 'string') await runner.run(adding(request, typed), { view });
}

/** Runs the shown or failed model as it is now, in the way in which it was last asked for. */
export async function runAgain(services: Services, mode?: RunMode): Promise<void> {
  if (mayRun()) await run(services, services.runner.current ?? (await services.sources.resolve()), mode);
}

async function showResults({ results, runner, history }: Services): Promise<void> {
  if (!runner.showActive() && results.state === 'empty') {
    const latest = (await history.settled()).find(({ state }) => state !== 'checkpoint');
    if (latest) await results.open(latest.file);
  }
  results.panel.reveal();
}

export function registerRunCommands(services: Services): vscode.Disposable {
  const { results, runner, sources } = services;
  const start = async (given: unknown, mode?: RunMode): Promise<void> => {
    if (mayRun()) await run(services, await sources.resolve(given), mode);
  };
  /** For the walkthrough, whose steps may be taken in any order. */
  const showView = async (view: ViewId): Promise<void> => {
    if (results.state !== 'running' && !results.run) await start(undefined);
    await runner.ended;
    if (!results.run) return;
    results.panel.reveal();
    results.showView(view);
  };
  return vscode.Disposable.from(
    registerCommand('run', (given: unknown) => start(given)),
    registerCommand('runWithCloning', (given: unknown) => start(given, 'cloning')),
    registerCommand('forecast', (given: unknown) => start(given, 'forecast')),
    registerCommand('cancel', () => runner.cancel()),
    registerCommand('showResults', () => showResults(services)),
    registerCommand('showView', showView),
  );
}
