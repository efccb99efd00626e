// The chains of one fit on one compiled posterior, driven in step.
import type { Mixture } from '../kernels/mixture';
import type { TargetCode } from '../kernels/target-code';
import type { Executor } from '../workers/executor';
import { type ChainState, withProposal } from './chain-state';
import type { TaskInput, TaskName, TaskOutput } from './tasks';

export class Cancelled extends Error {}

/** Long work goes in batches of about this many milliseconds, between which progress is told. */
const BATCH_TIME = 250;

export class Ensemble {
  /** Milliseconds for one iteration of all chains. It sets the size of batches, which changes no draw. */
  private pace?: number;

  constructor(
    readonly code: TargetCode,
    public states: ChainState[],
    private readonly executor: Executor,
    private readonly signal?: AbortSignal,
  ) {}

  /** Runs a task on every chain. If it is cancelled, the states stay as they were. */
  each<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>[]> {
    return this.eachWith(name, () => input);
  }

  async eachWith<Name extends TaskName>(
    name: Name,
    inputOf: (chain: number) => TaskInput<Name>,
  ): Promise<TaskOutput<Name>[]> {
    const { signal, executor } = this;
    if (signal?.aborted) throw new Cancelled();
    const stop = (): void => void executor.stop();
    signal?.addEventListener('abort', stop);
    try {
      const done = await Promise.all(
        this.states.map((state, chain) => executor.run(this.code, chain, { name, state, input: inputOf(chain) })),
      );
      this.states = done.map(({ state }) => state);
      return done.map(({ output }) => output);
    } catch (error) {
      throw signal?.aborted ? new Cancelled() : error;
    } finally {
      signal?.removeEventListener('abort', stop);
    }
  }

  /** `weight` is the work of one iteration, in steps of the kernel. */
  async inBatches(
    total: number,
    weight: number,
    run: (count: number) => Promise<void>,
    largest: number = Infinity,
  ): Promise<void> {
    const { density, clones } = this.code;
    for (let first = 0; first < total;) {
      const pace = this.pace ?? 1e-4 * (density.shared.cost + clones * density.latent.cost);
      const count = Math.min(total - first, largest, Math.ceil(BATCH_TIME / (pace * weight)));
      const started = performance.now();
      await run(count);
      this.pace = Math.max(1e-4, (performance.now() - started) / (count * weight));
      first += count;
    }
  }

  /** Gives a chain the place and the tuning of another. It keeps its own random numbers. */
  restart(chain: number, from: number): void {
    this.states[chain] = { ...structuredClone(this.states[from]), random: this.states[chain].random };
  }

  setRepeats(repeats: number): void {
    for (const state of this.states) state.repeats = repeats;
  }

  setProposal(mixture?: Mixture): void {
    for (const state of this.states) state.independence = withProposal(mixture);
  }

  unload(): void {
    this.executor.unload(this.code);
  }
}
