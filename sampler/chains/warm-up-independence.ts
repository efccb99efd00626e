// Warms the independence kernel up: learns its proposal, then tries it on the posterior.
import type { TargetCode } from '../kernels/target-code';
import { ProposalLearner } from './learn-proposal';
import type { PilotRun } from './pilot-run';
import { survey } from './survey';
import { affordableRepeats, FAILED, type Verdict, type WarmUpRequest } from './warm-up';

const ALWAYS_LEARNT = 10;
const MOST_REFITS = 3;
/** Past these iterations for each effective draw, NUTS is likely to be cheaper. */
const SLOWEST_GOOD = 12;
const SUSPECT = 4;
const SLOWEST_GOOD_STATES = 30;
/** If chains move less often, the fault is in the Laplace fit, and no proposal can mend it. */
const LEAST_MOVING_SHARE = 0.12;

/** Learning takes a time that grows as the square of the parameters, and pays only where evaluations are dear. */
export function isWorthLearning({ shared, density, clones }: TargetCode): boolean {
  return shared.count <= ALWAYS_LEARNT || density.shared.cost + clones * density.latent.cost > 20 * shared.count ** 2;
}

export async function warmUpIndependence(request: WarmUpRequest): Promise<Verdict> {
  const { ensemble, planned } = request;
  const p = ensemble.code.shared.count;
  const hasStates = ensemble.code.latent.count > 0;
  if (p === 0 && !hasStates) return { price: 0, good: true };
  const learner = new ProposalLearner(request);
  const found = p > 0 ? await survey(ensemble, request.hasInits) : undefined;
  if (p > 0 && !found) return FAILED;
  if (found) await learner.learn(found);

  if (hasStates && (await learner.run({ adapts: true }, 1 / 3)).mean('renewed') < 0.2 / SLOWEST_GOOD_STATES)
    return FAILED;
  const slownessOf = (run: PilotRun): number => Math.max(run.slowness(false), p > 0 ? stays(run, p).meanStay : 0);
  let run = await learner.run({ adapts: true });
  let slowness = slownessOf(run);
  // The approximation may be off centre, and a short run understates how slow a slow chain is.
  for (let refit = 1; refit <= MOST_REFITS && p > 0 && slowness > SUSPECT * refit; refit++) {
    const isStuck = stays(run, p).movingShare < LEAST_MOVING_SHARE * refit;
    // Over a long series, the small bias of the approximation comes to many standard deviations, which walks can cross.
    if (isStuck && ensemble.code.stateSlopes) run = await learner.run({ adapts: true, walks: true });
    else if (isStuck) break;
    learner.refit(run, isStuck ? 12 : 3);
    slowness = slownessOf((run = await learner.run({ adapts: true }, 1 + refit)));
  }
  const stateSlowness = hasStates ? 2 / run.mean('renewed') - 1 : 1;
  const cost = run.mean('cost');
  const worst = Math.max(slowness, stateSlowness / 2);
  // Cheap steps are repeated until draws are nearly independent, since storing and summarising a draw costs more.
  ensemble.setRepeats(affordableRepeats(cost < 2000 ? worst : worst / 2, cost, planned));
  const good = slowness <= SLOWEST_GOOD && stateSlowness <= SLOWEST_GOOD_STATES;
  // A poor approximation has modes of its own, and its short run says little of how long a chain can be stuck.
  return {
    price: cost * worst * (good ? 1 : worst),
    stepCost: cost,
    good,
    severalModes: found?.severalModes && (good || !hasStates),
  };
}

/** The time for which a chain stays at its point, averaged over iterations, is its slowness if its jumps are independent. */
function stays({ points }: PilotRun, p: number): { meanStay: number; movingShare: number } {
  let total = 0;
  let moves = 0;
  for (const chain of points) {
    for (let at = 0, stay = 0; at < chain.length; at += p) {
      stay = at > 0 && chain[at] === chain[at - p] ? stay + 1 : 1;
      total += 2 * stay - 1;
      if (stay === 1) moves++;
    }
  }
  const iterations = (points.length * points[0].length) / p;
  return { meanStay: total / iterations, movingShare: moves / iterations };
}
