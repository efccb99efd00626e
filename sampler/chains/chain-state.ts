// All that a chain is between two tasks. Any thread can take it up, so the draws do not depend on how work is split.
import type { HamiltonianTuning } from '../kernels/hamiltonian';
import type { IndependenceTuning } from '../kernels/independence';
import type { Mixture } from '../kernels/mixture';
import type { Position } from '../kernels/target';
import type { SavedRandom } from '../random/random';

export interface ChainState extends Position {
  random: SavedRandom;
  readonly anchors: Float64Array;
  /** For the independence kernel. */
  readonly strides: Float64Array;
  independence: IndependenceTuning;
  /** For NUTS. */
  tuning?: HamiltonianTuning;
  /** Steps of the kernel that make one iteration. */
  repeats: number;
}

export function withProposal(mixture?: Mixture): IndependenceTuning {
  return { mixture, usualLogWeight: 0, weighings: 0 };
}

const ARRAYS = { Float64Array, Int32Array };

export function toJson(state: ChainState): unknown {
  const plain = (_: string, value: unknown): unknown =>
    value instanceof Float64Array || value instanceof Int32Array
      ? { type: value[Symbol.toStringTag], values: Array.from(value) }
      : value;
  return JSON.parse(JSON.stringify(state, plain));
}

export function fromJson(json: unknown): ChainState {
  const typed = (_: string, value: { type?: keyof typeof ARRAYS; values: number[] } | null): unknown =>
    value?.type && Object.hasOwn(ARRAYS, value.type) ? new ARRAYS[value.type](value.values) : value;
  return JSON.parse(JSON.stringify(json), typed) as ChainState;
}
