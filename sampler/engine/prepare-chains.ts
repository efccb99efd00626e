// Brings a fit's chains to the end of warm-up, under the first strategy that mixes well, or else the best.
import { UserError } from '../../language/diagnostic';
import { fromJson } from '../chains/chain-state';
import { Ensemble } from '../chains/ensemble';
import type { Verdict } from '../chains/warm-up';
import { warmUpHamiltonian } from '../chains/warm-up-hamiltonian';
import { isWorthLearning, warmUpIndependence } from '../chains/warm-up-independence';
import type { Plan, Rules } from '../plan/plan';
import { findStarts, type StartHints } from '../plan/start';
import type { Executor } from '../workers/executor';
import type { Fit, FitRequest, FitState } from './engine';
import { STRATEGIES, type Strategies, type Strategy } from './strategies';

/** Past so many gradients for one iteration, a strategy waits until the others have had their turn. */
const FIRST_PATIENCE = 60;

export interface Setting {
  readonly request: FitRequest;
  readonly plan: Plan;
  readonly strategies: Strategies;
  readonly executor: Executor;
  readonly signal?: AbortSignal;
}

export interface Prepared extends Partial<Verdict> {
  readonly strategy: Strategy;
  readonly ensemble: Ensemble;
  /** NUTS has not had its turn. */
  readonly untried?: boolean;
}

export function resumeChains({ strategies, executor, signal }: Setting, saved: FitState): Prepared {
  const strategy = STRATEGIES.at(saved.strategy) ?? STRATEGIES[0];
  const code = strategies.compile(strategy);
  const states = saved.chains.map(fromJson);
  const fits = states.every(
    ({ shared, latent, anchors, tuning }) =>
      shared.length === code.shared.count &&
      latent.length === code.clones * code.latent.count &&
      anchors.length === (code.anchors?.count ?? 0) &&
      (tuning?.widths.length ?? 0) === code.moves.length,
  );
  if (!fits)
    throw new UserError(
      'This run cannot be continued, since its chains were saved for another model or by another version. Run it afresh.',
    );
  return { strategy, ensemble: new Ensemble(code, states, executor, signal) };
}

/** Chains go on from those of `after`, if they move in the same coordinates. */
export async function warmUpChains(
  setting: Setting,
  rules: Rules,
  onIterations: (count: number) => void,
  after?: Prepared,
): Promise<Prepared> {
  const { request, plan, strategies, executor, signal } = setting;
  const { seed, chains, inits, startFrom } = request;
  const hints = Array.from({ length: chains }, (_, chain): StartHints => ({
    inits: inits?.[chain % inits.length],
    coordinates: startFrom && lastCoordinates(plan, startFrom, chain),
  }));
  const starts = findStarts(plan, hints, seed);
  let best: (Prepared & Verdict) | undefined;
  let previous = after?.ensemble;
  let severalModes = after?.severalModes === true;
  let areCountsSmall = false;
  const queue = strategies.candidates(rules);
  const firstTries = queue.length;
  for (const [turn, strategy] of queue.entries()) {
    if (turn >= firstTries && best?.usable) break;
    if (strategy.relaxes && areCountsSmall) continue;
    const code = strategies.compile(strategy);
    if (!strategy.byNuts && turn < firstTries - 1 && !isWorthLearning(code)) continue;
    const states = starts.map((start, chain) => strategies.stateAt(code, start, `${seed} chain ${chain}`));
    // The same coordinates under another kernel go on from where the last one left them.
    const carried =
      previous?.code.anchors?.count === code.anchors?.count ? structuredClone(previous?.states) : undefined;
    const ensemble = new Ensemble(code, carried ?? states, executor, signal);
    onIterations(0);
    let verdict: Verdict | undefined;
    try {
      if (code.anchors && !carried && !(await anchorAll(ensemble))) continue;
      const warmUp = strategy.byNuts ? warmUpHamiltonian : warmUpIndependence;
      verdict = await warmUp({
        ensemble,
        iterations: request.warmup,
        planned: request.iter,
        seed,
        hasInits: (inits?.length ?? 0) > 0,
        patience: { gradients: turn < firstTries - 1 ? FIRST_PATIENCE : Infinity, cost: best?.price ?? Infinity },
        onIterations,
      });
    } finally {
      if (!verdict?.good) ensemble.unload();
    }
    if (verdict.abandoned && turn < firstTries - 1) queue.push(strategy);
    areCountsSmall ||= verdict.areCountsSmall === true;
    previous = strategy.byNuts ? undefined : ensemble;
    severalModes ||= verdict.severalModes === true;
    if (!best || verdict.price < best.price || best.price === Infinity) best = { ...verdict, strategy, ensemble };
    if (verdict.good) return { ...best, severalModes, untried: !strategy.byNuts };
  }
  if (!best) throw new Error('The plain strategy always applies.');
  return { ...best, severalModes };
}

/** False if the Laplace fit fails in every chain. */
async function anchorAll(ensemble: Ensemble): Promise<boolean> {
  const densities = await ensemble.each('anchor', undefined);
  const best = densities.indexOf(Math.max(...densities));
  if (densities[best] === -Infinity) return false;
  densities.forEach((density, chain) => density > -Infinity || ensemble.restart(chain, best));
  return true;
}

function lastCoordinates({ model }: Plan, { unconstrained }: Fit, chain: number): StartHints['coordinates'] {
  const { columns, length, chains } = unconstrained;
  if (length === 0 || columns.length !== model.coordinates.length) return undefined;
  return new Map(model.coordinates.map(({ term }, i) => [term, columns[i][((chain % chains) + 1) * length - 1]]));
}
