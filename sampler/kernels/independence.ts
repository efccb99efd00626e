// Metropolis-Hastings for a few parameters, from a learnt proposal, with whitened states held and then refreshed.
import type { Random } from '../random/random';
import { GradientRefresh } from './gradient-refresh';
import { emptyTally, type Kernel } from './kernel';
import { type Mixture, Proposal } from './mixture';
import { NoiseRefresh } from './noise-refresh';
import type { Refresh, RefreshedStates } from './refresh';
import type { Position, Target } from './target';

/** The share of iterations with a random-walk step. While the proposal is learnt, those find what it misses. */
const WALK_SHARE = 0.08;
const LEARNING_WALK_SHARE = 0.6;
/** A point whose log weight is this far above the usual holds a chain for long. */
const STICKY = 2;
const ESCAPE_STEPS_PER_PARAMETER = 12;

export interface IndependenceTuning {
  /** Absent when there are no parameters. */
  readonly mixture?: Mixture;
  /** The running mean of log(approximate posterior / proposal). */
  usualLogWeight: number;
  weighings: number;
}

export interface IndependenceSettings {
  /** Samples this power of Laplace's approximation, which costs the same for any number of clones. */
  readonly approximatePower?: number;
  readonly adapts?: boolean;
  /** Takes as many random-walk steps as while the proposal is learnt. */
  readonly walks?: boolean;
}

export class Independence implements Kernel {
  readonly tally = emptyTally();
  logDensity: number;
  logProposal: number;
  proposedLogWeight = 0;
  readonly refresh?: Refresh;
  private readonly proposal?: Proposal;
  private readonly trialPoint: Float64Array;
  /** The log density of each group of states in each clone. */
  private groups: Float64Array;
  private trialGroups: Float64Array;

  constructor(
    private current: Target,
    private trial: Target,
    private readonly position: Position & RefreshedStates,
    private readonly tuning: IndependenceTuning,
    private readonly settings: IndependenceSettings,
    private readonly random: Random,
  ) {
    const { code } = current;
    const Kind = code.stateSlopes ? GradientRefresh : NoiseRefresh;
    if (code.latent.count > 0 && !settings.approximatePower)
      this.refresh = new Kind(code, position, settings.adapts === true, random);
    this.proposal = tuning.mixture && new Proposal(tuning.mixture, random);
    this.trialPoint = position.shared.slice();
    this.groups = new Float64Array(this.refresh ? code.clones * code.groups.length : 0);
    this.trialGroups = this.groups.slice();
    this.logDensity = this.evaluate(current, position.shared, this.groups);
    this.logProposal = this.proposal?.logDensity(position.shared) ?? 0;
  }

  step(): void {
    const { proposal, refresh } = this;
    if (proposal) {
      proposal.draw(this.trialPoint);
      this.consider(proposal);
      const isLearning = this.settings.approximatePower !== undefined || this.settings.walks;
      if (this.random.uniform() < (isLearning ? LEARNING_WALK_SHARE : WALK_SHARE)) {
        this.walk(proposal, -Infinity);
        if (!isLearning) this.escape(proposal);
      }
    }
    if (!refresh) return;
    refresh.pass(this.current, this.groups);
    this.logDensity = this.current.totalWith(this.groups);
    this.tally.cost += refresh.cost;
  }

  settled(): Target {
    return this.current;
  }

  /** In the set of sticky points, it walks about within that set, towards its edge. That leaves the posterior as it is. */
  private escape(proposal: Proposal): void {
    const { tuning, position } = this;
    const logWeight = this.approximation(this.current, this.logDensity) - this.logProposal;
    if (this.settings.adapts && Number.isFinite(logWeight))
      tuning.usualLogWeight += (logWeight - tuning.usualLogWeight) / ++tuning.weighings;
    const least = tuning.usualLogWeight + STICKY;
    if (logWeight > least)
      for (let step = ESCAPE_STEPS_PER_PARAMETER * position.shared.length; step > 0; step--) this.walk(proposal, least);
  }

  private walk(proposal: Proposal, leastLogWeight: number): void {
    const logHastings = proposal.walk(this.position.shared, this.trialPoint);
    if (logHastings > -Infinity) this.consider(proposal, logHastings, leastLogWeight);
  }

  private consider(proposal: Proposal, logHastings?: number, leastLogWeight: number = -Infinity): void {
    const { trialPoint, trial, trialGroups } = this;
    const logDensity = this.evaluate(trial, trialPoint, trialGroups);
    const logProposal = proposal.logDensity(trialPoint);
    if (logHastings === undefined) this.proposedLogWeight = logDensity - logProposal;
    const ratio = logDensity - this.logDensity + (logHastings ?? this.logProposal - logProposal);
    if (!(ratio >= 0 || ratio > -this.random.exponential())) return;
    if (leastLogWeight > -Infinity && !(this.approximation(trial, logDensity) - logProposal > leastLogWeight)) return;
    const { shared } = this.position;
    for (let i = 0; i < shared.length; i++) shared[i] = trialPoint[i];
    this.logDensity = logDensity;
    this.logProposal = logProposal;
    this.trial = this.current;
    this.current = trial;
    this.trialGroups = this.groups;
    this.groups = trialGroups;
  }

  private approximation(target: Target, logDensity: number): number {
    return this.refresh ? target.approximateHere(target.code.clones) : logDensity;
  }

  private evaluate(target: Target, point: Float64Array, into: Float64Array): number {
    const { clones, density } = target.code;
    this.tally.cost += 400 + density.shared.cost + (this.refresh ? clones : 1) * density.latent.cost;
    if (!this.refresh) return (this.settings.approximatePower ?? 1) * target.approximate(point, clones);
    return target.logDensity({ shared: point, latent: this.position.latent }, into);
  }
}
