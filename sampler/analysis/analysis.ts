// What a host hands to an analysis, and what it gets back during and after the run.
import type { Values } from '../../language/data/values';
import type { Horizon } from '../../language/graph/build-options';
import type { Graph } from '../../language/graph/graph';
import type { TimeAxis } from '../../language/run/project';
import type { RunSettings } from '../../language/run/run-settings';
import type { NamedDraws, Result } from '../result/result';

/** Binds the model to data, with its time loop run `horizon` steps further. A fault is thrown as a UserError. */
export type GraphBuilder = (data: Values, horizon?: Horizon) => Graph;

export interface AnalysisRequest {
  readonly settings: RunSettings;
  readonly data: Values;
  readonly inits?: readonly Values[];
  readonly build: GraphBuilder;
  /** `build(data)`, if the host has it already. */
  readonly graph?: Graph;
  readonly timeAxis?: TimeAxis;
  /** The model's file name, and the version of bugslab, for the record. */
  readonly modelName: string;
  readonly version: string;
  /** From a run of this same request. An unfinished one is finished; a finished one runs `settings.iter` further. */
  readonly resume?: Checkpoint;
}

export interface AnalysisProgress {
  /** Such as `Sampling at 5 clones`. */
  readonly message: string;
  readonly phase: 'warmup' | 'sampling' | 'analysing';
  /** Of the whole analysis, from 0 to 1. It never falls. */
  readonly fraction: number;
  readonly clones?: number;
  /** The current fit's draws so far, of the first `nodes` monitored nodes, thinned to `points` a chain. Costs a copy. */
  readonly traces: (nodes?: number, points?: number) => NamedDraws | undefined;
}

export interface AnalysisControl {
  /** Aborting ends the run within a second. It still gives a result, marked partial, of the draws so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: AnalysisProgress) => void;
  /** Called about every `checkpointSeconds` (default 30) while sampling. */
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void;
  readonly checkpointSeconds?: number;
}

/** All that a run needs to go on. It survives structured cloning. */
export interface Checkpoint {
  /** Plain JSON that only the analysis reads. */
  readonly state: unknown;
  readonly columns: readonly Float64Array[];
}

export interface Analysis {
  readonly result: Result;
  /** Of the nodes of `result.summary`, at the largest number of clones. */
  readonly draws: NamedDraws;
  /** Of the nodes of `result.prediction`. */
  readonly predictionDraws?: NamedDraws;
  /** Absent if cancelled before any draw was kept. */
  readonly checkpoint?: Checkpoint;
}
