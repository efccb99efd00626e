// Progress and cancellation over a whole analysis.
import type { AnalysisControl, AnalysisProgress } from '../analysis';

const LONGEST_STRETCH_MS = 100;

export type Stage = Omit<AnalysisProgress, 'fraction' | 'traces'> & Partial<Pick<AnalysisProgress, 'traces'>>;

export class Pace {
  private done = 0;
  private lastBreath = performance.now();

  constructor(readonly control: AnalysisControl) {}

  get cancelled(): boolean {
    return this.control.signal?.aborted ?? false;
  }

  /** Sets aside a share of the progress that is left, and gives the function that reports within it. */
  allot(share: number): (fraction: number, stage: Stage) => void {
    const from = this.done;
    const width = (1 - from) * share;
    return (fraction, stage): void => {
      this.done = Math.max(this.done, from + width * fraction);
      this.control.onProgress?.({ traces: (): undefined => undefined, ...stage, fraction: this.done });
    };
  }

  announce(message: string): void {
    this.allot(0)(0, { message, phase: 'analysing' });
  }

  /** Lets a long computation hear of a cancellation. */
  async breathe(): Promise<void> {
    if (performance.now() - this.lastBreath < LONGEST_STRETCH_MS) return;
    await new Promise((resolve): unknown => setTimeout(resolve, 0));
    this.lastBreath = performance.now();
  }
}
