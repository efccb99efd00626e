// A ranking of runs on the same data.
import type { ByName, Distribution, Figure } from './summary';

export interface RankedRun {
  readonly name: string;
  /** The value of the criterion that ranks it, and its distance from the best. */
  readonly score: Figure;
  readonly delta: Figure;
  /** The Akaike weight. */
  readonly weight: Figure;
  /** The Monte Carlo error of `score`. */
  readonly mcse: Figure;
  readonly logLik?: Figure;
  readonly parameterCount?: number;
  readonly aic?: Figure;
  readonly aicc?: Figure;
  readonly waic?: Figure;
  readonly pWaic?: Figure;
  /** The standard error of `delta` over observations. */
  readonly deltaSe?: Figure;
  readonly dic?: Figure;
  readonly pD?: Figure;
}

/** Valid only if the smaller model is a special case of the larger. */
export interface LikelihoodRatio {
  readonly smaller: string;
  readonly larger: string;
  readonly statistic: number;
  readonly df: number;
  readonly pValue: number;
}

export interface Comparison {
  readonly criterion: 'aic' | 'waic';
  /** Best first. */
  readonly runs: readonly RankedRun[];
  readonly likelihoodRatios: readonly LikelihoodRatio[];
  /** For each node that all runs predict, its prediction in each, in the order of `runs`. */
  readonly predictions: ByName<readonly Distribution[]>;
  readonly conclusion: string;
  readonly warnings: readonly { readonly code: string; readonly message: string }[];
}
