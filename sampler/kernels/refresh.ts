// Renews whitened states by Crank-Nicolson proposals, which leave a standard normal as it is. Each group is accepted on its own.
import type { Random } from '../random/random';
import { finiteOrImpossible, type Target } from './target';
import type { TargetCode } from './target-code';

const WANTED_ACCEPTANCE = 0.4;
const ADAPTATION_RATE = 0.1;
/** A short stride now and then leads out of a tail that is heavier than the normal's. */
const SHORT_SHARE = 0.15;
const SHORT_STRIDE = 0.4;

export class Refresh {
  /** For each group, the sum over its accepted proposals of the share that was renewed. */
  readonly renewed: Float64Array;
  /** Rough nanoseconds for one pass. */
  readonly cost: number;
  private readonly kept: Float64Array;
  private readonly fresh: Float64Array;
  private readonly ratios: Float64Array;
  private readonly trial: Float64Array;

  /** `strides` holds, for each group, the weight of fresh noise in a proposal. */
  constructor(
    { groups, latent: { count }, clones, density }: TargetCode,
    private readonly latent: Float64Array,
    private readonly strides: Float64Array,
    private readonly adapts: boolean,
    private readonly random: Random,
  ) {
    [this.renewed, this.kept, this.fresh, this.ratios] = Array.from(
      { length: 4 },
      () => new Float64Array(groups.length),
    );
    this.trial = new Float64Array(count);
    this.cost = clones * (density.latent.cost + 15 * count + 30 * groups.length);
  }

  /** `target` has the shared stage of the present parameters, and `densities` that of each group in each clone. */
  pass(target: Target, densities: Float64Array): void {
    const { strides, kept, fresh, ratios, trial, random, latent } = this;
    const { groups, groupOf, clones } = target.code;
    const size = trial.length;
    const isShort = random.uniform() < SHORT_SHARE;
    for (let group = 0; group < groups.length; group++) {
      fresh[group] = Math.min(1, strides[group]) * (isShort ? SHORT_STRIDE : 1);
      kept[group] = Math.sqrt(1 - fresh[group] * fresh[group]);
    }
    for (let clone = 0; clone < clones; clone++) {
      for (let group = 0; group < groups.length; group++) ratios[group] = 0;
      for (let i = 0; i < size; i++) {
        const group = groupOf[i];
        const old = latent[clone * size + i];
        const next = (trial[i] = kept[group] * old + fresh[group] * random.normal());
        ratios[group] += 0.5 * (next * next - old * old);
      }
      target.enterClone(trial, 0);
      for (let group = 0, at = clone * groups.length; group < groups.length; group++, at++) {
        const value = finiteOrImpossible(target.values[groups[group]]);
        const ratio = ratios[group] + value - densities[at];
        const accepted = (ratios[group] = ratio >= 0 || ratio > -random.exponential() ? 1 : 0);
        if (accepted) densities[at] = value;
        this.renewed[group] += (accepted * (1 - kept[group])) / clones;
        if (this.adapts && !isShort)
          strides[group] = Math.min(
            2,
            strides[group] * Math.exp((ADAPTATION_RATE * (accepted - WANTED_ACCEPTANCE)) / clones),
          );
      }
      for (let i = 0; i < size; i++) if (ratios[groupOf[i]]) latent[clone * size + i] = trial[i];
    }
  }
}
