// The one result of a run, as plain JSON: it feeds the panel, the terminal, the report and `--json`.
import type { Checks, Criteria, PriorDensity } from './checks-result';
import type { CloningResult } from './cloning-result';
import type { ModelPicture, Role } from './model-picture';
import type { Decisions, PredictionMethod, Series } from './prediction-result';
import type { ByName, NodeSummary } from './summary';

export type * from './checks-result';
export type * from './cloning-result';
export type * from './comparison';
export type * from './model-picture';
export type * from './prediction-result';
export type * from './summary';

export const RESULT_FORMAT = 1;

export interface Warning {
  readonly code: string;
  readonly message: string;
  /** The first few of the nodes concerned. */
  readonly nodes?: readonly string[];
}

/** Whether the run can be trusted. */
export interface Verdict {
  readonly status: 'good' | 'caution' | 'bad';
  /** A sentence or two. */
  readonly headline: string;
  /** What to do about it, most useful first. */
  readonly advice: readonly string[];
  /** Whether running the same chains further is likely to help. */
  readonly continuable: boolean;
}

/** What was run. It holds no clock time, so that a seed repeats a result byte for byte. */
export interface RunRecord {
  /** Of bugslab. */
  readonly version: string;
  /** The model's file name, without its folder. */
  readonly model: string;
  readonly seed: number;
  readonly chains: number;
  readonly warmup: number;
  /** Iterations in each chain after warm-up that the draws cover: more than asked if continued, fewer if cancelled. */
  readonly iter: number;
  readonly thin: number;
  /** The numbers of clones that were fitted. */
  readonly clones?: readonly number[];
  /** The run file's settings, with the defaults applied. */
  readonly settings: ByName<unknown>;
}

export interface DataRecord {
  /** The number of observed values: the n of AICc. */
  readonly observations: number;
  readonly variables: readonly string[];
  /** The same for two runs whose likelihoods are of the same values, whatever their names. */
  readonly fingerprint: string;
}

export interface NodeInfo {
  readonly role: Role;
  /** Of the statement that defines it, counted from 1. Absent for plain data. */
  readonly line?: number;
}

export interface Result {
  readonly format: typeof RESULT_FORMAT;
  readonly verdict: Verdict;
  /** Cancelled before the end. The summary is empty if no draw was kept. */
  readonly partial: boolean;
  /** With cloning, of the unscaled draws at the largest number of clones. */
  readonly summary: ByName<NodeSummary>;
  readonly cloning?: CloningResult;
  /** Frequentist with cloning and Bayesian without, unless the run file says otherwise. */
  readonly prediction?: ByName<NodeSummary>;
  readonly predictionMethod?: PredictionMethod;
  /** Both kinds, where the run file asks for both. */
  readonly predictions?: Readonly<Record<PredictionMethod, ByName<NodeSummary>>>;
  readonly series?: readonly Series[];
  readonly decisions?: Decisions;
  readonly checks?: Checks;
  /** For monitored nodes whose prior is known in closed form. */
  readonly priors?: ByName<PriorDensity>;
  /** Only without cloning. */
  readonly criteria?: Criteria;
  readonly warnings: readonly Warning[];
  /** Sentences on how each part of the model was treated, which together make a methods paragraph. */
  readonly methods: readonly string[];
  /** Every node of `summary` and `prediction`. */
  readonly nodes: ByName<NodeInfo>;
  readonly graph: ModelPicture;
  readonly data: DataRecord;
  readonly run: RunRecord;
}

/** Draws travel beside the result, never in its JSON. */
export interface NamedDraws {
  readonly names: readonly string[];
  readonly chains: number;
  /** Kept draws in each chain. */
  readonly length: number;
  /** One array for each name: chain after chain, `chains * length` in all. */
  readonly columns: readonly Float64Array[];
}
