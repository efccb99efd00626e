// Progress on standard error: a bar that redraws itself in a terminal, and a line now and then in a log.
import type { AnalysisProgress } from '../../sampler/analysis/analysis';
import { formatDuration } from '../webview/format/number';
import type { Output } from './terminal';

const BAR_WIDTH = 24;
const [REDRAW_MS, LOG_MS] = [100, 5000];
const CLEAR_LINE = '\r\x1b[K';

export class ProgressBar {
  private readonly startedAt: number;
  private shownAt: number;
  private isDrawn = false;

  constructor(
    private readonly output: Output,
    private readonly now: () => number = Date.now,
  ) {
    this.shownAt = this.startedAt = now();
  }

  update({ message, fraction }: Pick<AnalysisProgress, 'message' | 'fraction'>): void {
    const { isTerminal, width } = this.output;
    if (fraction >= 1 || this.now() - this.shownAt < (isTerminal ? REDRAW_MS : LOG_MS)) return;
    this.shownAt = this.now();
    const seconds = (this.shownAt - this.startedAt) / 1000;
    const left =
      seconds > 2 && fraction > 0.01
        ? `, about ${formatDuration(Math.ceil((seconds * (1 - fraction)) / fraction))} left`
        : '';
    const text = `${String(Math.floor(100 * fraction)).padStart(3)}%  ${message}${left}`;
    const bar = '█'.repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '░');
    this.isDrawn = isTerminal;
    this.output.write(isTerminal ? CLEAR_LINE + `${bar} ${text}`.slice(0, width - 1) : `${text}\n`);
  }

  clear(): void {
    if (this.isDrawn) this.output.write(CLEAR_LINE);
    this.isDrawn = false;
  }
}
