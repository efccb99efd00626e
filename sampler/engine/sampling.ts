// The kept draws of warmed-up chains, as they come in.
import { normalQuantile } from '../../language/numerics/special';
import { toJson } from '../chains/chain-state';
import { DrawStore } from '../chains/draw-store';
import { sparseCount } from '../chains/tasks';
import { describe } from '../plan/describe';
import { effectiveSize } from '../statistics/mixing';
import { evenlySpaced } from '../statistics/moments';
import type { Fit } from './engine';
import type { Prepared, Setting } from './prepare-chains';
import { STRATEGIES } from './strategies';

/** Doubles in one batch of one chain. */
const LARGEST_BATCH = 2_000_000;
const MOST_JUDGED = 48;
const RANKS = 128;

const SEVERAL_MODES = {
  code: 'several-modes',
  message:
    'The posterior has separate modes, as when the labels of a mixture can be swapped, and there may be more than the chains found. ' +
    'Look at the densities before you use a mean; a constraint or inits can single out one mode.',
};

/** Normal scores by rank among a few of the draws, which needs no sort of all. */
function roughScores(column: Float64Array): Float64Array {
  const marks = evenlySpaced(column, RANKS - 1)
    .slice()
    .sort();
  const byRank = Float64Array.from({ length: RANKS }, (_, rank) => normalQuantile((rank + 0.5) / RANKS));
  const scores = new Float64Array(column.length);
  for (let i = 0; i < column.length; i++) {
    let rank = 0;
    for (let half = RANKS / 2; half >= 1; half >>= 1) if (marks[rank + half - 1] < column[i]) rank += half;
    scores[i] = byRank[rank];
  }
  return scores;
}

export class Sampling {
  /** The draws that each chain has kept, and is to keep. */
  done = 0;
  readonly wanted: number;
  private readonly every: number;
  private readonly dense: DrawStore;
  private readonly sparse: DrawStore;
  private readonly totals: { divergences: number; saturated: number; logDensity: number }[];

  /** Without `prepared`, it stands for a fit that was cancelled in warm-up. */
  constructor(
    private readonly setting: Setting,
    readonly prepared?: Prepared,
  ) {
    const { chains, iter, thin, sparse } = setting.request;
    const { records } = setting.strategies;
    this.wanted = Math.floor(iter / thin);
    this.every = sparse?.every ?? 0;
    const capacity = prepared ? this.wanted : 0;
    this.dense = new DrawStore(records.dense.length, chains, capacity);
    this.sparse = new DrawStore(records.sparse.length, chains, sparseCount(capacity, this.every));
    this.totals = Array.from({ length: chains }, () => ({ divergences: 0, saturated: 0, logDensity: 0 }));
  }

  async advanceTo(end: number, onBatch: () => void): Promise<void> {
    const { every, setting, prepared } = this;
    if (!prepared) return;
    const { ensemble } = prepared;
    const { thin } = setting.request;
    const { dense, sparse } = setting.strategies.records;
    const sampleBatch = async (count: number): Promise<void> => {
      const first = this.done;
      const batches = await ensemble.each('sample', { first, count, thin, every });
      this.dense.add(
        batches.map((batch) => batch.dense),
        count,
      );
      this.sparse.add(
        batches.map((batch) => batch.sparse),
        sparseCount(first + count, every) - sparseCount(first, every),
      );
      batches.forEach(({ divergences, saturated, totalLogDensity }, chain) => {
        this.totals[chain].divergences += divergences;
        this.totals[chain].saturated += saturated;
        this.totals[chain].logDensity += totalLogDensity;
      });
      this.done += count;
      onBatch();
    };
    const largest = Math.ceil(LARGEST_BATCH / (1 + dense.length + sparse.length));
    await ensemble.inBatches(end - this.done, thin * ensemble.states[0].repeats, sampleBatch, largest);
  }

  /** Draws for each effective draw of the slowest of some recorded values. */
  slowness(): number {
    const { chains, record } = this.setting.request;
    const stride = Math.ceil(record.length / MOST_JUDGED);
    let slowest = 1;
    for (let value = 0; value < record.length; value += stride) {
      const [column] = this.dense.draws(value, value + 1).columns;
      slowest = Math.max(slowest, column.length / effectiveSize(roughScores(column), chains) || 0);
    }
    return slowest;
  }

  readonly snapshot = (): Fit => {
    const { dense, prepared, done } = this;
    const { request, plan, strategies } = this.setting;
    return {
      draws: dense.draws(0, request.record.length),
      sparse: request.sparse && this.sparse.draws(),
      unconstrained: dense.draws(request.record.length),
      methods: prepared
        ? describe(plan, strategies.isWhitened(prepared.strategy), prepared.strategy, prepared.ensemble.code)
        : [],
      reports: this.totals.map(({ logDensity, ...counts }) => ({ ...counts, meanLogDensity: logDensity / done })),
      warnings: prepared?.severalModes ? [SEVERAL_MODES] : [],
      partial: done < this.wanted,
      state: prepared && {
        strategy: STRATEGIES.indexOf(prepared.strategy),
        chains: prepared.ensemble.states.map(toJson),
      },
    };
  };
}
