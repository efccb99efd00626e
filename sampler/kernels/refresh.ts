// What the ways of renewing whitened states have in common. Each group of each clone is accepted on its own.
import type { Random } from '../random/random';
import { finiteOrImpossible, type Target } from './target';
import type { TargetCode } from './target-code';

const ADAPTATION_RATE = 0.1;
const LONGEST_STRIDE = 2;

export interface RefreshedStates {
  readonly latent: Float64Array;
  /** For each group, the size of a step. */
  readonly strides: Float64Array;
}

export abstract class Refresh {
  /** For each group, the sum over its accepted proposals of the share that was renewed. */
  readonly renewed: Float64Array;
  /** Rough nanoseconds of the last pass. */
  cost = 0;
  /** For each group, the weight of the old states in the proposal. */
  protected readonly kept: Float64Array;
  protected readonly trial: Float64Array;
  /** For each group in each clone. */
  protected readonly trialDensities: Float64Array;
  protected readonly logHastings: Float64Array;
  protected abstract readonly wantedAcceptance: number;
  private readonly accepted: Uint8Array;

  constructor(
    protected readonly code: TargetCode,
    protected readonly states: RefreshedStates,
    private readonly adapts: boolean,
    protected readonly random: Random,
  ) {
    const { groups, clones } = code;
    this.renewed = new Float64Array(groups.length);
    this.kept = new Float64Array(groups.length);
    this.accepted = new Uint8Array(groups.length);
    this.trial = states.latent.slice();
    this.trialDensities = new Float64Array(clones * groups.length);
    this.logHastings = this.trialDensities.slice();
  }

  /** `target` has the shared stage of the present parameters, and `densities` that of each group in each clone. */
  pass(target: Target, densities: Float64Array): void {
    this.propose(target);
    for (let clone = 0; clone < this.code.clones; clone++) this.decide(clone, densities);
  }

  /** Sets `cost` and the protected arrays. */
  protected abstract propose(target: Target): void;

  private decide(clone: number, densities: Float64Array): void {
    const { kept, accepted, random, trial } = this;
    const { latent, strides } = this.states;
    const { groupOf, clones } = this.code;
    for (let group = 0, at = clone * kept.length; group < kept.length; group++, at++) {
      const value = finiteOrImpossible(this.trialDensities[at]);
      const ratio = value - densities[at] + this.logHastings[at];
      const isTaken = (accepted[group] = ratio >= 0 || ratio > -random.exponential() ? 1 : 0);
      if (isTaken) densities[at] = value;
      this.renewed[group] += (isTaken * (1 - kept[group])) / clones;
      if (!this.adapts) continue;
      const change = (ADAPTATION_RATE * (isTaken - this.wantedAcceptance)) / clones;
      strides[group] = Math.min(LONGEST_STRIDE, strides[group] * (1 + change));
    }
    for (let i = 0, at = clone * groupOf.length; i < groupOf.length; i++, at++)
      if (accepted[groupOf[i]]) latent[at] = trial[at];
  }
}
