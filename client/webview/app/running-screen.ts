// A run under way: its progress, and its traces so far.
import { el, setChildren } from '../dom';
import { formatDuration } from '../format/number';
import type { FromPanel, LiveProgress, RunLabel } from '../messages';
import { splitByNode } from '../plot-data/chains';
import { traceFigure } from '../plots/trace';
import { button } from '../widgets/controls';
import { figureCard } from '../widgets/figure-card';
import { runHeader } from '../widgets/run-header';

/** Most runs are over by then, and the new result replaces the old with no flash between. */
const LINGER_MILLISECONDS = 1500;
/** Redrawing takes time that the sampler could use. */
const REDRAW_MILLISECONDS = 400;

export class RunningScreen {
  readonly element: HTMLElement;
  private readonly status = el('span', {}, 'Starting');
  private readonly fill = el('div');
  private readonly bar = el('div', { class: 'progress', role: 'progressbar', 'aria-label': 'Progress' }, this.fill);
  private readonly body = el('div');
  private readonly startedAt: number;
  private traces?: LiveProgress['traces'];
  private drawn?: LiveProgress['traces'];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(run: RunLabel, send: (message: FromPanel) => void, previous?: HTMLElement) {
    this.startedAt = run.startedAt ? Date.parse(run.startedAt) : Date.now();
    const cancel = button('Cancel', () => send({ type: 'cancel' }), { icon: 'stop' });
    this.element = el('div', {}, this.bar, runHeader(run.title, this.status, cancel), this.body);
    if (previous) this.body.append(el('div', { class: 'outdated', inert: true }, previous));
    else this.showTraces();
    this.pause(previous ? LINGER_MILLISECONDS : 0, true);
  }

  update({ label, fraction, traces }: LiveProgress): void {
    const percent = Math.floor(100 * fraction);
    const seconds = (Date.now() - this.startedAt) / 1000;
    const elapsed = seconds >= 10 ? [formatDuration(seconds)] : [];
    this.status.textContent = [label, `${percent}%`, ...elapsed].join(' · ');
    this.bar.setAttribute('aria-valuenow', String(percent));
    this.fill.style.width = `${100 * fraction}%`;
    if (traces && traces.length > 1) this.traces = traces;
    if (this.timer === undefined && this.traces !== this.drawn) this.showTraces();
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private pause(milliseconds: number, thenDrawAnyway: boolean = false): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (thenDrawAnyway || this.traces !== this.drawn) this.showTraces();
    }, milliseconds);
  }

  private showTraces(): void {
    this.drawn = this.traces;
    if (!this.traces) return setChildren(this.body, el('p', { class: 'note' }, 'Traces appear here after warm-up.'));
    const cards = splitByNode(this.traces).map((node) => figureCard(traceFigure(node, true)));
    setChildren(this.body, el('div', { class: 'figures' }, cards));
    this.pause(REDRAW_MILLISECONDS);
  }
}
