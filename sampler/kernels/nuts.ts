// The No-U-Turn sampler, with multinomial sampling from the trajectory, in coordinates that the metric makes round.
import { logAddExp } from '../../language/numerics/special';
import type { Random } from '../random/random';
import { type Metric, stretch } from './metric';
import type { SmoothDensity } from './smooth-density';

/** An error of the energy that shows the integrator to have lost the trajectory. */
const DIVERGENCE = 1000;

/** A point of phase space. Its place is measured from the start of the trajectory. */
interface Phase {
  readonly place: Float64Array;
  readonly momentum: Float64Array;
  readonly slopes: Float64Array;
  logDensity: number;
  /** How many trees hold it. */
  holds: number;
}

/** Its ends are in the order of their making. */
interface Tree {
  first: Phase;
  last: Phase;
  sample: Phase;
  logWeight: number;
}

export class Nuts {
  /** The present point, which `transition` changes in place. */
  readonly point: Float64Array;
  readonly slopes: Float64Array;
  logDensity = -Infinity;
  /** Of the last transition. */
  leapfrogs = 0;
  acceptance = 0;
  diverged = false;
  saturated = false;
  metWall = false;
  private readonly trial: Float64Array;
  private readonly scratch: Float64Array;
  private readonly phases: Phase[] = [];
  private free: Phase[] = [];
  private startEnergy = 0;

  constructor(
    private readonly density: SmoothDensity,
    public metric: Metric,
    private readonly random: Random,
  ) {
    [this.point, this.slopes, this.trial, this.scratch] = Array.from(
      { length: 4 },
      () => new Float64Array(density.size),
    );
  }

  /** Evaluates the density and its slopes at the point. */
  refresh(): void {
    this.logDensity = this.density.evaluate(this.point, this.slopes);
  }

  /** It follows a `refresh` that found the density positive. */
  transition(stepSize: number, mostDepth: number): void {
    const { random } = this;
    const start = this.launch();
    const tree: Tree = { first: start, last: start, sample: start, logWeight: 0 };
    let forward = true;
    this.saturated = true;
    for (let depth = 0; depth < mostDepth && this.saturated; depth++) {
      if (random.uniform() < 0.5) {
        forward = !forward;
        [tree.first, tree.last] = [tree.last, tree.first];
      }
      const step = forward ? stepSize : -stepSize;
      const extension = this.build(tree.last, step, depth);
      // The newer half is favoured, which moves the chain further.
      this.saturated =
        extension !== undefined && this.join(tree, extension, step, extension.logWeight - tree.logWeight);
    }
    this.acceptance /= this.leapfrogs;
    this.locate(tree.sample.place, this.point);
    this.logDensity = tree.sample.logDensity;
  }

  /** The acceptance probability of one leapfrog step with fresh momentum. */
  probe(stepSize: number): number {
    this.refresh();
    this.build(this.launch(), stepSize, 0);
    return this.acceptance;
  }

  private launch(): Phase {
    this.free = [...this.phases];
    const start = this.acquire();
    const { scales } = this.metric;
    let kinetic = 0;
    for (let i = 0; i < scales.length; i++) {
      const momentum = (start.momentum[i] = this.random.normal());
      kinetic += momentum * momentum;
      start.place[i] = 0;
      start.slopes[i] = this.slopes[i] * scales[i];
    }
    stretch(this.metric, start.slopes, this.scratch);
    start.logDensity = this.logDensity;
    this.startEnergy = kinetic / 2 - this.logDensity;
    this.leapfrogs = this.acceptance = 0;
    this.diverged = this.saturated = this.metWall = false;
    return start;
  }

  /** Undefined if it turns back on itself or is lost. */
  private build(from: Phase, step: number, depth: number): Tree | undefined {
    if (depth === 0) return this.leapfrog(from, step);
    const tree = this.build(from, step, depth - 1);
    const extension = tree && this.build(tree.last, step, depth - 1);
    if (!tree || !extension) return undefined;
    return this.join(tree, extension, step, extension.logWeight - logAddExp(tree.logWeight, extension.logWeight))
      ? tree
      : undefined;
  }

  /** Extends `tree`. False if the whole has turned, or either half has with the nearest point of the other. */
  private join(tree: Tree, extension: Tree, step: number, logChance: number): boolean {
    const turned =
      hasTurned(tree.first, extension.last, step) ||
      (tree.first !== tree.last &&
        (hasTurned(tree.first, extension.first, step) || hasTurned(tree.last, extension.last, step)));
    const takesNew = logChance >= 0 || logChance > -this.random.exponential();
    this.release(takesNew ? tree.sample : extension.sample);
    this.release(tree.last);
    this.release(extension.first);
    if (takesNew) tree.sample = extension.sample;
    tree.last = extension.last;
    tree.logWeight = logAddExp(tree.logWeight, extension.logWeight);
    return !turned;
  }

  private leapfrog(from: Phase, step: number): Tree | undefined {
    const next = this.acquire();
    const { place, momentum, slopes } = next;
    const { scales } = this.metric;
    const size = scales.length;
    const half = step / 2;
    for (let i = 0; i < size; i++)
      place[i] = from.place[i] + step * (momentum[i] = from.momentum[i] + half * from.slopes[i]);
    next.logDensity = this.density.evaluate(this.locate(place, this.trial), slopes);
    this.leapfrogs++;
    // A wall, where the density is 0, ends the trajectory too, but is no fault of the integrator.
    this.metWall = next.logDensity === -Infinity;
    if (this.metWall) return undefined;
    for (let i = 0; i < size; i++) slopes[i] *= scales[i];
    stretch(this.metric, slopes, this.scratch);
    let kinetic = 0;
    for (let i = 0; i < size; i++) {
      const value = (momentum[i] += half * slopes[i]);
      kinetic += value * value;
    }
    const logWeight = this.startEnergy - (kinetic / 2 - next.logDensity);
    this.diverged = !(logWeight > -DIVERGENCE);
    if (this.diverged) return undefined;
    this.acceptance += logWeight >= 0 ? 1 : Math.exp(logWeight);
    return { first: next, last: next, sample: next, logWeight };
  }

  /** The point at a place. `into` may be the present point. */
  private locate(place: Float64Array, into: Float64Array): Float64Array {
    const { point, trial, metric } = this;
    const { scales } = metric;
    let offset = place;
    if (metric.stretches.length > 0) {
      (offset = trial).set(place);
      stretch(metric, trial, this.scratch);
    }
    for (let i = 0; i < scales.length; i++) into[i] = point[i] + scales[i] * offset[i];
    return into;
  }

  private acquire(): Phase {
    const vector = (): Float64Array => new Float64Array(this.density.size);
    let phase = this.free.pop();
    if (!phase)
      this.phases.push((phase = { place: vector(), momentum: vector(), slopes: vector(), logDensity: 0, holds: 0 }));
    // As both ends and the sample of its own tree.
    phase.holds = 3;
    return phase;
  }

  private release(phase: Phase): void {
    if (--phase.holds === 0) this.free.push(phase);
  }
}

function hasTurned(first: Phase, last: Phase, step: number): boolean {
  let atFirst = 0;
  let atLast = 0;
  for (let i = 0; i < first.place.length; i++) {
    const span = last.place[i] - first.place[i];
    atFirst += span * first.momentum[i];
    atLast += span * last.momentum[i];
  }
  return step * atFirst < 0 || step * atLast < 0;
}
