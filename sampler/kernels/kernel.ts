// What a chain needs of a Markov kernel.
import type { Target } from './target';

export interface Kernel {
  /** Changes the chain's position in place. */
  step(): void;
  /** Of the present position. */
  readonly logDensity: number;
  /** A target whose shared stage is that of the present position. */
  settled(): Target;
  readonly tally: Tally;
}

export interface Tally {
  /** Rough nanoseconds, from the model of costs and never from a clock. */
  cost: number;
  gradients: number;
  divergences: number;
  saturated: number;
  /** Trajectories that ended where the density is 0, and those of relaxed counts that were undone. */
  walls: number;
  undone: number;
}

export function emptyTally(): Tally {
  return { cost: 0, gradients: 0, divergences: 0, saturated: 0, walls: 0, undone: 0 };
}
