// Renews whitened states by Crank-Nicolson proposals that leave a t distribution as it is, so that tails heavier than
// the normal's hold no chain. A stride is the weight of the fresh noise.
import { Refresh } from './refresh';
import type { Target } from './target';

/** Degrees of freedom of the t distribution, and more for each state of the group. */
const [FREEDOM, FREEDOM_PER_STATE] = [2, 4];

function shapeOf(size: number): number {
  return (FREEDOM + (FREEDOM_PER_STATE + 1) * size) / 2;
}

export function groupSizes(groupOf: Int32Array, groups: number): Float64Array {
  const sizes = new Float64Array(groups);
  for (const group of groupOf) sizes[group]++;
  return sizes;
}

export class NoiseRefresh extends Refresh {
  protected readonly wantedAcceptance = 0.4;
  private readonly sizes = groupSizes(this.code.groupOf, this.code.groups.length);
  private readonly fresh = this.sizes.slice();
  private readonly oldSquares = this.sizes.slice();
  private readonly newSquares = this.sizes.slice();

  protected propose(target: Target): void {
    const { kept } = this;
    const { strides } = this.states;
    const { clones, density, latent } = this.code;
    for (let group = 0; group < kept.length; group++) kept[group] = Math.sqrt(1 - Math.min(1, strides[group] ** 2));
    for (let clone = 0; clone < clones; clone++) this.proposeClone(clone);
    target.enterClones(this.trial, this.trialDensities);
    this.cost = clones * (density.latent.cost + 15 * latent.count + 80 * kept.length);
  }

  private proposeClone(clone: number): void {
    const { kept, fresh, sizes, oldSquares, newSquares, trial, random } = this;
    const { latent, strides } = this.states;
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
}
