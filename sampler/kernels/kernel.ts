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
  divergences: number;
  saturated: number;
}
