// What the warm-up of any kernel is given, and what it reports.
import type { Ensemble } from './ensemble';

export interface WarmUpRequest {
  readonly ensemble: Ensemble;
  readonly iterations: number;
  /** Iterations that will follow in each chain. */
  readonly planned: number;
  readonly seed: string;
  readonly hasInits: boolean;
  /** Warm-up gives up if one iteration takes more gradients, or more nanoseconds, than these. */
  readonly patience: { readonly gradients: number; readonly cost: number };
  readonly onIterations: (count: number) => void;
}

export interface Verdict {
  /** Rough nanoseconds for one effective draw, with a penalty for divergences. */
  readonly price: number;
  /** Rough nanoseconds for one step of the kernel. */
  readonly stepCost?: number;
  /** No other strategy needs to be tried. */
  readonly good: boolean;
  /** It mixes, with hardly a divergence, so that a strategy that was abandoned needs no second try. */
  readonly usable?: boolean;
  /** Patience ran out, and the kernel is not tuned. */
  readonly abandoned?: boolean;
  /** Relaxed counts keep meeting their bounds, or cannot be rounded. */
  readonly areCountsSmall?: boolean;
  /** Chains found modes that lie apart, and none is negligible. */
  readonly severalModes?: boolean;
}

export const FAILED: Verdict = { price: Infinity, good: false };

/** Nanoseconds of one chain that repeats may fill. */
const REPEAT_BUDGET = 12e9;
const MOST_REPEATS = 64;

/** As many of the `wanted` steps in one iteration as the time allows. */
export function affordableRepeats(wanted: number, stepCost: number, planned: number): number {
  return Math.max(
    1,
    Math.min(MOST_REPEATS, Math.round(wanted), Math.floor(REPEAT_BUDGET / (stepCost * Math.max(planned, 2500)))),
  );
}
