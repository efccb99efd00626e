// What the results panel shows. It lives here, not in the page, which is thrown away whenever it is hidden.
import * as vscode from 'vscode';
import { UserError } from '../../../language/diagnostic';
import { digestOf } from '../../project/saved-run';
import type { FromPanel, LiveProgress, RunLabel, ShownRun, ToPanel, ViewId } from '../../webview/messages';
import type { EditorApi } from '../editor/editor-api';
import type { CurrentModels } from '../history/current-models';
import type { RunHistory } from '../history/run-history';
import type { JobStarter } from '../jobs/job';
import type { OpenRun, RunName } from '../jobs/messages';
import { estimatesOf } from './estimates';
import { ResultsPanel } from './results-panel';

type Shown =
  | { readonly type: 'running'; readonly name: RunName; readonly progress?: LiveProgress }
  | { readonly type: 'result'; readonly run: OpenRun; readonly modelChanged: boolean }
  | Extract<ToPanel, { type: 'error' | 'cancelled' | 'empty' }>;

const labelOf = ({ file, title, startedAt }: RunName): RunLabel => ({ id: file, title, startedAt });

export class Results implements vscode.Disposable {
  private readonly received = new vscode.EventEmitter<FromPanel>();
  readonly onMessage = this.received.event;
  readonly panel: ResultsPanel;
  private readonly listeners: readonly vscode.Disposable[];
  private shown: Shown = { type: 'empty' };
  /** A view or comparison that was asked for while the page was still loading. */
  private pending?: ToPanel;

  constructor(
    extensionUri: vscode.Uri,
    private readonly jobs: JobStarter,
    private readonly history: RunHistory,
    private readonly models: CurrentModels,
    private readonly editor: EditorApi,
  ) {
    this.panel = new ResultsPanel(extensionUri, (message) => this.received.fire(message));
    this.listeners = [history.onDidChange(() => this.sendHistory()), models.onDidChange(() => this.checkModel())];
  }

  get run(): OpenRun | undefined {
    return this.shown.type === 'result' ? this.shown.run : undefined;
  }

  get state(): Shown['type'] {
    return this.shown.type;
  }

  show(shown: Shown): void {
    this.shown = shown;
    this.pending = undefined;
    this.resend();
  }

  /** Traces stay until there are newer ones. */
  showProgress(name: RunName, progress: LiveProgress): void {
    if (this.shown.type !== 'running' || this.shown.name !== name) return;
    this.shown = { ...this.shown, progress: { ...progress, traces: progress.traces ?? this.shown.progress?.traces } };
    this.panel.post({ type: 'progress', progress });
  }

  async showRun(run: OpenRun): Promise<void> {
    this.show({ type: 'result', run, modelChanged: await this.hasChanged(run) });
    void vscode.commands.executeCommand('setContext', 'bugslab.hasResult', true);
    // A language server that is down has said so itself, and must not spoil the run.
    const model = vscode.Uri.file(run.model.file);
    this.editor.showEstimates(model, run.model.text, estimatesOf(run.result)).catch(() => undefined);
  }

  showView(view: ViewId): void {
    this.postSoon({ type: 'show-view', view });
  }

  /** Tells whether the saved run has a result to show. */
  async open(file: string): Promise<boolean> {
    const run = await this.find(file, true);
    if (run && run !== this.run) await this.showRun(run);
    if (run) this.panel.reveal();
    return run !== undefined;
  }

  async read(file: string, withDraws: boolean = true): Promise<OpenRun> {
    const run = await this.find(file, withDraws);
    if (!run) throw new UserError('That run was interrupted before it had a result. Continue it first.');
    return run;
  }

  async compareWith(file: string): Promise<void> {
    const run = await this.read(file, false);
    this.postSoon({ type: 'comparison', other: shownRun(run, await this.hasChanged(run)) });
  }

  forget(files: readonly string[]): void {
    if (this.run && files.includes(this.run.file)) this.show({ type: 'empty' });
  }

  /** Sends the page all that it should show. */
  resend(): void {
    const { shown, panel } = this;
    if (shown.type === 'running') {
      panel.post({ type: 'started', run: labelOf(shown.name) });
      if (shown.progress) panel.post({ type: 'progress', progress: shown.progress });
    } else {
      panel.post(shown.type === 'result' ? { type: 'result', run: shownRun(shown.run, shown.modelChanged) } : shown);
    }
    this.sendHistory();
    if (this.pending) this.postSoon(this.pending);
  }

  dispose(): void {
    for (const each of [...this.listeners, this.panel, this.received]) each.dispose();
  }

  private async find(file: string, withDraws: boolean): Promise<OpenRun | undefined> {
    return this.run?.file === file ? this.run : this.jobs.start('open', { file, withDraws }).output;
  }

  private postSoon(message: ToPanel): void {
    this.pending = this.panel.post(message) ? undefined : message;
  }

  private sendHistory(): void {
    const others = this.history.entries.filter(({ file, state }) => state !== 'checkpoint' && file !== this.run?.file);
    this.panel.post({ type: 'history', runs: others.map(labelOf) });
  }

  private async hasChanged({ model }: OpenRun): Promise<boolean> {
    const text = await this.models.textOf(model.file);
    return text === undefined || digestOf(text) !== digestOf(model.text);
  }

  private async checkModel(): Promise<void> {
    const { shown } = this;
    if (shown.type !== 'result') return;
    const changed = await this.hasChanged(shown.run);
    if (this.shown !== shown || changed === shown.modelChanged) return;
    this.shown = { ...shown, modelChanged: changed };
    this.panel.post({ type: 'model-changed', runId: shown.run.file, changed });
  }
}

function shownRun(run: OpenRun, modelChanged: boolean): ShownRun {
  return { ...labelOf(run), result: run.result, canContinue: run.resumable, modelChanged };
}
