// NUTS for the smooth coordinates, then a sweep over the others, and the warm-up of both.
import type { Random } from '../random/random';
import type { Kernel, Tally } from './kernel';
import { addToWindow, learnMetric, openWindow, type Window } from './learn-metric';
import { diagonalMetric, type Metric } from './metric';
import { Nuts } from './nuts';
import { SmoothDensity } from './smooth-density';
import { type DualAverage, nextStepSize, roughStepSize, startAveraging } from './step-size';
import { Stepper } from './steps';
import type { Position, Target } from './target';

export const MOST_DEPTH = 10;

export interface HamiltonianTuning {
  metric: Metric;
  stepSize: number;
  readonly widths: Float64Array;
  /** Both are present in warm-up only, and the window only while the metric is learnt. */
  average?: DualAverage;
  window?: Window;
}

export interface HamiltonianSettings {
  /** The mean acceptance at which warm-up aims. */
  readonly acceptance?: number;
  readonly mostDepth?: number;
}

/** The first scales come from the gradient, which is large where the posterior is narrow. */
export function firstTuning(target: Target, position: Position): HamiltonianTuning {
  const density = new SmoothDensity(target, position);
  const point = new Float64Array(density.size);
  const slopes = new Float64Array(density.size);
  density.read(point);
  density.evaluate(point, slopes);
  const scales = slopes.map((slope) => 1 / Math.sqrt(1 + Math.abs(slope)) || 1);
  return { metric: diagonalMetric(scales), stepSize: 0.25, widths: new Float64Array(target.code.moves.length).fill(4) };
}

export class Hamiltonian implements Kernel {
  readonly tally: Tally = { cost: 0, divergences: 0, saturated: 0 };
  logDensity = 0;
  private readonly density: SmoothDensity;
  private readonly nuts: Nuts;
  private readonly stepper: Stepper;

  constructor(
    private readonly target: Target,
    private readonly position: Position,
    private readonly tuning: HamiltonianTuning,
    private readonly settings: HamiltonianSettings,
    private readonly random: Random,
  ) {
    this.density = new SmoothDensity(target, position);
    this.nuts = new Nuts(this.density, tuning.metric, random);
    this.stepper = new Stepper(target, position, tuning.widths, random);
    this.density.read(this.nuts.point);
  }

  step(): void {
    const { stepper, target } = this;
    if (this.density.size > 0) this.glide();
    if (target.code.moves.length === 0) return;
    stepper.cost = 0;
    stepper.sweep(this.tuning.average !== undefined);
    this.tally.cost += stepper.cost;
    this.logDensity = target.logDensity(this.position);
  }

  settled(): Target {
    this.target.enterShared(this.position.shared);
    return this.target;
  }

  /** Ends a window of warm-up, and begins one of `length` iterations that learns the metric too, or the step size alone. */
  nextWindow(length: number, learnsMetric: boolean): void {
    const { tuning, nuts, density } = this;
    const { window, average } = tuning;
    if (average) tuning.stepSize = Math.exp(average.logAverage);
    if (window) nuts.metric = tuning.metric = learnMetric(window, tuning.metric, density.cost);
    if (density.size > 0 && (window || learnsMetric))
      tuning.stepSize = roughStepSize((stepSize) => nuts.probe(stepSize), tuning.stepSize);
    tuning.window = learnsMetric ? openWindow(density.size, length, window) : undefined;
    tuning.average = length > 0 ? startAveraging(tuning.stepSize) : undefined;
  }

  private glide(): void {
    const { nuts, tuning, tally, density, settings } = this;
    // Jitter keeps a trajectory from falling in step with the posterior's own period.
    nuts.transition(tuning.stepSize * (0.85 + 0.3 * this.random.uniform()), settings.mostDepth ?? MOST_DEPTH);
    density.write(nuts.point);
    this.logDensity = nuts.logDensity;
    tally.cost += (nuts.leapfrogs + 1) * (density.cost + 4 * tuning.metric.directions.length);
    if (nuts.diverged) tally.divergences++;
    if (nuts.saturated) tally.saturated++;
    if (tuning.average) tuning.stepSize = nextStepSize(tuning.average, nuts.acceptance, settings.acceptance ?? 0.8);
    if (!tuning.window) return;
    nuts.refresh();
    addToWindow(tuning.window, nuts.point, nuts.slopes);
  }
}
