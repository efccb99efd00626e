// Takes one run at a time from its start to the panel and the history.
import * as vscode from 'vscode';
import { newRunFile } from '../../project/run-store';
import type { LiveProgress, ViewId } from '../../webview/messages';
import { explain, plain } from '../failures';
import type { RunHistory } from '../history/run-history';
import type { RunRequest, RunRequests } from '../history/run-requests';
import { storeOf } from '../history/store-paths';
import type { Job, JobListener, JobStarter } from '../jobs/job';
import type { OpenRun, RunName } from '../jobs/messages';
import { titleOf } from '../names';
import type { Results } from '../results/results';
import { unsavedTexts } from '../unsaved-texts';
import { mayRun } from './trust';

export interface RunManner {
  /** The view to open on the result. */
  readonly view?: ViewId;
  /** Started by saving a file: it gives way to any other run, and never interrupts one that the user started. */
  readonly isAutomatic?: boolean;
}

type RunJob = Job<'run'> | Job<'continue'>;

interface ActiveRun {
  readonly name: RunName;
  readonly job: RunJob;
  readonly isAutomatic: boolean;
  progress?: LiveProgress;
}

export class Runner {
  private last?: RunRequest;
  /** Settles when the latest run has ended, in whatever way. */
  ended: Promise<unknown> = Promise.resolve();
  private active?: ActiveRun;

  constructor(
    private readonly jobs: JobStarter,
    private readonly results: Results,
    private readonly history: RunHistory,
    private readonly requests: RunRequests,
  ) {}

  /** How the shown run was asked for, or else the last one, which may have failed. */
  get current(): RunRequest | undefined {
    return this.results.run ? this.requests.of(this.results.run) : this.last;
  }

  async run(request: RunRequest, { view, isAutomatic = false }: RunManner = {}): Promise<OpenRun | undefined> {
    const { source, stem, data, overrides } = request;
    if (!(await this.makeWay(isAutomatic))) return undefined;
    const name = newName(storeOf(source), titleOf(stem, overrides));
    this.last = request;
    this.requests.keep(name.file, request);
    const input = { name, request: { file: source, data, overrides }, unsaved: unsavedTexts() };
    const run = await this.follow(name, isAutomatic, (listener) => this.jobs.start('run', input, listener));
    if (run && view && !run.result.partial) this.results.showView(view);
    return run;
  }

  /** The longer run gets a file of its own, so that the earlier one stays whole until it is outdone. */
  async continue(from: string): Promise<void> {
    const earlier = (await this.history.settled()).find(({ file }) => file === from);
    const { title, source } = earlier ?? (await this.results.read(from, false));
    if (!(await this.makeWay(false))) return;
    const name = newName(storeOf(source), title);
    this.last = this.requests.passOn(from, name.file);
    const run = await this.follow(name, false, (listener) => this.jobs.start('continue', { name, from }, listener));
    const isOutdone = run?.resumable && (!run.result.partial || earlier?.state !== 'finished');
    if (earlier && isOutdone) await this.history.remove([from]);
    if (!run && this.results.state === 'cancelled') await this.results.open(from);
  }

  cancel(): void {
    if (!this.active) return;
    const { name, job, progress } = this.active;
    job.cancel();
    this.results.showProgress(name, { label: 'Stopping', fraction: progress?.fraction ?? 0 });
  }

  /** Shows the run that is going, and tells whether there is one. */
  showActive(): boolean {
    if (this.active) this.results.show({ type: 'running', name: this.active.name, progress: this.active.progress });
    return this.active !== undefined;
  }

  /** Ends the run that is going, which saves its draws so far. */
  async stop(): Promise<void> {
    if (this.active?.isAutomatic) this.active.job.kill();
    else this.cancel();
    await this.ended;
  }

  private async makeWay(isAutomatic: boolean): Promise<boolean> {
    if (!mayRun()) return false;
    while (this.active) {
      const { active } = this;
      if (!active.isAutomatic && (isAutomatic || !(await agreesToStop(active.name.title)))) return false;
      if (this.active === active) await this.stop();
    }
    return true;
  }

  private follow(
    name: RunName,
    isAutomatic: boolean,
    start: (listener: JobListener) => RunJob,
  ): Promise<OpenRun | undefined> {
    let report: (message: string) => void = () => undefined;
    const job = start({
      onWarning: (message) => void vscode.window.showWarningMessage(plain(message)),
      onProgress: (progress) => {
        active.progress = progress;
        this.results.showProgress(name, progress);
        report(`${progress.label}, ${Math.floor(100 * progress.fraction)}%`);
      },
    });
    const active: ActiveRun = { name, job, isAutomatic };
    const ended = this.conclude(active);
    this.ended = ended;
    const options = { location: vscode.ProgressLocation.Window, title: plain(name.title), cancellable: true };
    void vscode.window.withProgress(options, (status, token) => {
      report = (message): void => status.report({ message });
      token.onCancellationRequested(() => this.cancel());
      return ended;
    });
    return ended;
  }

  private async conclude(active: ActiveRun): Promise<OpenRun | undefined> {
    this.active = active;
    void vscode.commands.executeCommand('setContext', 'bugslab.running', true);
    this.history.hide(active.name.file);
    this.showActive();
    this.results.panel.reveal();
    try {
      const run = await active.job.output;
      if (run) this.results.showRun(run);
      else this.results.show({ type: 'cancelled' });
      return run;
    } catch (error) {
      const { message, diagnostics } = explain(error);
      this.results.show({ type: 'error', message, diagnostics });
      this.results.panel.reveal();
      return undefined;
    } finally {
      this.active = undefined;
      void vscode.commands.executeCommand('setContext', 'bugslab.running', false);
      this.history.list(active.name.file);
    }
  }
}

function newName(store: string, title: string): RunName {
  const startedAt = new Date().toISOString();
  return { file: newRunFile(store, title, startedAt), title, startedAt };
}

async function agreesToStop(title: string): Promise<boolean> {
  const detail = 'Its draws so far are kept, and you can continue it later.';
  const question = `${title} is still running. Stop it?`;
  return (await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Stop It and Run')) !== undefined;
}
