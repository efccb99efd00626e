// Metropolis-Hastings for a few parameters, from a learnt proposal, with whitened states held and then refreshed.
import type { Random } from '../random/random';
import type { Kernel, Tally } from './kernel';
import { type Mixture, Proposal } from './mixture';
import { finiteOrImpossible, type Position, type Target } from './target';

/** Random-walk steps free a chain from a place that the proposal seldom reaches. */
const WALK_SHARE = 0.08;
const REFRESH_ACCEPTANCE = 0.4;
const ADAPTATION_RATE = 0.1;

export interface IndependenceSettings {
  /** Absent when there are no parameters. */
  readonly mixture?: Mixture;
  /** Samples Laplace's approximation, which costs the same for any number of clones. */
  readonly approximate?: boolean;
  readonly adapts?: boolean;
}

export class Independence implements Kernel {
  readonly tally: Tally = { cost: 0, divergences: 0, saturated: 0 };
  logDensity: number;
  /** For each group of latent coordinates, the sum over its accepted refreshes of the share that was renewed. */
  readonly renewed: Float64Array;
  private readonly proposal?: Proposal;
  private logProposal: number;
  private readonly trialPoint: Float64Array;
  /** The log density of each group in each clone. */
  private groups: Float64Array;
  private trialGroups: Float64Array;
  private readonly trialClone: Float64Array;
  private readonly kept: Float64Array;
  private readonly fresh: Float64Array;
  private readonly ratios: Float64Array;
  private readonly copies: number;

  /** `strides` holds, for each group, the share of fresh noise in a refresh. */
  constructor(
    private current: Target,
    private trial: Target,
    private readonly position: Position,
    private readonly strides: Float64Array,
    private readonly settings: IndependenceSettings,
    private readonly random: Random,
  ) {
    const { clones, groups, latent } = current.code;
    this.copies = latent.count === 0 || settings.approximate ? 0 : clones;
    this.proposal = settings.mixture && new Proposal(settings.mixture, random);
    this.trialPoint = position.shared.slice();
    this.groups = new Float64Array(this.copies * groups.length);
    this.trialGroups = this.groups.slice();
    this.trialClone = new Float64Array(latent.count);
    [this.renewed, this.kept, this.fresh, this.ratios] = Array.from(
      { length: 4 },
      () => new Float64Array(groups.length),
    );
    this.logDensity = this.evaluate(current, position.shared, this.groups);
    this.logProposal = this.proposal?.logDensity(position.shared) ?? 0;
  }

  step(): void {
    const { proposal, trialPoint } = this;
    if (proposal) {
      proposal.draw(trialPoint);
      this.consider(proposal, false);
      if (this.random.uniform() < WALK_SHARE) {
        proposal.walk(this.position.shared, trialPoint);
        this.consider(proposal, true);
      }
    }
    if (this.copies > 0) this.refresh();
  }

  settled(): Target {
    return this.current;
  }

  private consider(proposal: Proposal, isSymmetric: boolean): void {
    const { trialPoint, trial, trialGroups } = this;
    const logDensity = this.evaluate(trial, trialPoint, trialGroups);
    const logProposal = proposal.logDensity(trialPoint);
    const ratio = logDensity - this.logDensity - (isSymmetric ? 0 : logProposal - this.logProposal);
    if (!(ratio >= 0 || ratio > -this.random.exponential())) return;
    const { shared } = this.position;
    for (let i = 0; i < shared.length; i++) shared[i] = trialPoint[i];
    this.logDensity = logDensity;
    this.logProposal = logProposal;
    this.trial = this.current;
    this.current = trial;
    this.trialGroups = this.groups;
    this.groups = trialGroups;
  }

  private evaluate(target: Target, point: Float64Array, into: Float64Array): number {
    const { code, values } = target;
    this.tally.cost += 150 + code.density.shared.cost + Math.max(1, this.copies) * code.density.latent.cost;
    if (this.copies === 0) return target.approximate(point, code.clones);
    const { groups } = code;
    let total = target.enterShared(point);
    for (let clone = 0; clone < this.copies && total > -Infinity; clone++) {
      total += target.enterClone(this.position.latent, clone);
      for (let group = 0; group < groups.length; group++) into[clone * groups.length + group] = values[groups[group]];
    }
    return total;
  }

  /** Crank-Nicolson proposals, which leave a standard normal as it is. Each group is accepted on its own. */
  private refresh(): void {
    const { current, strides, kept, fresh, ratios, trialClone, random, groups } = this;
    const { code, values } = current;
    const { groupOf } = code;
    const { latent } = this.position;
    const size = trialClone.length;
    // A short stride now and then leads out of a tail that is heavier than the normal's.
    const isShort = random.uniform() < 0.15;
    for (let group = 0; group < strides.length; group++) {
      fresh[group] = Math.min(1, strides[group]) * (isShort ? 0.4 : 1);
      kept[group] = Math.sqrt(1 - fresh[group] * fresh[group]);
    }
    for (let clone = 0; clone < this.copies; clone++) {
      for (let group = 0; group < ratios.length; group++) ratios[group] = 0;
      for (let i = 0; i < size; i++) {
        const old = latent[clone * size + i];
        const next = (trialClone[i] = kept[groupOf[i]] * old + fresh[groupOf[i]] * random.normal());
        ratios[groupOf[i]] += 0.5 * (next * next - old * old);
      }
      current.enterClone(trialClone, 0);
      for (let group = 0, at = clone * ratios.length; group < ratios.length; group++, at++) {
        const value = finiteOrImpossible(values[code.groups[group]]);
        const ratio = ratios[group] + value - groups[at];
        const accepted = (ratios[group] = ratio >= 0 || ratio > -random.exponential() ? 1 : 0);
        if (accepted) groups[at] = value;
        this.renewed[group] += (accepted * (1 - kept[group])) / this.copies;
        if (this.settings.adapts && !isShort)
          strides[group] = Math.min(
            2,
            strides[group] * Math.exp((ADAPTATION_RATE * (accepted - REFRESH_ACCEPTANCE)) / this.copies),
          );
      }
      for (let i = 0; i < size; i++) if (ratios[groupOf[i]]) latent[clone * size + i] = trialClone[i];
    }
    this.logDensity = this.total();
    this.tally.cost += this.copies * (code.density.latent.cost + 15 * size + 30 * ratios.length);
  }

  /** Summed in the order of `evaluate`, so that a chain that is stopped and resumed repeats to the last bit. */
  private total(): number {
    const { code, values } = this.current;
    let total = values[code.prior] + code.clones * values[code.exact];
    for (let clone = 0, at = 0; clone < this.copies; clone++) {
      let sum = 0;
      for (let group = 0; group < code.groups.length; group++) sum += this.groups[at++];
      total += sum;
    }
    return total;
  }
}
