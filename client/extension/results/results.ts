// What the results panel shows. It lives here, not in the page, which is thrown away whenever it is hidden.
import * as vscode from 'vscode';
import { UserError } from '../../../language/diagnostic';
import type { Change, FromPanel, LiveProgress, RunLabel, ShownRun, ToPanel, ViewId } from '../../webview/messages';
import type { EditorApi } from '../editor/editor-api';
import type { RunHistory } from '../history/run-history';
import type { JobStarter } from '../jobs/job';
import type { OpenRun, RunName } from '../jobs/messages';
import type { Changes } from './changes';
import { estimatesOf } from './estimates';
import { ResultsPanel } from './results-panel';

type Shown =
  | { readonly type: 'running'; readonly name: RunName; readonly progress?: LiveProgress }
  | { readonly type: 'result'; readonly run: OpenRun; readonly changed?: Change }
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
  /** Counts the searches for changes, so that a slow one cannot overrule a later one. */
  private checks = 0;

  constructor(
    extensionUri: vscode.Uri,
    private readonly jobs: JobStarter,
    private readonly history: RunHistory,
    private readonly changes: Changes,
    private readonly editor: EditorApi,
  ) {
    this.panel = new ResultsPanel(extensionUri, (message) => this.received.fire(message));
    this.listeners = [
      history.onDidChange(() => this.sendHistory()),
      changes.files.onDidChange(() => this.markChanges()),
    ];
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

  showRun(run: OpenRun): void {
    this.show({ type: 'result', run });
    void this.markChanges();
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
    if (run && run !== this.run) this.showRun(run);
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
    this.postSoon({ type: 'comparison', other: shownRun(run) });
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
      panel.post(shown.type === 'result' ? { type: 'result', run: shownRun(shown.run, shown.changed) } : shown);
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

  private async markChanges(): Promise<void> {
    const { run } = this;
    const turn = ++this.checks;
    const changed = run && (await this.changes.since(run));
    if (!run || run !== this.run || turn !== this.checks) return;
    this.shown = { type: 'result', run, changed };
    this.panel.post({ type: 'changed', runId: run.file, changed });
  }
}

function shownRun(run: OpenRun, changed?: Change): ShownRun {
  return { ...labelOf(run), result: run.result, canContinue: run.resumable, changed };
}
