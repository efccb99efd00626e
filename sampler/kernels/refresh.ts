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
  /** For each group in each clone. */
  private readonly trialDensities: Float64Array;
  private readonly logHastings: Float64Array;

  /** `strides` holds, for each group, the weight of fresh noise in a proposal. */
  constructor(
    private readonly code: TargetCode,
    private readonly latent: Float64Array,
    private readonly strides: Float64Array,
    private readonly adapts: boolean,
    private readonly random: Random,
  ) {
    const { groups, groupOf, clones, density } = code;
    [this.renewed, this.kept, this.fresh, this.sizes, this.oldSquares, this.newSquares, this.accepted] = Array.from(
      { length: 7 },
      () => new Float64Array(groups.length),
    );
    for (const group of groupOf) this.sizes[group]++;
    this.trial = latent.slice();
    this.trialDensities = new Float64Array(clones * groups.length);
    this.logHastings = this.trialDensities.slice();
    this.cost = clones * (density.latent.cost + 15 * groupOf.length + 80 * groups.length);
  }

  /** `target` has the shared stage of the present parameters, and `densities` that of each group in each clone. */
  pass(target: Target, densities: Float64Array): void {
    const { strides, kept } = this;
    const { clones } = this.code;
    for (let group = 0; group < kept.length; group++) kept[group] = Math.sqrt(1 - Math.min(1, strides[group] ** 2));
    for (let clone = 0; clone < clones; clone++) this.propose(clone);
    target.enterClones(this.trial, this.trialDensities);
    for (let clone = 0; clone < clones; clone++) this.decide(clone, densities);
  }

  private propose(clone: number): void {
    const { strides, kept, fresh, sizes, oldSquares, newSquares, trial, random, latent } = this;
    const { groupOf } = this.code;
    const from = clone * groupOf.length;
    for (let group = 0; group < sizes.length; group++)
      oldSquares[group] = newSquares[group] = FREEDOM + FREEDOM_PER_STATE * sizes[group];
    for (let i = 0; i < groupOf.length; i++) oldSquares[groupOf[i]] += latent[from + i] * latent[from + i];
    for (let group = 0; group < sizes.length; group++) {
      const scale = Math.sqrt(oldSquares[group] / (2 * random.gamma(shapeOf(sizes[group]))));
      fresh[group] = Math.min(1, strides[group]) * scale;
    }
    random.fillNormal(trial, from, from + groupOf.length);
    for (let i = 0; i < groupOf.length; i++) {
      const group = groupOf[i];
      const next = (trial[from + i] = kept[group] * latent[from + i] + fresh[group] * trial[from + i]);
      newSquares[group] += next * next;
    }
    for (let group = 0, at = clone * sizes.length; group < sizes.length; group++, at++)
      this.logHastings[at] = shapeOf(sizes[group]) * Math.log(newSquares[group] / oldSquares[group]);
  }

  private decide(clone: number, densities: Float64Array): void {
    const { strides, kept, accepted, random, trial, latent } = this;
    const { groupOf, clones } = this.code;
    for (let group = 0, at = clone * kept.length; group < kept.length; group++, at++) {
      const value = finiteOrImpossible(this.trialDensities[at]);
      const ratio = value - densities[at] + this.logHastings[at];
      const isTaken = (accepted[group] = ratio >= 0 || ratio > -random.exponential() ? 1 : 0);
      if (isTaken) densities[at] = value;
      this.renewed[group] += (isTaken * (1 - kept[group])) / clones;
      if (this.adapts)
        strides[group] = Math.min(2, strides[group] * (1 + (ADAPTATION_RATE * (isTaken - WANTED_ACCEPTANCE)) / clones));
    }
    for (let i = 0, at = clone * groupOf.length; i < groupOf.length; i++, at++)
      if (accepted[groupOf[i]]) latent[at] = trial[at];
  }
}

function shapeOf(size: number): number {
  return (FREEDOM + (FREEDOM_PER_STATE + 1) * size) / 2;
}
