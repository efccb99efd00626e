// Learns the independence proposal from all chains together, first on Laplace's approximation and then on the posterior.
import { choleskyLogDet, multiply, transpose } from '../../language/numerics/matrix';
import { type Exploration, SWEEPS } from '../kernels/explore';
import { type Cloud, cloudOf, factorOf, fitClouds, proposalOf } from '../kernels/fit-mixture';
import { distanceFrom, type Mixture } from '../kernels/mixture';
import { Random } from '../random/random';
import type { Ensemble } from './ensemble';
import { concatenate, PilotRun } from './pilot-run';
import { affordableRepeats, type Verdict, type WarmUpRequest } from './warm-up';

const MIXTURE_SIZES = [1, 3, 6, 10, 10];
/** The mean stay at a point, in iterations, that needs no better proposal. */
const SHORT_STAY = 1.9;
const MOST_POINTS = 4000;
/** Past these iterations for each effective draw, NUTS is likely to be cheaper. */
const SLOWEST_GOOD = 12;
const SLOWEST_GOOD_STATES = 30;
/** A mode whose log mass is this far below the best has no part in the posterior. */
const NEGLIGIBLE = 15;

export async function warmUpIndependence(request: WarmUpRequest): Promise<Verdict> {
  const { ensemble, iterations, planned, onIterations } = request;
  const p = ensemble.code.shared.count;
  const hasStates = ensemble.code.latent.count > 0;
  if (p === 0 && !hasStates) return { price: 0, good: true };
  // Warm-up is as long as it needs to be for few chains too, and grows with a longer one that is asked for.
  const length = Math.ceil(((1000 + 120 * p) * Math.max(1, iterations / 1000)) / Math.min(4, ensemble.states.length));
  const pilot = (approximate: boolean, count: number = length): Promise<PilotRun> =>
    PilotRun.of(ensemble, count, { approximate, adapts: true }, (done) =>
      onIterations((done * iterations) / (5 * length)),
    );

  const learner = new ProposalLearner(ensemble, new Random(`${request.seed} proposal`));
  const severalModes = p > 0 && (await learner.begin());
  let run = p > 0 ? await learner.improve(() => pilot(true)) : undefined;
  if (hasStates || !run) {
    const first = await pilot(false, Math.ceil(length / 3));
    if (first.mean('renewed') < 0.2 / SLOWEST_GOOD_STATES) return { price: Infinity, good: false };
    run = await pilot(false);
    if (p > 0 && meanStay(run, p) > 1.5 * learner.stay) {
      learner.refit(run);
      run = await pilot(false);
    }
  }
  const slowness = Math.max(run.slowness(false), p > 0 ? meanStay(run, p) / 2 : 0);
  const stateSlowness = hasStates ? 2 / run.mean('renewed') - 1 : 1;
  const cost = run.mean('cost');
  const worst = Math.max(slowness, stateSlowness / 2);
  // Cheap steps are repeated until draws are nearly independent, since storing and summarising a draw costs more.
  ensemble.setAll({ repeats: affordableRepeats(cost < 2000 ? worst + 0.3 : worst / 2, cost, planned) });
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

class ProposalLearner {
  /** Under the best proposal. */
  stay = Infinity;
  private size = 1;
  private typical?: Cloud;
  private readonly p: number;

  constructor(
    private readonly ensemble: Ensemble,
    private readonly random: Random,
  ) {
    this.p = ensemble.code.shared.count;
  }

  /** The first proposal has a component for each chain. Tells whether they found several modes. */
  async begin(): Promise<boolean> {
    const { ensemble, p } = this;
    const found = (await ensemble.each('explore', undefined)).map((exploration) => ({
      ...exploration,
      ...this.cloudAround(exploration),
    }));
    const masses = found.map((cloud) => cloud.peak + choleskyLogDet(factorOf(cloud), p) / 2);
    const best = masses.indexOf(Math.max(...masses.filter(Number.isFinite)));
    const matters = (chain: number): boolean => best < 0 || masses[chain] > masses[best] - NEGLIGIBLE;
    found.forEach((_, chain) => matters(chain) || ensemble.restart(chain, best));
    const clouds = found.filter((_, chain) => matters(chain));
    const covariance = clouds[0].covariance.map(
      (_, at) => clouds.reduce((sum, cloud) => sum + cloud.covariance[at], 0) / clouds.length,
    );
    this.typical = { ...clouds[0], covariance };
    const overall = cloudOf(concatenate(clouds.map(({ points }) => points)), p);
    ensemble.setAll({
      mixture: proposalOf(clouds, {
        ...overall,
        covariance: overall.covariance.map((value, at) => (value + covariance[at]) / 2),
      }),
    });
    const distance = (from: Cloud, to: Cloud): number =>
      distanceFrom({ mean: from.mean, lower: factorOf(from) }, to.mean, 0, new Float64Array(p));
    const isApart = (cloud: Cloud): boolean =>
      Math.min(distance(cloud, found[best]), distance(found[best], cloud)) > 50 + 2 * p;
    return best >= 0 && found.some((cloud, chain) => masses[chain] > masses[best] - 3 && isApart(cloud));
  }

  /** Tries larger mixtures while they pay. Gives the run under the one that it keeps. */
  async improve(pilot: () => Promise<PilotRun>): Promise<PilotRun> {
    const { ensemble, p } = this;
    let kept = { run: await pilot(), mixture: ensemble.states[0].mixture };
    const seen = [...kept.run.points];
    for (const [round, wanted] of MIXTURE_SIZES.entries()) {
      const points = thinned(concatenate(seen), p);
      const size = Math.max(1, Math.min(wanted, Math.floor(points.length / p / (5 * p * (p + 3)))));
      const mixture = this.fitted(points, size);
      const run = await pilot();
      seen.push(...run.points);
      const stay = meanStay(run, p);
      const gain = this.stay / stay;
      if (gain > 1) [kept, this.stay, this.size] = [{ run, mixture }, stay, size];
      if (this.stay < SHORT_STAY || (round >= 2 && gain < 1.1 && this.stay < 4)) break;
    }
    ensemble.setAll({ mixture: kept.mixture });
    return kept.run;
  }

  refit(run: PilotRun): void {
    this.fitted(thinned(concatenate(run.points), this.p), Math.min(3, this.size));
  }

  private fitted(points: Float64Array, size: number): Mixture {
    const overall = cloudOf(points, this.p);
    const mixture = proposalOf(fitClouds(points, size, this.typical ?? overall, this.random), overall);
    this.ensemble.setAll({ mixture });
    return mixture;
  }

  /** Few sweeps tell little of a large covariance, so the curvature at the mode has its say. */
  private cloudAround({ points, basis }: Exploration): Cloud {
    const { p } = this;
    const { mean, covariance } = cloudOf(points, p);
    const atMode = multiply(basis, transpose(basis, p, p), p, p, p);
    const trust = SWEEPS / (SWEEPS + (p * p) / 2);
    return { weight: 1, mean, covariance: covariance.map((value, at) => trust * value + (1 - trust) * atMode[at]) };
  }
}

function thinned(points: Float64Array, p: number): Float64Array {
  const step = Math.ceil(points.length / p / Math.max(MOST_POINTS, 400 * p));
  const kept = new Float64Array(Math.floor(points.length / p / step) * p);
  for (let at = 0; at < kept.length; at++) kept[at] = points[(at - (at % p)) * step + (at % p)];
  return kept;
}
