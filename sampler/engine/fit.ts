// One fit, from the graph to the draws.
import { Cancelled } from '../chains/ensemble';
import { affordableRepeats } from '../chains/warm-up';
import { makePlan, recordedTerms, type Rules } from '../plan/plan';
import type { Executor } from '../workers/executor';
import type { Fit, FitControl, FitRequest } from './engine';
import { type Prepared, resumeChains, type Setting, warmUpChains } from './prepare-chains';
import { Sampling } from './sampling';
import { Strategies } from './strategies';

const MOST_UNCONSTRAINED = 1000;
/** Warm-up sees few values for a short time, so the first draws are judged too: so many in each chain, at least and at most. */
const [SHORTEST_TRIAL, LONGEST_TRIAL] = [500, 2500];
/** Draws for each effective draw. Past the first, steps are repeated more; past the second, NUTS is tried. */
const [SLOW, TOO_SLOW] = [12, 50];
const WANTED_SLOWNESS = 5;
const MOST_RAISE = 5;

export async function fit(request: FitRequest, control: FitControl, executor: Executor, rules: Rules): Promise<Fit> {
  const { record } = request;
  const wanted = [...record, ...(request.sparse?.record ?? [])];
  const plan = makePlan({ ...request, wanted }, rules);
  const terms = recordedTerms(plan, wanted);
  const coordinates =
    plan.model.coordinates.length > MOST_UNCONSTRAINED ? [] : plan.model.coordinates.map(({ term }) => term);
  const records = { dense: [...terms.slice(0, record.length), ...coordinates], sparse: terms.slice(record.length) };
  const setting = { request, plan, strategies: new Strategies(plan, records), executor, signal: control.signal };
  return new Fitting(setting, rules, control.onProgress).run();
}

class Fitting {
  private kept: Sampling;
  private readonly used: Prepared[] = [];
  private readonly warmUpShare: number;
  private warmedUp = 0;
  /** It never falls, though draws may be discarded. */
  private fraction = 0;

  constructor(
    private readonly setting: Setting,
    private readonly rules: Rules,
    private readonly onProgress: FitControl['onProgress'],
  ) {
    const { resume, warmup, iter } = setting.request;
    this.kept = new Sampling(setting);
    this.warmUpShare = resume ? 0 : warmup / (warmup + iter);
  }

  async run(): Promise<Fit> {
    const { setting } = this;
    const { resume } = setting.request;
    try {
      const prepared = resume ? resumeChains(setting, resume) : await warmUpChains(setting, this.rules, this.onWarmUp);
      this.kept = this.samplingOf(prepared);
      this.onDraws();
      if (!resume && this.kept.wanted >= SHORTEST_TRIAL) await this.judge(prepared);
      await this.kept.advanceTo(this.kept.wanted, this.onDraws);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    } finally {
      for (const { ensemble } of this.used) ensemble.unload();
    }
    return this.kept.snapshot();
  }

  /** Draws that mix poorly count as more warm-up, if there is a better way to get others. */
  private async judge(prepared: Prepared): Promise<void> {
    const { setting } = this;
    const trial = Math.min(this.kept.wanted, LONGEST_TRIAL);
    await this.kept.advanceTo(trial, this.onDraws);
    let slowness = this.kept.slowness();
    if (slowness > TOO_SLOW && prepared.untried) {
      const rival = await warmUpChains(setting, { ...this.rules, independence: false }, this.onDraws, prepared);
      const sampling = this.samplingOf(rival);
      await sampling.advanceTo(trial, this.onDraws);
      if (sampling.slowness() < slowness) [this.kept, prepared, slowness] = [sampling, rival, sampling.slowness()];
    }
    if (slowness <= SLOW) return;
    const { ensemble, stepCost = Infinity } = prepared;
    const [{ repeats }] = ensemble.states;
    const raise = Math.min(MOST_RAISE, slowness / WANTED_SLOWNESS);
    const raised = affordableRepeats(repeats * raise, stepCost, setting.request.iter);
    if (raised < 2 * repeats) return;
    ensemble.setRepeats(raised);
    this.kept = this.samplingOf(prepared);
  }

  private samplingOf(prepared: Prepared): Sampling {
    this.used.push(prepared);
    return new Sampling(this.setting, prepared);
  }

  private readonly onWarmUp = (count: number): void => {
    // How many strategies will be tried is not known, so this only approaches its share.
    const progress = (this.warmedUp += count) / Math.max(1, this.setting.request.warmup);
    this.fraction = this.warmUpShare * (1 - Math.exp(-2 * progress));
    this.onProgress?.({ phase: 'warmup', fraction: this.fraction, snapshot: () => undefined });
  };

  private readonly onDraws = (): void => {
    const { done, wanted, snapshot } = this.kept;
    this.fraction = Math.max(this.fraction, this.warmUpShare + ((1 - this.warmUpShare) * done) / wanted);
    this.onProgress?.({ phase: 'sampling', fraction: this.fraction, snapshot });
  };
}
