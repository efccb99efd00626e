// The results panel: turns the extension's messages into the screen that is shown, and keeps the user's choices.
import { setChildren, type Child } from '../dom';
import type { FromPanel, PanelState, ToPanel } from '../messages';
import { freshChoices, restoreChoices, type Choices } from './choices';
import { cancelledScreen, emptyScreen, errorScreen } from './idle-screens';
import { ResultScreen } from './result-screen';
import { RunningScreen } from './running-screen';
import { holdScroll, onUserScroll } from './scroll';

export interface WebviewApi {
  postMessage(message: FromPanel): void;
  getState(): PanelState | undefined;
  setState(state: PanelState): void;
}

type State = 'empty' | 'running' | 'result' | 'error' | 'cancelled';

export class Panel {
  private choices: Choices;
  private runId?: string;
  private startedId?: string;
  private history: Extract<ToPanel, { type: 'history' }>['runs'] = [];
  private shown?: ResultScreen;
  private running?: RunningScreen;

  constructor(
    private readonly root: HTMLElement,
    private readonly api: WebviewApi,
  ) {
    const saved = api.getState();
    this.choices = restoreChoices(saved?.choices);
    this.runId = saved?.runId;
    onUserScroll((top) => {
      if (!this.shown) return;
      this.choices.scroll = top;
      this.remember();
    });
    this.send({ type: 'ready', runId: saved?.startedId ?? this.runId });
  }

  receive(message: ToPanel): void {
    switch (message.type) {
      case 'started': {
        const previous = message.run.title === this.choices.title ? this.shown?.body : undefined;
        const running = new RunningScreen(message.run, this.send, previous);
        this.show('running', running.element);
        this.running = running;
        this.startedId = message.run.id;
        this.remember();
        return;
      }
      case 'progress':
        return this.running?.update(message.progress);
      case 'result':
        return this.showResult(message.run);
      case 'draws':
        if (message.runId === this.runId) this.shown?.draws.receive(message.names, message.draws);
        return;
      case 'error':
        return this.show('error', errorScreen(message.message, message.diagnostics ?? [], this.send));
      case 'cancelled':
        return this.show('cancelled', cancelledScreen(this.send));
      case 'empty':
        return this.show('empty', emptyScreen());
      case 'changed':
        if (message.runId === this.runId) this.shown?.setChanged(message.changed);
        return;
      case 'history':
        this.history = message.runs;
        return this.shown?.setHistory(message.runs);
      case 'comparison':
        return this.shown?.compareWith(message.other);
      case 'show-view':
        if (this.shown) return this.shown.open(message.view);
        this.choices.view = message.view;
    }
  }

  private readonly send = (message: FromPanel): void => this.api.postMessage(message);

  private readonly remember = (): void =>
    this.api.setState({ runId: this.runId, startedId: this.startedId, choices: this.choices });

  private show(state: State, content: Child): void {
    this.running?.stop();
    this.running = this.shown = this.startedId = undefined;
    this.remember();
    this.root.dataset.state = state;
    setChildren(this.root, content);
  }

  private showResult(run: Extract<ToPanel, { type: 'result' }>['run']): void {
    const another = run.id !== this.runId;
    if (this.choices.title !== undefined && this.choices.title !== run.title) this.choices = freshChoices();
    this.choices.title = run.title;
    // After an edit the user stays where they were, unless that would hide a warning.
    if (another && run.result.verdict.status !== 'good') this.choices.scroll = 0;
    this.runId = run.id;
    const { choices, history, send, remember } = this;
    const shown = new ResultScreen(run, { choices, history, send, remember }, another);
    this.show('result', shown.element);
    this.shown = shown;
    this.remember();
    holdScroll(choices.scroll);
  }
}
