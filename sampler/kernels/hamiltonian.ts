// NUTS for the smooth coordinates, then a sweep over the others, and the warm-up of both.
import type { Random } from '../random/random';
import { emptyTally, type Kernel } from './kernel';
import { addToWindow, learnMetric, openWindow, type Window } from './learn-metric';
import { diagonalMetric, type Metric } from './metric';
import { type Mixture, Proposal } from './mixture';
import { Nuts } from './nuts';
import { Relaxation } from './relaxation';
import { SmoothDensity } from './smooth-density';
import { type DualAverage, nextStepSize, roughStepSize, startAveraging } from './step-size';
import { Stepper } from './steps';
import type { Position, Target } from './target';

export const MOST_DEPTH = 10;
/** Relaxed counts need single steps only where they meet a bound. */
const RELAXED_STEP_SHARE = 0.15;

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
  readonly tally = emptyTally();
  logDensity = 0;
  private readonly density: SmoothDensity;
  private readonly nuts: Nuts;
  private readonly stepper: Stepper;
  private readonly proposal?: Proposal;
  private readonly relaxation?: Relaxation;

  /** `mixture` proposes jumps of the parameters, which cross between arms and modes where no trajectory does. */
  constructor(
    private readonly target: Target,
    private readonly position: Position,
    private readonly tuning: HamiltonianTuning,
    private readonly settings: HamiltonianSettings,
    private readonly random: Random,
    mixture?: Mixture,
  ) {
    this.proposal = mixture && new Proposal(mixture, random);
    this.density = new SmoothDensity(target, position);
    this.nuts = new Nuts(this.density, tuning.metric, random);
    this.stepper = new Stepper(target, position, tuning.widths, random);
    const bounds = target.code.gradient?.relaxed;
    if (bounds?.length) this.relaxation = new Relaxation(this.density, bounds, random);
    this.density.read(this.nuts.point);
  }

  step(): void {
    const { stepper, target } = this;
    if (this.density.size > 0) this.glide();
    if (this.proposal) this.jump(this.proposal);
    if (target.code.moves.length === 0) return;
    stepper.cost = 0;
    stepper.sweep(this.tuning.average !== undefined, this.relaxation ? RELAXED_STEP_SHARE : 1);
    if (this.relaxation) this.density.read(this.nuts.point);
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

  private jump(proposal: Proposal): void {
    const { target, position, density } = this;
    const shared = position.shared.slice();
    proposal.draw(shared);
    const here = target.logDensity(position);
    const there = target.logDensity({ shared, latent: position.latent });
    this.tally.cost += density.cost;
    const ratio = there - here + proposal.logDensity(position.shared) - proposal.logDensity(shared);
    if (!(ratio > -this.random.exponential())) return;
    position.shared.set(shared);
    density.read(this.nuts.point);
    this.logDensity = there;
  }

  private glide(): void {
    const { nuts, tally, density, relaxation } = this;
    const loosened = relaxation?.loosen(nuts.point) ?? 0;
    nuts.refresh();
    const before = (this.logDensity = nuts.logDensity);
    if (before > -Infinity && loosened > -Infinity) this.follow();
    else tally.walls++;
    if (relaxation) {
      const level = loosened > -Infinity ? loosened + this.logDensity - before - this.random.exponential() : NaN;
      const { accepted, logDensity } = relaxation.settle(nuts.point, level);
      this.logDensity = logDensity;
      tally.cost += 3 * density.cost;
      if (!accepted) tally.undone++;
    }
    density.write(nuts.point);
  }

  /** One trajectory. */
  private follow(): void {
    const { nuts, tuning, tally, density, settings } = this;
    // Jitter keeps a trajectory from falling in step with the posterior's own period.
    nuts.transition(tuning.stepSize * (0.85 + 0.3 * this.random.uniform()), settings.mostDepth ?? MOST_DEPTH);
    this.logDensity = nuts.logDensity;
    tally.cost += (nuts.leapfrogs + 1) * (density.cost + 4 * tuning.metric.directions.length);
    tally.gradients += nuts.leapfrogs + 1;
    if (nuts.diverged) tally.divergences++;
    if (nuts.saturated) tally.saturated++;
    if (nuts.metWall) tally.walls++;
    if (tuning.average) tuning.stepSize = nextStepSize(tuning.average, nuts.acceptance, settings.acceptance ?? 0.8);
    if (!tuning.window) return;
    nuts.refresh();
    addToWindow(tuning.window, nuts.point, nuts.slopes);
  }
}
