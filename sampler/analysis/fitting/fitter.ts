// Makes the fits of an analysis. One that a checkpoint holds is reused or run further, so resuming is just replaying.
import { UserError } from '../../../language/diagnostic';
import type { ExprId, Graph, NodeId } from '../../../language/graph/graph';
import { formatCount, LIMITS } from '../../../language/limits';
import type { Engine, Fit, FitProgress, FitRequest } from '../../engine/engine';
import type { NamedDraws } from '../../result/result';
import { chainsOf, evenlySpaced } from '../../statistics/moments';
import type { AnalysisRequest, Checkpoint } from '../analysis';
import { counterpart, type Element } from '../model/elements';
import { fromCheckpoint, joinFits, toCheckpoint, type Entry } from './ledger';
import type { Pace } from './pace';
import { Recording, Sample } from './sample';

const CHECKPOINT_SECONDS = 30;

export interface FitOrder extends Pick<FitRequest, 'clones' | 'parameterPrior' | 'startFrom' | 'inits'> {
  /** Names the fit in a checkpoint, and gives it its own random numbers. */
  readonly key: string;
  /** Ends a progress message, such as ` at 5 clones`. */
  readonly purpose: string;
  readonly shownClones?: number;
  /** Of the progress that is left. */
  readonly share: number;
  readonly graph: Graph;
  readonly parameters: readonly NodeId[];
  /** Shown as live traces. */
  readonly monitored: readonly Element[];
  readonly others: readonly Element[];
  /** Expressions of which about `draws` draws are enough. */
  readonly sparse?: { readonly expressions: readonly ExprId[]; readonly draws: number };
  /** A fit that only serves as a yardstick runs this share of the iterations. */
  readonly effort?: number;
}

export class Fitter {
  readonly target: number;
  private readonly earlier: ReadonlyMap<string, Entry>;
  private readonly entries: Map<string, Entry>;
  private readonly used = new Set<string>();
  private lastCheckpoint = performance.now();

  constructor(
    readonly engine: Engine,
    private readonly request: AnalysisRequest,
    readonly pace: Pace,
  ) {
    const ledger = request.resume && fromCheckpoint(request.resume);
    this.target = (ledger?.target ?? 0) + (ledger?.finished === false ? 0 : request.settings.iter);
    this.earlier = ledger?.entries ?? new Map();
    this.entries = new Map(this.earlier);
  }

  /** Undefined if the run was cancelled before this fit kept a draw. */
  async fit(order: FitOrder): Promise<Sample | undefined> {
    const { graph, key, effort = 1 } = order;
    const { thin } = this.request.settings;
    const recording = recordingOf(graph, [...order.monitored, ...order.others]);
    const sparse = order.sparse && new Recording(graph, order.sparse.expressions);
    const target = Math.ceil(this.target * effort);
    this.refuseTooMany(recording.expressions.length, target);

    const before = this.earlier.get(key);
    const left = target - (before?.iter ?? 0);
    const withEarlier = (fit: Fit): Entry => ({
      fit: before ? joinFits(before.fit, fit) : fit,
      iter: (before?.iter ?? 0) + (fit.partial ? fit.draws.length * thin : left),
    });
    const sampleOf = ({ fit, iter }: Entry): Sample => new Sample(fit, iter, recording, sparse);
    const report = this.pace.allot(order.share);

    if (left >= thin && !this.pace.cancelled && (!before || before.fit.state)) {
      const onProgress = ({ phase, fraction, snapshot }: FitProgress): void => {
        const current = (): Entry | undefined => {
          const fit = snapshot();
          return fit && fit.draws.length > 0 ? withEarlier({ ...fit, partial: true }) : before;
        };
        const traces = (nodes = 6, points = 200): NamedDraws | undefined => {
          const entry = current();
          return entry && thinned(sampleOf(entry).named(order.monitored.slice(0, nodes)), points);
        };
        const message = `${phase === 'warmup' ? 'Warming up' : 'Sampling'}${order.purpose}`;
        report(fraction, { message, phase, clones: order.shownClones, traces });
        this.offerCheckpoint(key, current);
      };
      const request = { ...this.requestFor(order, recording, sparse), iter: left, resume: before?.fit.state };
      const entry = withEarlier(await this.engine.fit(request, { signal: this.pace.control.signal, onProgress }));
      if (entry.fit.draws.length > 0) this.entries.set(key, entry);
    }
    this.used.add(key);
    const entry = this.entries.get(key);
    return entry && sampleOf(entry);
  }

  /** Throws now if a later fit, which records `elements`, would be too large. */
  foresee(graph: Graph, elements: readonly Element[]): void {
    this.refuseTooMany(recordingOf(graph, elements).expressions.length, this.target);
  }

  checkpoint(finished: boolean): Checkpoint | undefined {
    const entries = new Map([...this.entries].filter(([key]): boolean => !finished || this.used.has(key)));
    return entries.size === 0 ? undefined : toCheckpoint({ target: this.target, finished, entries });
  }

  private requestFor(order: FitOrder, recording: Recording, sparse: Recording | undefined): Omit<FitRequest, 'iter'> {
    const { chains, warmup, iter, thin, seed } = this.request.settings;
    const { graph, parameters, clones, parameterPrior, startFrom, inits } = order;
    const every = Math.max(1, Math.floor((chains * iter) / thin / (order.sparse?.draws ?? 1)));
    return {
      ...{ graph, parameters, clones, parameterPrior, startFrom, inits, chains, warmup, thin },
      seed: `${seed}/${order.key}`,
      record: recording.expressions,
      sparse: sparse && { record: sparse.expressions, every },
    };
  }

  private refuseTooMany(values: number, iter: number): void {
    const { chains, thin } = this.request.settings;
    if (iter < thin) throw new UserError(`No draw would be kept: thin (${thin}) is larger than iter (${iter}).`);
    const stored = Math.max(1, values) * chains * Math.floor(iter / thin);
    if (stored <= LIMITS.storedDraws) return;
    throw new UserError(
      `This run would store ${formatCount(stored)} values, and the limit is ${formatCount(LIMITS.storedDraws)}. ` +
        'Monitor fewer nodes, lower iter, or raise thin.',
    );
  }

  private offerCheckpoint(key: string, current: () => Entry | undefined): void {
    const { onCheckpoint, checkpointSeconds = CHECKPOINT_SECONDS } = this.pace.control;
    if (!onCheckpoint || performance.now() - this.lastCheckpoint < 1000 * checkpointSeconds) return;
    const entry = current();
    if (entry?.fit.state) this.entries.set(key, entry);
    const checkpoint = this.checkpoint(false);
    if (!checkpoint) return;
    onCheckpoint(checkpoint);
    this.lastCheckpoint = performance.now();
  }
}

function recordingOf(graph: Graph, elements: readonly Element[]): Recording {
  return new Recording(
    graph,
    elements.flatMap((element): ExprId[] | ExprId => counterpart(element, graph)?.expr ?? []),
  );
}

function thinned(draws: NamedDraws, points: number): NamedDraws {
  const length = Math.min(draws.length, points);
  const columns = draws.columns.map((column): Float64Array => {
    const kept = new Float64Array(draws.chains * length);
    chainsOf(column, draws.chains).forEach((chain, c): void => kept.set(evenlySpaced(chain, length), c * length));
    return kept;
  });
  return { ...draws, length, columns };
}
