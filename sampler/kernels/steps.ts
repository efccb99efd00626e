// Updates, one move at a time, the unknowns that have no gradient.
import type { Random } from '../random/random';
import { adaptedWidth, sliceStep } from './slice';
import { finiteOrImpossible, type Position, type Target } from './target';
import type { Move } from './target-code';

/** Up to so many values are all weighed, which is Gibbs sampling. */
const MOST_COUNTS_WEIGHED = 4;
const MOST_CATEGORIES_WEIGHED = 64;
const ADAPTATION_RATE = 0.05;

export class Stepper {
  private readonly weights = new Float64Array(MOST_CATEGORIES_WEIGHED);
  private readonly origin = new Float64Array(2);
  private move?: Move;
  private clone = 0;
  private at = NaN;
  private density = 0;
  /** Rough nanoseconds spent. */
  cost = 0;

  /** `widths` has one entry for each move. */
  constructor(
    private readonly target: Target,
    private readonly position: Position,
    private readonly widths: Float64Array,
    private readonly random: Random,
  ) {}

  /** Moves of relaxed counts are made with the chance `countShare`. */
  sweep(adapts: boolean, countShare: number): void {
    const { target, position, random } = this;
    const { moves, clones, latent } = target.code;
    const copies = latent.count > latent.smooth ? clones : 1;
    target.enterShared(position.shared);
    for (this.clone = 0; this.clone < copies; this.clone++) {
      target.enterClone(position.latent, this.clone);
      for (let i = 0; i < moves.length; i++) {
        const isSkipped = countShare < 1 && moves[i].isRelaxed && random.uniform() > countShare;
        if (!moves[i].shared && !isSkipped) this.update(i, adapts);
      }
    }
    for (let i = 0; i < moves.length; i++) if (moves[i].shared) this.update(i, adapts);
  }

  private update(index: number, adapts: boolean): void {
    const { widths, random, origin } = this;
    const move = (this.move = this.target.code.moves[index]);
    const { kind, coordinates } = move;
    const vector = move.shared ? this.position.shared : this.position.latent;
    for (let i = 0; i < coordinates.length; i++) origin[i] = vector[this.startOf(move) + coordinates[i].position];
    this.at = NaN;
    const { lower, upper } = coordinates[0];
    const count = upper - lower + 1;
    if (count <= (kind === 'categories' ? MOST_CATEGORIES_WEIGHED : MOST_COUNTS_WEIGHED)) {
      this.weigh(lower - origin[0], count);
      return;
    }
    const from = kind === 'real' ? 0 : random.uniform();
    const step =
      sliceStep(this.along, from, this.along(from), kind === 'categories' ? 2 * count : widths[index], random) - from;
    if (adapts)
      widths[index] = Math.max(kind === 'real' ? 1e-12 : 2, adaptedWidth(widths[index], step, ADAPTATION_RATE));
  }

  private weigh(first: number, count: number): void {
    const { weights } = this;
    // The present value comes last, since it is the likeliest to stay.
    for (let i = 0; i < count; i++) if (first + i !== 0) weights[i] = this.along(first + i);
    let peak = (weights[-first] = this.along(0));
    for (let i = 0; i < count; i++) peak = Math.max(peak, weights[i]);
    let total = 0;
    for (let i = 0; i < count; i++) total += weights[i] = Math.exp(weights[i] - peak);
    let left = total * this.random.uniform();
    let chosen = 0;
    while (chosen < count && !((left -= weights[chosen]) < 0)) chosen++;
    if (chosen < count) this.along(first + chosen);
  }

  private startOf(move: Move): number {
    return move.shared ? 0 : this.clone * this.target.code.latent.count;
  }

  /** Moves to a distance from the origin, and gives the log density there, up to a constant. */
  private readonly along = (distance: number): number => {
    const { move, target, position, origin } = this;
    if (!move) return NaN;
    const { coordinates, shared, local } = move;
    const step = move.kind === 'real' ? distance : Math.floor(distance);
    if (step === this.at) return this.density;
    for (let i = 0; i < coordinates.length; i++) {
      const value = origin[i] + coordinates[i].sign * step;
      if (value < coordinates[i].lower || value > coordinates[i].upper) return -Infinity;
    }
    const { code, values } = target;
    const vector = shared ? position.shared : position.latent;
    for (let i = 0; i < coordinates.length; i++) {
      const { position: at, sign } = coordinates[i];
      values[(shared ? code.shared : code.latent).slot + at] = vector[this.startOf(move) + at] =
        origin[i] + sign * step;
    }
    this.at = step;
    if (local) {
      target.machine.run(local.routine);
      this.cost += local.routine.cost + 30;
      return (this.density = finiteOrImpossible(values[local.slot]));
    }
    this.cost += shared ? code.density.shared.cost + code.clones * code.density.latent.cost : code.density.latent.cost;
    return (this.density = shared ? target.logDensity(position) : target.enterClone(position.latent, this.clone));
  };
}
