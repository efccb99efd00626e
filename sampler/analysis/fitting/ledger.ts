// The fits that a run has made so far, and their form in a checkpoint.
import { UserError } from '../../../language/diagnostic';
import type { ChainReport, Draws, Fit } from '../../engine/engine';
import { chainOf } from '../../statistics/moments';
import type { Checkpoint } from '../analysis';

const CHECKPOINT_FORMAT = 1;

export interface Entry {
  readonly fit: Fit;
  /** Iterations in each chain that the draws cover. */
  readonly iter: number;
}

export interface Ledger {
  /** The iterations that each fit is to reach. */
  readonly target: number;
  readonly finished: boolean;
  readonly entries: ReadonlyMap<string, Entry>;
}

/** Draws whose columns are kept beside the JSON. */
interface DrawsPlace extends Omit<Draws, 'columns'> {
  readonly first: number;
  readonly count: number;
}

type Parts<T> = Omit<Fit, 'draws' | 'sparse' | 'unconstrained'> & { draws: T; sparse?: T; unconstrained: T };

interface State extends Omit<Ledger, 'entries'> {
  readonly format: number;
  readonly entries: readonly { readonly key: string; readonly iter: number; readonly fit: Parts<DrawsPlace> }[];
}

function mapDraws<From, To>(fit: Parts<From>, convert: (draws: From) => To): Parts<To> {
  const { draws, sparse, unconstrained } = fit;
  const rest = { ...fit, draws: convert(draws), unconstrained: convert(unconstrained) };
  return { ...rest, sparse: sparse ? convert(sparse) : undefined };
}

export function toCheckpoint({ target, finished, entries }: Ledger): Checkpoint {
  const columns: Float64Array[] = [];
  const place = ({ chains, length, columns: own }: Draws): DrawsPlace => {
    const first = columns.length;
    for (const column of own) columns.push(column);
    return { chains, length, first, count: own.length };
  };
  const stored = [...entries].map(([key, { fit, iter }]) => ({ key, iter, fit: mapDraws(fit, place) }) as const);
  const state: State = { format: CHECKPOINT_FORMAT, target, finished, entries: stored };
  return { state, columns };
}

export function fromCheckpoint({ state, columns }: Checkpoint): Ledger {
  const { format, target, finished, entries } = (state ?? {}) as State;
  if (format !== CHECKPOINT_FORMAT) {
    throw new UserError('This run was saved by another version of bugslab, and cannot be continued. Run it afresh.');
  }
  const fetch = ({ chains, length, first, count }: DrawsPlace): Draws => ({
    chains,
    length,
    columns: columns.slice(first, first + count),
  });
  const fits = entries.map(({ key, iter, fit }): [string, Entry] => [key, { iter, fit: mapDraws(fit, fetch) }]);
  return { target, finished, entries: new Map(fits) };
}

/** A fit and its continuation, as one. */
export function joinFits(earlier: Fit, later: Fit): Fit {
  if (later.draws.length === 0) return { ...earlier, partial: later.partial };
  const share = later.draws.length / (earlier.draws.length + later.draws.length);
  const reports = later.reports.map((report, chain): ChainReport => {
    const before = earlier.reports[chain];
    return {
      divergences: before.divergences + report.divergences,
      saturated: before.saturated + report.saturated,
      meanLogDensity: (1 - share) * before.meanLogDensity + share * report.meanLogDensity,
    };
  });
  return {
    ...later,
    reports,
    draws: joinDraws(earlier.draws, later.draws),
    unconstrained: joinDraws(earlier.unconstrained, later.unconstrained),
    sparse: earlier.sparse && later.sparse && joinDraws(earlier.sparse, later.sparse),
  };
}

function joinDraws(earlier: Draws, later: Draws): Draws {
  const { chains } = earlier;
  const length = earlier.length + later.length;
  const columns = earlier.columns.map((column, j): Float64Array => {
    const joined = new Float64Array(chains * length);
    for (let chain = 0; chain < chains; chain++) {
      joined.set(chainOf(column, chains, chain), chain * length);
      joined.set(chainOf(later.columns[j], chains, chain), chain * length + earlier.length);
    }
    return joined;
  });
  return { chains, length, columns };
}
