// What data cloning adds to a result: estimates, their diagnostics, and what the data can and cannot tell.
import type { ByName, Distribution, Figure } from './summary';

export interface DcdiagRow {
  readonly clones: number;
  readonly lambdaMax: Figure;
  readonly msError: Figure;
  readonly rSquared: Figure;
  readonly rHat: Figure;
}

export interface DctableRow extends Distribution {
  readonly clones: number;
  readonly rhat: Figure;
  /** The variance over that at the first number of clones. Where estimable, it follows `firstClones / clones`. */
  readonly scaledVariance: Figure;
}

/** `latent` marks a node that depends on latent nodes: it has a prediction, but no estimate. */
export type Estimability = 'estimable' | 'not-estimable' | 'boundary' | 'more-clones' | 'not-converged' | 'latent';

export interface Estimate {
  /** The mean of the draws at the largest number of clones. */
  readonly estimate: Figure;
  /** These three are null unless the node is estimable. The interval is Wald's, at 95%. */
  readonly se: Figure;
  readonly lower: Figure;
  readonly upper: Figure;
  readonly estimable: boolean;
  readonly status: Estimability;
  /** The verdict and its evidence, in a sentence. */
  readonly reason: string;
  /** The variance falls like `clones ^ -rate`: 1 if estimable, 0 if not, about 2 at a bound. */
  readonly rate?: { readonly value: number; readonly mcse: number };
  /** The node's value at the point where `logLik` is taken, if that is a maximum found by search. */
  readonly atMaximum?: Figure;
}

/** Parameters that the data cannot separate. */
export interface Ridge {
  readonly nodes: readonly string[];
  /** What the data do determine, as formulas such as `sigma^2 + tau^2`. Empty if none was found. */
  readonly determined: readonly string[];
  readonly message: string;
}

export interface Profile {
  /** In order of `value`. */
  readonly points: readonly { readonly value: number; readonly logLik: number }[];
  readonly estimate: number;
  readonly maximum: number;
  /** The 95% interval is where the profile lies above this log-likelihood. */
  readonly cutoff: number;
  /** Null where the profile does not fall to the cutoff on that side. */
  readonly lower: Figure;
  readonly upper: Figure;
  readonly note?: string;
}

export interface CloningResult {
  readonly dcdiag: readonly DcdiagRow[];
  readonly dctable: ByName<readonly DctableRow[]>;
  /** Every monitored node, derived ones too. */
  readonly mle: ByName<Estimate>;
  /** Rows and columns are `vcovNames`. Those of a node that is not estimable are null. */
  readonly vcov: readonly (readonly Figure[])[];
  readonly vcovNames: readonly string[];
  /** Whether all of the model's parameters are estimable, monitored or not. */
  readonly estimable: boolean;
  readonly status: Exclude<Estimability, 'latent'>;
  /** The verdict on the model, in a sentence or two. */
  readonly verdict: string;
  readonly ridges: readonly Ridge[];
  /** The variables that the clones share. */
  readonly parameters: readonly string[];
  /** Of one copy of the data, with latent nodes integrated out. Null, with a warning, where it cannot be had. */
  readonly logLik: Figure;
  readonly logLikSe: Figure;
  /** How the log-likelihood was found, in a sentence. */
  readonly logLikMethod?: string;
  readonly aic: Figure;
  readonly aicc: Figure;
  /** The k of AIC. */
  readonly parameterCount: number;
  readonly profiles?: ByName<Profile>;
}
