// Learns the independence proposal from all chains together, in rounds on Laplace's approximation.
import { cloudOf, concatenate, evenPoints, joined, type Points, thinned } from '../kernels/cloud';
import { learningPower } from '../kernels/explore';
import { fitLobes, type Lobe, proposalOf } from '../kernels/fit-mixture';
import { type Mixture, Proposal } from '../kernels/mixture';
import { chooseWarps } from '../kernels/warps';
import { Random } from '../random/random';
import { mean } from '../statistics/moments';
import { PilotRun } from './pilot-run';
import type { Survey } from './survey';
import type { KernelSettings } from './tasks';
import type { WarmUpRequest } from './warm-up';

/** Each round fits so many components, to the points of all rounds before it. */
const MIXTURE_SIZES = [1, 3, 6, 10, 14, 14, 14];
/** The mean weight that needs no better proposal: in the first round, and more in each later one. */
const LIGHT_WEIGHT = 1.7;
const PATIENCE = 0.3;
/** Points that the proposal reaches too seldom count up to so many times in the next fit. */
const MOST_EMPHASIS = 10;
/** One scout's weight counts up to this, so that a stray one cannot keep the rounds going. */
const HEAVIEST_SCOUT = 200;
const FEW_PARAMETERS = 8;
/** A round is longer than it must be while it takes less than this many nanoseconds. */
const CHEAP_ROUND = 4e6;

/**
 * Draws from a hot posterior, weighted back to the one that is learnt. A chain is seldom where the proposal is too thin,
 * so its own weights look well until it gets stuck there. The scouts are there already.
 */
interface Scouts extends Points {
  readonly logDensities: Float64Array;
}

function scoutingPower(parameters: number): number {
  return Math.max(0.3, 1 - 1.6 / Math.sqrt(parameters + 1));
}

function emphasis(weight: number): number {
  return Math.max(1, Math.min(MOST_EMPHASIS, weight / 2));
}

export class ProposalLearner {
  private readonly p: number;
  /** Iterations of each chain in one round. */
  private readonly length: number;
  private readonly random: Random;
  private readonly seen: Points[] = [];
  private hot: Lobe[] = [];
  private size = 1;

  constructor(private readonly request: WarmUpRequest) {
    const { code, states } = request.ensemble;
    this.p = code.shared.count;
    this.random = new Random(`${request.seed} proposal`);
    const total = Math.max(
      1000 + 120 * this.p,
      CHEAP_ROUND / (1000 + code.density.shared.cost + code.density.latent.cost),
    );
    // Warm-up is as long as it needs to be for few chains too, and grows with a longer one that is asked for.
    this.length = Math.ceil((total * Math.max(1, request.iterations / 1000)) / Math.min(4, states.length));
  }

  run(settings: KernelSettings, share: number = 1): Promise<PilotRun> {
    const { ensemble, iterations, onIterations } = this.request;
    return PilotRun.of(ensemble, Math.ceil(share * this.length), settings, (count) =>
      onIterations((count * iterations) / (6 * this.length)),
    );
  }

  async learn(survey: Survey): Promise<void> {
    const { p, seen } = this;
    const { clouds, points } = survey;
    const settings = { approximatePower: learningPower(p) };
    const scouts = await this.scout(survey);
    // The explored points stay in every fit, so that a minor mode is never forgotten.
    seen.push(evenPoints(points, p), scouts);
    // Mirror images are too far apart for one component.
    const least = clouds.length > 1 ? clouds.length + 1 : 1;
    for (const [round, size] of MIXTURE_SIZES.entries()) {
      this.size = Math.max(size, least);
      const mixture = this.fit();
      const run = await this.run(settings);
      const [weights, scouted] = [run.weights(), this.weightsOf(scouts, mixture, run.logMeanWeight())];
      const scoutedMean = mean(scouted.map((weight, i) => weight * scouts.weights[i])) / mean(scouts.weights);
      if (Math.max(mean(weights), scoutedMean) < LIGHT_WEIGHT + PATIENCE * round) return;
      seen.push({ size: p, values: concatenate(run.points), weights: weights.map(emphasis) });
      seen[1] = {
        ...scouts,
        weights: seen[1].weights.map((old, i) => Math.max(old, scouts.weights[i] * 2 * emphasis(scouted[i]))),
      };
    }
  }

  /** Fits the proposal anew, to a run on the posterior itself and all points before it. */
  refit(run: PilotRun, importance: number): void {
    const values = concatenate(run.points);
    this.seen.push({ size: this.p, values, weights: new Float64Array(values.length / this.p).fill(importance) });
    this.size = Math.max(this.size, MIXTURE_SIZES[2]);
    this.fit();
  }

  private async scout({ clouds, points, hot, arms }: Survey): Promise<Scouts> {
    const { p, random } = this;
    const [power, heat] = [learningPower(p), scoutingPower(p)];
    const lobes = p <= FEW_PARAMETERS ? 3 : 1;
    const explored = thinned(evenPoints(hot, p), 400 + 40 * p);
    const around = clouds.map(({ weight, mean, covariance }) => ({
      weight,
      mean,
      covariance: covariance.map((value) => (value * power) / heat),
      isWarped: false,
    }));
    const overall = clouds.length === 1 ? around[0] : cloudOf(evenPoints(points, p));
    const guards = (seen: Points): Lobe[] => {
      const fitted = fitLobes(seen, lobes, [], random);
      const weight = mean(Float64Array.from(fitted, (lobe) => lobe.weight));
      return [...fitted, ...arms.map((arm) => ({ ...arm, weight, isWarped: false }))];
    };
    this.request.ensemble.setProposal(proposalOf(around, guards(explored), overall, [], 0.5));
    const run = await this.run({ approximatePower: heat }, p <= FEW_PARAMETERS ? 1 : 0.7);
    const values = concatenate(run.points);
    this.hot = guards(thinned(joined([explored, evenPoints(values, p)]), 700 + 40 * p));

    const logDensities = concatenate(run.logDensities).map((value) => (value * power) / heat);
    const highest = logDensities.reduce((a, b) => Math.max(a, b));
    const ratios = logDensities.map((value) => Math.exp((1 - heat / power) * (value - highest)));
    const usual = mean(ratios);
    return { size: p, values, weights: ratios.map((ratio) => (0.5 * ratio) / usual), logDensities };
  }

  private weightsOf({ values, logDensities }: Scouts, mixture: Mixture, logMeanWeight: number): Float64Array {
    const { p } = this;
    const proposal = new Proposal(mixture, this.random);
    return logDensities.map((logDensity, i) => {
      const logProposal = proposal.logDensity(values.subarray(i * p, (i + 1) * p));
      return Math.min(HEAVIEST_SCOUT, Math.exp(logDensity - logProposal - logMeanWeight)) || 0;
    });
  }

  private fit(): Mixture {
    const { p } = this;
    const all = joined(this.seen);
    const numbersInLobe = ((p + 1) * (p + 2)) / 2;
    const size = Math.max(1, Math.min(this.size, Math.floor(all.weights.length / (12 * numbersInLobe))));
    const points = thinned(all, Math.max(1500, 25 * size * numbersInLobe));
    const warps = chooseWarps(thinned(all, 500 + 30 * p));
    const mixture = proposalOf(fitLobes(points, size, warps, this.random), this.hot, cloudOf(points), warps);
    this.request.ensemble.setProposal(mixture);
    return mixture;
  }
}
