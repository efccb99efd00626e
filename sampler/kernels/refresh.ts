// Renews whitened states by Crank-Nicolson proposals that leave a t distribution as it is, so that tails heavier than
// the normal's hold no chain. Each group is accepted on its own.
import type { Random } from '../random/random';
import { finiteOrImpossible, type Target } from './target';
import type { TargetCode } from './target-code';

const WANTED_ACCEPTANCE = 0.4;
const ADAPTATION_RATE = 0.1;
/** Degrees of freedom of the t distribution, and more for each state of the group. */
const [FREEDOM, FREEDOM_PER_STATE] = [2, 4];

export class Refresh {
  /** For each group, the sum over its accepted proposals of the share that was renewed. */
  readonly renewed: Float64Array;
  /** Rough nanoseconds for one pass. */
  readonly cost: number;
  private readonly kept: Float64Array;
  private readonly fresh: Float64Array;
  private readonly sizes: Float64Array;
  private readonly oldSquares: Float64Array;
  private readonly newSquares: Float64Array;
  private readonly accepted: Float64Array;
  private readonly trial: Float64Array;

  /** `strides` holds, for each group, the weight of fresh noise in a proposal. */
  constructor(
    { groups, groupOf, latent: { count }, clones, density }: TargetCode,
    private readonly latent: Float64Array,
    private readonly strides: Float64Array,
    private readonly adapts: boolean,
    private readonly random: Random,
  ) {
    [this.renewed, this.kept, this.fresh, this.sizes, this.oldSquares, this.newSquares, this.accepted] = Array.from(
      { length: 7 },
      () => new Float64Array(groups.length),
    );
    for (const group of groupOf) this.sizes[group]++;
    this.trial = new Float64Array(count);
    this.cost = clones * (density.latent.cost + 15 * count + 80 * groups.length);
  }

  /** `target` has the shared stage of the present parameters, and `densities` that of each group in each clone. */
  pass(target: Target, densities: Float64Array): void {
    const { trial, latent, accepted } = this;
    const { groupOf, clones } = target.code;
    for (let clone = 0, from = 0; clone < clones; clone++, from += trial.length) {
      this.propose(groupOf, from);
      target.enterClone(trial, 0);
      this.decide(target, densities, clone);
      for (let i = 0; i < trial.length; i++) if (accepted[groupOf[i]]) latent[from + i] = trial[i];
    }
  }

  private propose(groupOf: Int32Array, from: number): void {
    const { strides, kept, fresh, sizes, oldSquares, newSquares, trial, random, latent } = this;
    for (let group = 0; group < sizes.length; group++)
      oldSquares[group] = newSquares[group] = FREEDOM + FREEDOM_PER_STATE * sizes[group];
    for (let i = 0; i < trial.length; i++) oldSquares[groupOf[i]] += latent[from + i] * latent[from + i];
    for (let group = 0; group < sizes.length; group++) {
      const stride = Math.min(1, strides[group]);
      kept[group] = Math.sqrt(1 - stride * stride);
      fresh[group] = stride * Math.sqrt(oldSquares[group] / (2 * random.gamma(shapeOf(sizes[group]))));
    }
    for (let i = 0; i < trial.length; i++) {
      const group = groupOf[i];
      const next = (trial[i] = kept[group] * latent[from + i] + fresh[group] * random.normal());
      newSquares[group] += next * next;
    }
  }

  private decide({ values, code }: Target, densities: Float64Array, clone: number): void {
    const { strides, kept, sizes, oldSquares, newSquares, accepted, random } = this;
    const { groups, clones } = code;
    for (let group = 0, at = clone * groups.length; group < groups.length; group++, at++) {
      const value = finiteOrImpossible(values[groups[group]]);
      const ratio = value - densities[at] + shapeOf(sizes[group]) * Math.log(newSquares[group] / oldSquares[group]);
      const isTaken = (accepted[group] = ratio >= 0 || ratio > -random.exponential() ? 1 : 0);
      if (isTaken) densities[at] = value;
      this.renewed[group] += (isTaken * (1 - kept[group])) / clones;
      if (this.adapts)
        strides[group] = Math.min(2, strides[group] * (1 + (ADAPTATION_RATE * (isTaken - WANTED_ACCEPTANCE)) / clones));
    }
  }
}

function shapeOf(size: number): number {
  return (FREEDOM + (FREEDOM_PER_STATE + 1) * size) / 2;
}
