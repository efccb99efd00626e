// Learns the independence proposal from all chains together on Laplace's approximation, then tries it on the posterior.
import { cloudOf, evenPoints, type Points, thinned } from '../kernels/cloud';
import { learningPower } from '../kernels/explore';
import { fitLobes, type Lobe, proposalOf } from '../kernels/fit-mixture';
import { chooseWarps } from '../kernels/warps';
import { Random } from '../random/random';
import { mean } from '../statistics/moments';
import { concatenate, PilotRun } from './pilot-run';
import { type Survey, survey } from './survey';
import type { KernelSettings } from './tasks';
import { affordableRepeats, type Verdict, type WarmUpRequest } from './warm-up';

/** Each round of learning fits so many components, to the points of all rounds before it. */
const MIXTURE_SIZES = [1, 3, 6, 10, 14, 14, 14];
/** The mean weight that needs no better proposal: in the first round, and more in each later one. */
const LIGHT_WEIGHT = 1.6;
const PATIENCE = 0.3;
/** Points that the proposal reaches too seldom count up to so many times in the next fit. */
const MOST_EMPHASIS = 10;
const MOST_REFITS = 2;
const FEW_PARAMETERS = 8;
/** A round is longer than it must be while it takes less than this many nanoseconds. */
const CHEAP_ROUND = 4e6;
/** Past these iterations for each effective draw, NUTS is likely to be cheaper. */
const SLOWEST_GOOD = 12;
const SUSPECT = 4;
const SLOWEST_GOOD_STATES = 30;

const FAILED: Verdict = { price: Infinity, good: false };

export async function warmUpIndependence(request: WarmUpRequest): Promise<Verdict> {
  const { ensemble, planned } = request;
  const p = ensemble.code.shared.count;
  const hasStates = ensemble.code.latent.count > 0;
  if (p === 0 && !hasStates) return { price: 0, good: true };
  const rounds = new Rounds(request);
  const found = p > 0 ? await survey(ensemble, request.hasInits) : undefined;
  if (p > 0 && !found) return FAILED;
  if (found) await rounds.learn(found);
  const severalModes = found?.severalModes;

  if (hasStates && (await rounds.run({ adapts: true }, 1 / 3)).mean('renewed') < 0.2 / SLOWEST_GOOD_STATES)
    return { ...FAILED, severalModes };
  const slownessOf = (run: PilotRun): number => Math.max(run.slowness(false), p > 0 ? meanStay(run, p) : 0);
  let run = await rounds.run({ adapts: true });
  let slowness = slownessOf(run);
  // The approximation may be off centre, and a short run understates how slow a slow chain is.
  for (
    let refit = 1;
    refit <= MOST_REFITS && p > 0 && slowness > SUSPECT * refit && slowness < 5 * SLOWEST_GOOD;
    refit++
  ) {
    rounds.learnFrom(run, 3);
    slowness = slownessOf((run = await rounds.run({ adapts: true }, 2 * refit)));
  }
  const stateSlowness = hasStates ? 2 / run.mean('renewed') - 1 : 1;
  const cost = run.mean('cost');
  const worst = Math.max(slowness, stateSlowness / 2);
  // Cheap steps are repeated until draws are nearly independent, since storing and summarising a draw costs more.
  ensemble.setRepeats(affordableRepeats(cost < 2000 ? worst : worst / 2, cost, planned));
  return { price: cost * worst, good: slowness <= SLOWEST_GOOD && stateSlowness <= SLOWEST_GOOD_STATES, severalModes };
}

/** The time for which a chain stays at its point, averaged over iterations: its slowness, were its jumps independent. */
function meanStay({ points }: PilotRun, p: number): number {
  let total = 0;
  for (const chain of points) {
    for (let at = 0, stay = 0; at < chain.length; at += p) {
      stay = at > 0 && chain[at] === chain[at - p] ? stay + 1 : 1;
      total += 2 * stay - 1;
    }
  }
  return (total * p) / (points.length * points[0].length);
}

class Rounds {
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
      onIterations((count * iterations) / (5 * this.length)),
    );
  }

  async learn({ clouds, points, hot }: Survey): Promise<void> {
    const { p } = this;
    const settings = { approximatePower: learningPower(p) };
    const overall = clouds.length === 1 ? clouds[0] : cloudOf(evenPoints(points, p));
    this.hot = fitLobes(evenPoints(hot, p), p <= FEW_PARAMETERS ? 3 : 1, [], this.random);
    this.request.ensemble.setProposal(
      proposalOf(
        clouds.map((cloud) => ({ ...cloud, isWarped: false })),
        this.hot,
        overall,
      ),
    );
    // The explored points stay in every fit, so that a minor mode is never forgotten.
    this.seen.push(evenPoints(points, p));
    let run = await this.run(settings);
    for (const [round, size] of MIXTURE_SIZES.entries()) {
      this.size = Math.max(size, clouds.length > 1 ? clouds.length + 1 : 1);
      this.learnFrom(run, 1, round > 0);
      run = await this.run(settings);
      if (mean(run.weights()) < LIGHT_WEIGHT + PATIENCE * round) return;
    }
  }

  /** Fits the proposal anew, to a run's points and all before them. */
  learnFrom(run: PilotRun, importance: number, emphasises: boolean = false): void {
    const { p, seen } = this;
    const weights = run
      .weights()
      .map((weight) => importance * (emphasises ? Math.max(1, Math.min(MOST_EMPHASIS, weight / 2)) : 1));
    seen.push({ size: p, values: concatenate(run.points), weights });
    const all = {
      size: p,
      values: concatenate(seen.map(({ values }) => values)),
      weights: concatenate(seen.map((points) => points.weights)),
    };
    const numbersInLobe = ((p + 1) * (p + 2)) / 2;
    const size = Math.max(1, Math.min(this.size, Math.floor(all.weights.length / (12 * numbersInLobe))));
    const points = thinned(all, Math.max(2000, 25 * size * numbersInLobe));
    const warps = chooseWarps(thinned(all, 700 + 30 * p));
    this.request.ensemble.setProposal(
      proposalOf(fitLobes(points, size, warps, this.random), this.hot, cloudOf(points), warps),
    );
  }
}
