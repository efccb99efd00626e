// One fit, from the graph to the draws.
import { toJson } from '../chains/chain-state';
import { DrawStore } from '../chains/draw-store';
import { Cancelled } from '../chains/ensemble';
import { sparseCount } from '../chains/tasks';
import { describe } from '../plan/describe';
import { makePlan, recordedTerms, type Rules } from '../plan/plan';
import type { Executor } from '../workers/executor';
import type { Fit, FitControl, FitRequest } from './engine';
import { type Prepared, resumeChains, warmUpChains } from './prepare-chains';
import { STRATEGIES, Strategies } from './strategies';

const MOST_UNCONSTRAINED = 1000;
/** Doubles in one batch of one chain. */
const LARGEST_BATCH = 2_000_000;

const SEVERAL_MODES = {
  code: 'several-modes',
  message:
    'The posterior has separate modes, as when the labels of a mixture can be swapped, and there may be more than the chains found. ' +
    'Look at the densities before you use a mean; a constraint or inits can single out one mode.',
};

export async function fit(
  request: FitRequest,
  { signal, onProgress }: FitControl,
  executor: Executor,
  rules: Rules,
): Promise<Fit> {
  const { record, chains, thin, resume } = request;
  const wanted = [...record, ...(request.sparse?.record ?? [])];
  const plan = makePlan({ ...request, wanted }, rules);
  const terms = recordedTerms(plan, wanted);
  const coordinates =
    plan.model.coordinates.length > MOST_UNCONSTRAINED ? [] : plan.model.coordinates.map(({ term }) => term);
  const records = { dense: [...terms.slice(0, record.length), ...coordinates], sparse: terms.slice(record.length) };
  const strategies = new Strategies(plan, records);
  const setting = { request, plan, strategies, executor, signal };

  const kept = Math.floor(request.iter / thin);
  const every = request.sparse?.every ?? 0;
  const dense = new DrawStore(records.dense.length, chains, kept);
  const sparse = new DrawStore(records.sparse.length, chains, sparseCount(kept, every));
  const totals = Array.from({ length: chains }, () => ({ divergences: 0, saturated: 0, logDensity: 0 }));
  let prepared: Prepared | undefined;
  let done = 0;

  const snapshot = (): Fit => ({
    draws: dense.draws(0, record.length),
    sparse: request.sparse && sparse.draws(),
    unconstrained: dense.draws(record.length),
    methods: prepared ? describe(plan, strategies.isWhitened(prepared.strategy), prepared.strategy.byNuts) : [],
    reports: totals.map(({ logDensity, ...counts }) => ({ ...counts, meanLogDensity: logDensity / done })),
    warnings: prepared?.severalModes ? [SEVERAL_MODES] : [],
    partial: done < kept,
    state: prepared && {
      strategy: STRATEGIES.indexOf(prepared.strategy),
      chains: prepared.ensemble.states.map(toJson),
    },
  });

  const warmUpShare = resume ? 0 : request.warmup / (request.warmup + request.iter);
  let warmedUp = 0;
  const onWarmUp = (count: number): void => {
    // How many strategies will be tried is not known, so this only approaches its share.
    const fraction = warmUpShare * (1 - Math.exp((-2 * (warmedUp += count)) / Math.max(1, request.warmup)));
    onProgress?.({ phase: 'warmup', fraction, snapshot: () => undefined });
  };

  try {
    const { ensemble } = (prepared = resume
      ? resumeChains(setting, resume)
      : await warmUpChains(setting, rules, onWarmUp));
    const sampleBatch = async (first: number, count: number): Promise<void> => {
      const batches = await ensemble.each('sample', { first, count, thin, every });
      dense.add(
        batches.map((batch) => batch.dense),
        count,
      );
      sparse.add(
        batches.map((batch) => batch.sparse),
        sparseCount(first + count, every) - sparseCount(first, every),
      );
      batches.forEach(({ divergences, saturated, totalLogDensity }, chain) => {
        totals[chain].divergences += divergences;
        totals[chain].saturated += saturated;
        totals[chain].logDensity += totalLogDensity;
      });
      done = first + count;
      onProgress?.({ phase: 'sampling', fraction: warmUpShare + ((1 - warmUpShare) * done) / kept, snapshot });
    };
    await ensemble.inBatches(
      kept,
      thin * ensemble.states[0].repeats,
      sampleBatch,
      Math.ceil(LARGEST_BATCH / (1 + terms.length + coordinates.length)),
    );
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  } finally {
    prepared?.ensemble.unload();
  }
  return snapshot();
}
