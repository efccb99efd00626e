// Checks of a fitted model against its data and its priors, and the criteria that compare Bayesian fits.
import type { Figure, Interval } from './summary';

export interface PredictiveCheck {
  readonly statistic: 'mean' | 'cv' | 'sum-of-squares' | 'mean-absolute-step';
  readonly label: string;
  /** The share of replicates whose statistic exceeds the data's; ties count half. */
  readonly pValue: number;
  /** Whether `pValue` is so near 0 or 1 that the model misses this feature of the data. */
  readonly extreme: boolean;
  /** Up to a few hundred pairs. `observed` varies only for a statistic that depends on the fit. */
  readonly observed: readonly number[];
  readonly replicated: readonly number[];
}

export interface Autocorrelation extends Interval {
  readonly lag: number;
  /** Independent residuals would lie within plus or minus this, 95% of the time. */
  readonly noiseBand: number;
}

/** The checks of one observed variable. */
export interface VariableChecks {
  readonly variable: string;
  readonly observations: number;
  readonly predictive: readonly PredictiveCheck[];
  /** Of the standardised residuals, along time. Empty where the data are no time series. */
  readonly residualAcf: readonly Autocorrelation[];
}

export interface Checks {
  /** How many draws, evenly spaced, the checks use. */
  readonly draws: number;
  readonly variables: readonly VariableChecks[];
  /** What stands out, in sentences. Empty if nothing does. */
  readonly findings: readonly string[];
}

/** A node's prior, over the range of its draws and a little beyond. */
export interface PriorDensity {
  /** Such as `dnorm(0, 0.1)`, or `implied by ln.sigma ~ dnorm(0, 0.1)`. */
  readonly label: string;
  readonly x: readonly number[];
  readonly density: readonly number[];
  /** The area that prior and posterior share, from 0 to 1. Above 0.35 the data say little. Absent under cloning. */
  readonly overlap?: number;
}

/** Both are on the scale of deviance, and conditional on the latent nodes. */
export interface Criteria {
  readonly draws: number;
  readonly waic: Figure;
  /** The standard error over observations. */
  readonly waicSe: Figure;
  /** The error that comes from using only `draws` draws. */
  readonly waicMcse: Figure;
  readonly pWaic: Figure;
  readonly dic: Figure;
  /** Half the variance of the deviance. */
  readonly pD: Figure;
  readonly meanDeviance: Figure;
  /** Each observed node's share of WAIC. */
  readonly pointwise: readonly Figure[];
  /** How many observed nodes are so influential that WAIC is unreliable. */
  readonly influential: number;
}
