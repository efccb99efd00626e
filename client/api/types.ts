// What the npm API takes and gives.
import type { InlineValues } from '../../language/data/inline-values';
import type { RunSettingsInput } from '../../language/run/run-settings';
import type { NamedDraws, Result } from '../../sampler/result/result';
import type { PlainDiagnostic } from '../project/plain-diagnostic';

/** The path of a run file or a model, or the text of a model. */
export type Input = string | { readonly model: string };

/** The path of a data file, or values. A matrix is a list of rows, and null is a missing value. */
export type ValuesInput = string | InlineValues;

/** Any key of a run file's settings, such as `iter` or `cloning`, replaces the run file's. */
export interface CheckOptions extends RunSettingsInput {
  /** In place of the run file's data. Later entries win. */
  readonly data?: ValuesInput | readonly ValuesInput[];
  /** In place of the run file's initial values. A list has an entry for each chain. */
  readonly inits?: ValuesInput | readonly ValuesInput[];
}

export interface Progress {
  /** Such as "Sampling at 5 clones". */
  readonly message: string;
  /** From 0 to 1. */
  readonly fraction: number;
}

export interface RunOptions extends CheckOptions {
  /** Aborting ends the run with a result that is marked partial. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface CheckOutput {
  readonly diagnostics: readonly PlainDiagnostic[];
}

export interface RunOutput extends CheckOutput {
  /** What `bugslab run --json` prints. */
  readonly result: Result;
  /** Of the nodes of `result.summary`. */
  readonly draws: NamedDraws;
  /** Of the nodes of `result.prediction`. */
  readonly predictionDraws?: NamedDraws;
}
