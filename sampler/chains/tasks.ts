// What a thread can be asked to do with one chain. Each task changes the chain's state in place.
import { fitAnchors } from '../kernels/anchors';
import { type ArmProbe, probeArm } from '../kernels/arms';
import { type Exploration, explore } from '../kernels/explore';
import { firstTuning, Hamiltonian, type HamiltonianSettings } from '../kernels/hamiltonian';
import { Independence, type IndependenceSettings } from '../kernels/independence';
import type { Kernel, Tally } from '../kernels/kernel';
import { fillNoise, Target } from '../kernels/target';
import type { RecordCode, TargetCode } from '../kernels/target-code';
import { Random } from '../random/random';
import type { ChainState } from './chain-state';

export type KernelSettings = HamiltonianSettings & IndependenceSettings;

export interface Pilot extends Tally {
  /** For each iteration, the watched coordinates. */
  readonly points: Float64Array;
  readonly logDensities: Float64Array;
  /** Under the independence kernel, log(posterior / proposal) at the chain's point and at the point proposed. */
  readonly logWeights: Float64Array;
  readonly proposedLogWeights: Float64Array;
  /** The least share of a group of whitened coordinates that was renewed, summed over the iterations. */
  readonly renewed: number;
}

export interface Batch extends Tally {
  /** Value after value, each with all of its draws. */
  readonly dense: Float64Array;
  readonly sparse: Float64Array;
  readonly totalLogDensity: number;
}

export interface BatchRequest {
  /** The number of the first kept draw, and how many to keep. */
  readonly first: number;
  readonly count: number;
  readonly thin: number;
  /** 0 for no sparse draws. */
  readonly every: number;
}

/** Warm-up judges mixing by the first parameters. */
export const MOST_WATCHED = 32;

export function sparseCount(draws: number, every: number): number {
  return every > 0 ? Math.ceil(draws / every) : 0;
}

/** A thread's working memory for one compiled posterior. */
export class Workbench {
  readonly target: Target;
  private second?: Target;

  constructor(code: TargetCode) {
    this.target = new Target(code);
  }

  kernel(state: ChainState, settings: KernelSettings, random: Random): Kernel {
    const { target } = this;
    target.setAnchors(state.anchors);
    if (state.tuning) return new Hamiltonian(target, state, state.tuning, settings, random, state.independence.mixture);
    (this.second ??= new Target(target.code)).setAnchors(state.anchors);
    return new Independence(target, this.second, state, state.independence, settings, random);
  }
}

const TASKS = {
  /** Fits the anchors, unless that makes things worse. Gives the log density. */
  anchor({ target }: Workbench, state: ChainState, _: Random, at: Float64Array | undefined): number {
    const old = state.anchors.slice();
    target.setAnchors(old);
    const before = target.logDensity(state);
    fitAnchors(target, state.anchors, { shared: at ?? state.shared, latent: state.latent });
    const after = target.logDensity(state);
    if (after > -Infinity && (state.tuning === undefined || after > before - 100 - Math.sqrt(state.latent.length) * 10))
      return after;
    if (before > -Infinity) state.anchors.set(old);
    return before;
  },

  explore({ target }: Workbench, state: ChainState, random: Random, _: undefined): Exploration {
    target.setAnchors(state.anchors);
    return explore(target, state, state.anchors, random);
  },

  probeArms({ target }: Workbench, state: ChainState, random: Random, probes: readonly ArmProbe[]): Float64Array[] {
    target.setAnchors(state.anchors);
    return probes.flatMap((probe) => probeArm(target, state.shared, probe, random) ?? []);
  },

  nextWindow(
    { target }: Workbench,
    state: ChainState,
    random: Random,
    next: { length: number; learnsMetric: boolean },
  ): void {
    target.setAnchors(state.anchors);
    state.tuning ??= firstTuning(target, state);
    new Hamiltonian(target, state, state.tuning, {}, random).nextWindow(next.length, next.learnsMetric);
  },

  pilot(
    bench: Workbench,
    state: ChainState,
    random: Random,
    { count, ...settings }: KernelSettings & { count: number },
  ): Pilot {
    const kernel = bench.kernel(state, settings, random);
    const watched = state.shared.subarray(0, MOST_WATCHED);
    const points = new Float64Array(count * watched.length);
    const [logDensities, logWeights, proposedLogWeights] = Array.from({ length: 3 }, () => new Float64Array(count));
    for (let i = 0; i < count; i++) {
      for (let repeat = 0; repeat < state.repeats; repeat++) kernel.step();
      for (let j = 0; j < watched.length; j++) points[i * watched.length + j] = watched[j];
      logDensities[i] = kernel.logDensity;
      if (!(kernel instanceof Independence)) continue;
      logWeights[i] = kernel.logDensity - kernel.logProposal;
      proposedLogWeights[i] = kernel.proposedLogWeight;
    }
    const refresh = kernel instanceof Independence ? kernel.refresh : undefined;
    const renewed = refresh?.renewed.reduce((a, b) => Math.min(a, b)) ?? count;
    return { ...kernel.tally, points, logDensities, logWeights, proposedLogWeights, renewed };
  },

  sample(bench: Workbench, state: ChainState, random: Random, { first, count, thin, every }: BatchRequest): Batch {
    const kernel = bench.kernel(state, {}, random);
    const { code } = bench.target;
    const sparseDraws = sparseCount(first + count, every) - sparseCount(first, every);
    const dense = new Float64Array(count * code.record.slots.length);
    const sparse = new Float64Array(sparseDraws * code.sparse.slots.length);
    const record = (target: Target, what: RecordCode, into: Float64Array, draw: number, draws: number): void => {
      fillNoise(target.machine, what, random);
      target.machine.run(what.routine);
      for (let value = 0; value < what.slots.length; value++)
        into[value * draws + draw] = target.values[what.slots[value]];
    };
    let totalLogDensity = 0;
    for (let draw = 0, sparseDraw = 0; draw < count; draw++) {
      for (let step = thin * state.repeats; step > 0; step--) kernel.step();
      totalLogDensity += kernel.logDensity;
      const target = kernel.settled();
      target.machine.random = random;
      target.writeClone(state.latent, 0);
      record(target, code.record, dense, draw, count);
      if (every > 0 && (first + draw) % every === 0) record(target, code.sparse, sparse, sparseDraw++, sparseDraws);
    }
    return { ...kernel.tally, dense, sparse, totalLogDensity };
  },
};

type Tasks = typeof TASKS;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[3];
export type TaskOutput<Name extends TaskName> = ReturnType<Tasks[Name]>;

export interface Task<Name extends TaskName = TaskName> {
  readonly name: Name;
  readonly state: ChainState;
  readonly input: TaskInput<Name>;
}

export interface Done<Name extends TaskName = TaskName> {
  readonly state: ChainState;
  readonly output: TaskOutput<Name>;
}

export function runTask<Name extends TaskName>(bench: Workbench, { name, state, input }: Task<Name>): Done<Name> {
  const random = Random.restore(state.random);
  const task = TASKS[name] as (
    bench: Workbench,
    state: ChainState,
    random: Random,
    input: TaskInput<Name>,
  ) => TaskOutput<Name>;
  const output = task(bench, state, random, input);
  state.random = random.save();
  return { state, output };
}
