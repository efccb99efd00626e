// What the extension and its run worker say to each other. A worker does one job and ends.
import type { Diagnostic } from '../../../language/diagnostic';
import type { Project, ProjectRequest, SourceFile } from '../../../language/run/project';
import type { NamedDraws, Result } from '../../../sampler/result/result';
import type { LiveProgress, RunExport } from '../../webview/messages';

/** A run's name, and the file that it is saved in. */
export interface RunName {
  readonly file: string;
  readonly title: string;
  readonly startedAt: string;
}

export type Digests = Readonly<Record<'data' | 'settings', string>>;

/** All that the window holds of a run with a result. Its data and its checkpoint stay on disk. */
export interface OpenRun extends RunName {
  /** The run file, or the model if there was none. */
  readonly source: string;
  readonly model: SourceFile;
  readonly digests: Digests;
  readonly result: Result;
  readonly draws?: NamedDraws;
  /** False if `file` could not be written, as on a full disk. */
  readonly isSaved: boolean;
  readonly resumable: boolean;
}

export interface EditedProject {
  readonly request: ProjectRequest;
  /** The text of editors with unsaved changes, by path. */
  readonly unsaved: ReadonlyMap<string, string>;
}

export interface Sampling {
  readonly name: RunName;
  readonly checkpointSeconds?: number;
}

/** What each kind of job is given, and what it gives back. A run that is cancelled before any draw gives nothing. */
export interface Jobs {
  run: (input: EditedProject & Sampling) => OpenRun | undefined;
  continue: (input: Sampling & { readonly from: string }) => OpenRun | undefined;
  /** Gives nothing for a run that was interrupted before it had a result. */
  open: (input: { readonly file: string; readonly withDraws: boolean }) => OpenRun | undefined;
  /** The text of the model as a saved run had it. */
  model: (input: { readonly file: string }) => string;
  export: (input: { readonly run: OpenRun; readonly what: RunExport; readonly target: string }) => undefined;
  /** Gives the parameters that were drawn from their priors. */
  simulate: (input: EditedProject & Simulation) => string[];
  /** The names of the variables that are the model's parameters. */
  parameters: (input: EditedProject) => string[];
  missingConstants: (input: EditedProject) => MissingConstant[];
  /** The settings that a run would have, and the files that it would read. */
  outline: (input: EditedProject) => Pick<Project, 'settings' | 'files'> & { readonly digests: Digests };
}

export interface MissingConstant {
  readonly name: string;
  /** The number of rows of the data, for the one name that ends a loop. */
  readonly guess?: number;
}

export interface Simulation {
  /** Values of parameters, in a data file or typed as in an R list. The others are drawn from their priors. */
  readonly values?: { readonly file: string } | { readonly typed: string };
  readonly seed: number;
  readonly dataFile: string;
  /** For the parameters and latent states behind the data. */
  readonly truthFile: string;
}

export type JobKind = keyof Jobs;
export type InputOf<Kind extends JobKind> = Parameters<Jobs[Kind]>[0];
export type OutputOf<Kind extends JobKind> = ReturnType<Jobs[Kind]>;

export interface JobOrder<Kind extends JobKind = JobKind> {
  readonly kind: Kind;
  readonly input: InputOf<Kind>;
}

export type ToWorker = { readonly type: 'cancel' };

export type FromWorker =
  /** `hasDraws`: stopping now would leave something worth keeping. */
  | { readonly type: 'progress'; readonly progress: LiveProgress; readonly hasDraws: boolean }
  | { readonly type: 'warning'; readonly message: string }
  | { readonly type: 'done'; readonly output: unknown }
  | { readonly type: 'refused'; readonly message: string; readonly diagnostics: readonly Diagnostic[] };

/** What a job in the worker has of the outside. */
export interface JobContext {
  readonly signal: AbortSignal;
  readonly send: (message: FromWorker) => void;
}
