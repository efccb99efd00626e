// Warms NUTS up in windows of growing length, and then checks how it mixes.
import { MOST_DEPTH } from '../kernels/hamiltonian';
import { costOfGradient } from '../kernels/smooth-density';
import { mean, variance } from '../statistics/moments';
import type { Ensemble } from './ensemble';
import { PilotRun } from './pilot-run';
import type { KernelSettings } from './tasks';
import { affordableRepeats, FAILED, type Verdict, type WarmUpRequest } from './warm-up';

const SHORTEST_WARM_UP = 150;
const FIRST_WINDOW = 10;
const WINDOW_GROWTH = 1.45;
/** Shares of warm-up: for the metric, for the step size alone, and for the check. */
const [METRIC_SHARE, STEP_SHARE, CHECK_SHARE] = [0.72, 0.1, 0.18];
/** Far from the posterior, long trajectories are wasted. */
const EARLY_DEPTH = 7;
/** Each is tried while transitions diverge. */
const ACCEPTANCES = [0.8, 0.93, 0.985];
const FEW_DIVERGENCES = 0.001;
/** Gradients for each effective draw that no other strategy is likely to beat by much. */
const GOOD_PRICE = 120;
const WANTED_SLOWNESS = 6;
const MOST_LOST_GLIDES = 0.75;

function windowLengths(total: number): number[] {
  const lengths: number[] = [];
  for (let length = FIRST_WINDOW, left = total; left > 0; length = Math.round(length * WINDOW_GROWTH)) {
    lengths.push(left < 2 * length ? left : length);
    left -= lengths[lengths.length - 1];
  }
  return lengths;
}

export async function warmUpHamiltonian({
  ensemble,
  planned,
  patience,
  onIterations,
  ...request
}: WarmUpRequest): Promise<Verdict> {
  const iterations = Math.max(request.iterations, SHORTEST_WARM_UP);
  const pilot = (length: number, settings: KernelSettings = {}): Promise<PilotRun> =>
    PilotRun.of(ensemble, length, settings, onIterations);
  const { code } = ensemble;
  ensemble.setRepeats(1);

  const gradientCost = costOfGradient(code);
  const isRelaxed = (code.gradient?.relaxed.length ?? 0) > 0;
  let done = 0;
  for (const length of windowLengths(Math.round(METRIC_SHARE * iterations))) {
    await ensemble.each('nextWindow', { length, learnsMetric: true });
    const run = await pilot(length, { mostDepth: done < 0.15 * iterations ? EARLY_DEPTH : MOST_DEPTH });
    if (isRelaxed && done >= 0.05 * iterations && Math.max(run.mean('walls'), run.mean('undone')) > MOST_LOST_GLIDES)
      return { ...FAILED, areCountsSmall: true };
    const isSlow = run.mean('gradients') > patience.gradients || run.mean('cost') > patience.cost;
    if (isSlow && done >= 0.1 * iterations) return { ...FAILED, abandoned: true };
    const wasEarly = done < 0.25 * iterations;
    done += length;
    if (wasEarly && done >= 0.25 * iterations) restartStragglers(ensemble, run);
    // The metric is learnt for one set of anchors, so the last windows leave them alone.
    if (code.anchors && done < 0.25 * iterations) await ensemble.each('anchor', undefined);
  }

  const checkLength = Math.round(CHECK_SHARE * iterations);
  const tuneAndCheck = async (acceptance: number): Promise<PilotRun> => {
    const length = Math.round(STEP_SHARE * iterations);
    await ensemble.each('nextWindow', { length, learnsMetric: false });
    await pilot(length, { acceptance });
    await ensemble.each('nextWindow', { length: 0, learnsMetric: false });
    return pilot(checkLength);
  };
  let check = await tuneAndCheck(ACCEPTANCES[0]);
  for (const acceptance of ACCEPTANCES.slice(1)) {
    if (check.mean('divergences') > FEW_DIVERGENCES && check.mean('saturated') < 0.1)
      check = await tuneAndCheck(acceptance);
  }

  // A chain at an impossible point costs nothing and never moves.
  if (!check.logDensities.every((values) => values.some(Number.isFinite))) return FAILED;

  const stepCost = check.mean('cost');
  const divergences = check.mean('divergences');
  let slowness = check.slowness(code.moves.length > 0);
  let repeats = 1;
  // A short run cannot show how slow a slow chain is, so the count of repeats is checked again.
  while (
    slowness > 1.5 * WANTED_SLOWNESS &&
    affordableRepeats((repeats * slowness) / WANTED_SLOWNESS, stepCost, planned) > repeats
  ) {
    repeats = affordableRepeats(repeats * Math.min(4, slowness / WANTED_SLOWNESS), stepCost, planned);
    ensemble.setRepeats(repeats);
    slowness = (await pilot(checkLength)).slowness(code.moves.length > 0);
  }
  const price = stepCost * repeats * slowness * (1 + 200 * divergences);
  const sizeFactor = Math.max(1, (ensemble.states[0].latent.length / 100) ** 0.25);
  const usable = divergences <= 2 * FEW_DIVERGENCES && slowness <= 2 * WANTED_SLOWNESS;
  return { price, stepCost, usable, good: usable && (isRelaxed || price <= GOOD_PRICE * sizeFactor * gradientCost) };
}

/** A chain that is stuck where the density is negligible goes on from the place of the best one. */
function restartStragglers(ensemble: Ensemble, { logDensities }: PilotRun): void {
  const means = logDensities.map((values) => mean(values));
  const best = means.indexOf(Math.max(...means));
  if (best < 0) return;
  const { shared, latent } = ensemble.states[best];
  const gap = 30 + 10 * Math.sqrt(variance(logDensities[best])) + 3 * (shared.length + latent.length);
  means.forEach((value, chain) => value > means[best] - gap || ensemble.restart(chain, best));
}
