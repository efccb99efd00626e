// The summary of one node's draws, as R's posterior package defines it.
import { figure, type Distribution, type Figure, type Interval, type NodeSummary } from '../result/summary';
import { effectiveSize, scaleReduction, splitChains } from './mixing';
import { mean, quantileOfSorted, variance } from './moments';
import { fold, normalScores } from './normal-scores';
import { sortWithOrder } from './sort';

const UNKNOWN_MIXING = { mcse: null, rhat: null, essBulk: null, essTail: null } as const;
const FEWEST_DRAWS_IN_CHAIN = 4;
const FEWEST_FOR_RADIX = 2000;

/** Stands in for the infinite R-hat of chains that stand still in different places, which JSON cannot hold. */
const LARGEST_RHAT = 1e6;

/** `column` holds chain after chain. A single undefined draw makes every figure null; infinite draws leave quantiles. */
export function summarise(column: Float64Array, chains: number): NodeSummary {
  const ranked = rank(column, chains);
  if (!ranked) return summariseUnmixed(column);
  const { shape, sorted, split, scores, rhat } = ranked;
  const halves = 2 * chains;
  const essBulk = effectiveSize(scores, halves);
  const scratch = scores;
  const tails = [0.05, 0.95].map((probability): number =>
    effectiveSize(indicate(split, quantileOfSorted(sorted, probability), scratch), halves),
  );
  scratch.set(split);
  return {
    ...orderedAsSummary(shape),
    mcse: figure((shape.sd ?? NaN) / Math.sqrt(effectiveSize(scratch, halves))),
    rhat,
    essBulk: figure(essBulk),
    essTail: figure(extreme(Math.min, tails)),
  };
}

export function describeWithRhat(column: Float64Array, chains: number): Distribution & { readonly rhat: Figure } {
  const ranked = rank(column, chains);
  return { ...(ranked?.shape ?? describe(column)), rhat: ranked?.rhat ?? null };
}

interface Ranked {
  readonly shape: Distribution;
  readonly sorted: Float64Array;
  readonly split: Float64Array;
  readonly scores: Float64Array;
  readonly rhat: Figure;
}

/** Undefined for draws that are too few, not finite, or all the same. */
function rank(column: Float64Array, chains: number): Ranked | undefined {
  if (column.length < FEWEST_DRAWS_IN_CHAIN * chains || !Number.isFinite(mean(column))) return undefined;
  if (column.every((value): boolean => value === column[0])) return undefined;
  const sorted = sortWithOrder(column);
  const split = splitChains(column, chains);
  const sortedSplit = split === column ? sorted : sortWithOrder(split);
  const scores = normalScores(sortedSplit);
  const folded = normalScores(fold(sortedSplit, quantileOfSorted(sorted.values, 0.5)));
  const rhat = extreme(Math.max, [scaleReduction(scores, 2 * chains), scaleReduction(folded, 2 * chains)]);
  const shape = describeSorted(sorted.values);
  return { shape, sorted: sorted.values, split, scores, rhat: figure(Math.min(rhat, LARGEST_RHAT)) };
}

/** A summary that says nothing of how the chains mixed. */
export function summariseUnmixed(column: Float64Array): NodeSummary {
  return orderedAsSummary(describe(column));
}

/** The mean, standard deviation and quantiles alone. */
export function describe(column: Float64Array): Distribution {
  if (column.length > FEWEST_FOR_RADIX && Number.isFinite(mean(column)))
    return describeSorted(sortWithOrder(column).values);
  const sorted = column.slice().sort();
  return describeSorted(Number.isNaN(sorted[sorted.length - 1]) ? new Float64Array([NaN]) : sorted);
}

export function interval(column: Float64Array): Interval {
  const shape = describe(column);
  return { mean: shape.mean, lower: shape['q2.5'], upper: shape['q97.5'] };
}

function describeSorted(sorted: Float64Array): Distribution {
  const centre = mean(sorted);
  return {
    mean: figure(centre),
    sd: figure(sorted.length > 1 ? Math.sqrt(variance(sorted, centre)) : NaN),
    'q2.5': figure(quantileOfSorted(sorted, 0.025)),
    q25: figure(quantileOfSorted(sorted, 0.25)),
    q50: figure(quantileOfSorted(sorted, 0.5)),
    q75: figure(quantileOfSorted(sorted, 0.75)),
    'q97.5': figure(quantileOfSorted(sorted, 0.975)),
  };
}

/** Keys in the order in which tables show them. */
function orderedAsSummary({ mean, sd, ...quantiles }: Distribution): NodeSummary {
  const { mcse, ...mixing } = UNKNOWN_MIXING;
  return { mean, sd, mcse, ...quantiles, ...mixing };
}

/** A discrete node can make one of two statistics undefined. The other still tells. */
function extreme(pick: (...values: number[]) => number, values: readonly number[]): number {
  return pick(...values.filter((value): boolean => !Number.isNaN(value)));
}

function indicate(values: Float64Array, threshold: number, into: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) into[i] = values[i] <= threshold ? 1 : 0;
  return into;
}
