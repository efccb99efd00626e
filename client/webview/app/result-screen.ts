// A finished run in the panel: its header, its verdict, and one view at a time.
import { el, setChildren, type Child } from '../dom';
import { formatMoment, runFacts } from '../format/labels';
import type { Change, FromPanel, RunLabel, ShownRun, ViewId } from '../messages';
import { VIEWS } from '../views/views';
import { button } from '../widgets/controls';
import { callout } from '../widgets/layout';
import { menuButton } from '../widgets/menu';
import { runHeader } from '../widgets/run-header';
import { tabList } from '../widgets/tabs';
import { verdictBox } from '../widgets/verdict';
import type { Choices } from './choices';
import { DrawStore } from './draw-store';
import type { Page } from './page';

const CHANGES: Readonly<Record<Change, string>> = {
  model: 'The model has changed since this run. These results are of the earlier text.',
  data: 'The data have changed since this run. These results are of the earlier values.',
  settings: 'The settings have changed since this run. These results are of the earlier ones.',
};

interface Surroundings {
  readonly choices: Choices;
  history: readonly RunLabel[];
  readonly send: (message: FromPanel) => void;
  readonly remember: () => void;
}

export class ResultScreen {
  readonly element: HTMLElement;
  /** All but the header. */
  readonly body: HTMLElement;
  readonly draws: DrawStore;
  private readonly notice = el('div');
  private readonly tabs = el('nav', { class: 'tab-bar' });
  private readonly view = el('main', { role: 'tabpanel', id: 'view' });
  private other?: ShownRun;
  private awaitedId?: string;

  constructor(
    private readonly run: ShownRun,
    private readonly around: Surroundings,
    isNew: boolean,
  ) {
    const { id: runId, result } = run;
    const { choices, send } = around;
    this.draws = new DrawStore(Object.keys(result.summary), (names) => send({ type: 'need-draws', runId, names }));
    const advised = run.canContinue && (result.verdict.continuable || result.partial);
    const facts = [...runFacts(result), ...(run.startedAt ? [formatMoment(run.startedAt)] : [])].join(' · ');
    const verdict = verdictBox(this.page, advised && this.continueButton('primary'));
    this.body = el('div', {}, this.notice, verdict, this.tabs, this.view);
    const header = runHeader(run.title, facts, this.actions(!advised), result.partial);
    this.element = el('div', {}, header, this.body);
    const view = VIEWS.find(({ id }) => id === choices.view);
    if (!view || (isNew && !view.hasContent(result))) Object.assign(choices, { view: 'summary', scroll: 0 });
    this.setChanged(run.changed);
    this.showView();
  }

  open(view: ViewId): void {
    const { choices, remember } = this.around;
    choices.view = view;
    // The new view starts at its top, and the tabs stay where they are.
    const top = this.view.getBoundingClientRect().top + window.scrollY - this.tabs.offsetHeight;
    choices.scroll = Math.min(window.scrollY, top);
    this.showView();
    window.scrollTo(0, choices.scroll);
    remember();
  }

  setChanged(changed: Change | undefined): void {
    const text = changed && `${CHANGES[changed]} `;
    const rerun = button('Run it as it is now', () => this.around.send({ type: 'run' }), { look: 'link' });
    setChildren(this.notice, changed && callout('info', { class: 'notice', role: 'status' }, el('p', {}, text, rerun)));
  }

  setHistory(runs: readonly RunLabel[]): void {
    this.around.history = runs;
    if (this.around.choices.view === 'compare') this.showView();
  }

  compareWith(other: ShownRun): void {
    const { choices } = this.around;
    const asked = other.id === this.awaitedId;
    this.awaitedId = undefined;
    this.other = other;
    if (!asked) choices.comparedWith = other.id;
    if (choices.view === 'compare') this.showView();
    else if (!asked) this.open('compare');
    this.around.remember();
  }

  private get page(): Page {
    const { run, draws, around } = this;
    const { choices, send, remember } = around;
    const editor: Page['editor'] = {
      history: around.history.filter(({ id }) => id !== run.id),
      goToLine: (line) => send({ type: 'go-to-line', runId: run.id, line: line - 1 }),
      run: (mode) => send({ type: 'run', mode }),
      plot: (names) => {
        choices.pickers.plots = { picked: names };
        choices.plotKind = 'trace';
        this.open('plots');
        this.tabs.querySelector<HTMLElement>('[aria-selected=true]')?.focus({ preventScroll: true });
      },
      otherRun: (otherId) => {
        if (this.other?.id === otherId) return this.other;
        if (this.awaitedId !== otherId) send({ type: 'compare', otherId });
        this.awaitedId = otherId;
        return undefined;
      },
    };
    const save: Page['save'] = (file) => send({ type: 'save', ...file });
    return { run, result: run.result, choices, draws, editor, remember, save };
  }

  private showView(): void {
    const view = VIEWS.find(({ id }) => id === this.around.choices.view) ?? VIEWS[0];
    setChildren(
      this.tabs,
      tabList(VIEWS, view.id, (id) => this.open(id)),
    );
    this.view.dataset.view = view.id;
    this.view.setAttribute('aria-label', view.label);
    setChildren(this.view, view.render(this.page));
  }

  private continueButton(look: 'primary' | 'icon'): HTMLElement {
    const { around, run } = this;
    return button('Continue sampling', () => around.send({ type: 'continue', runId: run.id }), {
      look,
      icon: 'continue',
    });
  }

  private actions(withContinue: boolean): Child {
    const { around, run } = this;
    const exports = [
      { label: 'HTML report', what: 'report' },
      { label: 'Draws as CSV', what: 'draws-csv' },
      { label: 'Draws as CODA files', what: 'coda' },
    ] as const;
    const items = exports.map(({ label, what }) => ({
      label,
      choose: (): void => around.send({ type: 'export', runId: run.id, what }),
    }));
    return [
      button('Run again', () => around.send({ type: 'run' }), { look: 'icon', icon: 'run' }),
      withContinue && run.canContinue && this.continueButton('icon'),
      menuButton('Export', items, { icon: 'save' }),
    ];
  }
}
