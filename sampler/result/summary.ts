// The numbers that describe one node's draws.

/** A statistic. It is null where the draws give it no finite value, such as the R-hat of a constant. */
export type Figure = number | null;

/** Keyed by names from the user's model, in order. Read with `Object.hasOwn` or `Object.entries`: `constructor` is a name too. */
export type ByName<T> = Readonly<Record<string, T>>;

export interface Quantiles {
  readonly 'q2.5': Figure;
  readonly q25: Figure;
  readonly q50: Figure;
  readonly q75: Figure;
  readonly 'q97.5': Figure;
}

export interface Distribution extends Quantiles {
  readonly mean: Figure;
  readonly sd: Figure;
}

export interface NodeSummary extends Distribution {
  /** The Monte Carlo standard error of the mean. */
  readonly mcse: Figure;
  readonly rhat: Figure;
  readonly essBulk: Figure;
  readonly essTail: Figure;
}

/** A mean with its central 95% interval. */
export interface Interval {
  readonly mean: Figure;
  readonly lower: Figure;
  readonly upper: Figure;
}

export function figure(value: number): Figure {
  return Number.isFinite(value) ? value : null;
}
