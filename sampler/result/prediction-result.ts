// Predictions laid out on the time axis, and what scenarios do to them and to the user's goals.
import type { ByName, Distribution, Figure, NodeSummary } from './summary';

export type PredictionMethod = 'bayesian' | 'frequentist';

export interface SeriesPoint {
  readonly node: string;
  readonly time: number;
  /** `missing`: no observation at this time, though later ones exist. `forecast`: after the last observation. */
  readonly kind: 'fitted' | 'missing' | 'forecast';
}

/** One path of a state through time, beside what was observed of it. */
export interface Series {
  /** Such as `N`, or `n[2,]` for one row of a matrix. */
  readonly label: string;
  readonly timeLabel: string;
  /** In order of time. */
  readonly points: readonly SeriesPoint[];
  /** One entry for each of `points`, by each method that was run. */
  readonly bayesian?: readonly Distribution[];
  readonly frequentist?: readonly Distribution[];
  /** Such as `Y`, or `log(Y)` where the data were moved to the state's scale. Absent if nothing observes the state. */
  readonly observedLabel?: string;
  /** On the state's scale. */
  readonly observed: readonly { readonly node: string; readonly time: number; readonly value: number }[];
  /** The scale on which to draw it first. */
  readonly scale: 'linear' | 'log';
}

export interface Scenario {
  readonly name: string;
  /** What it changes, in words. */
  readonly changes: readonly string[];
  /** The nodes of `Result.prediction` under this scenario. */
  readonly prediction: ByName<NodeSummary>;
  /** Its mean difference from the baseline for each of those nodes, draw by draw, with the 95% interval. */
  readonly effect: ByName<{ readonly mean: Figure; readonly lower: Figure; readonly upper: Figure }>;
  /** For each of `Result.series`, one entry for each of its points. */
  readonly series: readonly (readonly Distribution[])[];
}

export interface GoalOutcome {
  readonly scenario: string;
  /** One entry for each of `Goal.steps`. */
  readonly probability: readonly Figure[];
  readonly mcse: readonly Figure[];
  /** The probability less that of the baseline. */
  readonly netEffect: readonly Figure[];
}

export interface Goal {
  readonly name: string;
  /** As the user wrote it. */
  readonly text: string;
  /** `at`: true at that step. `ever`: true at some step up to it. `always`: true at every step up to it. */
  readonly kind: 'at' | 'ever' | 'always';
  readonly lower?: number;
  readonly upper?: number;
  /** The index in `Result.series` of the series on which to draw the goal's lines. */
  readonly series?: number;
  readonly steps: readonly { readonly node: string; readonly time: Figure }[];
  /** In the order of `Decisions.scenarios`. */
  readonly outcomes: readonly GoalOutcome[];
}

export interface Decisions {
  readonly method: PredictionMethod;
  /** The first is the baseline: doing nothing. All share their fitted draws and their random numbers. */
  readonly scenarios: readonly Scenario[];
  readonly goals: readonly Goal[];
}
