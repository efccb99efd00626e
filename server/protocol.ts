// The messages that the language server and its client exchange beyond the Language Server Protocol.
import { NotificationType, RequestType, RequestType0 } from 'vscode-languageserver-protocol';
import type { DataSource as FoundSource } from '../language/run/find-data';

/** Where a model gets its data. Files are URIs. */
export type DataSource = FoundSource | { readonly kind: 'none' };

export interface ModelSources {
  readonly model: string;
  readonly current: DataSource;
  /** Whether the user chose `current`; otherwise it is the first candidate. */
  readonly chosen: boolean;
  /** The run files that name the model, then the data files of the same name beside it. */
  readonly candidates: readonly DataSource[];
}

export interface Estimate {
  /** As JAGS names it: `x[5,1]`. */
  readonly node: string;
  readonly kind: 'posterior' | 'maximum-likelihood' | 'prediction';
  /** The mean, or the maximum-likelihood estimate. */
  readonly value: number;
  /** The standard deviation, or the standard error. */
  readonly spread?: number;
  /** The 95% interval. */
  readonly lower?: number;
  readonly upper?: number;
  /** Why the figures should not be trusted, such as "not converged" or "not estimable". */
  readonly caveat?: string;
}

export interface RunEstimates {
  readonly model: string;
  /** The model as it was run, so that a hover can say when it has changed since. */
  readonly modelText: string;
  readonly estimates: readonly Estimate[];
}

export interface InitializationOptions {
  /** The user's choices of data, by model URI. */
  readonly choices?: readonly (readonly [string, DataSource])[];
}

export const SourcesRequest = new RequestType<{ model: string }, ModelSources, void>('bugs/sources');

/** Without `source`, the server goes back to finding the data itself. A run file of another model is refused. */
export const ChooseSourceRequest = new RequestType<{ model: string; source?: DataSource }, ModelSources, void>(
  'bugs/chooseSource',
);

export const SourcesChanged = new NotificationType<ModelSources>('bugs/sourcesChanged');

export const EstimatesChanged = new NotificationType<RunEstimates>('bugs/estimates');

/** The files that the checks depend on. The client reports every change to them and to run files. */
export const FilesUsed = new NotificationType<{ files: readonly string[] }>('bugs/filesUsed');

export interface FileChange {
  readonly file: string;
  /** Whether an editor has it open. */
  readonly open: boolean;
  /** The editor's text, if it differs from the saved file. */
  readonly unsaved?: string;
}

/** For files other than models. Syncing them as documents would offer the BUGS formatter for JSON and R. */
export const FileChanged = new NotificationType<FileChange>('bugs/fileChanged');

/** Asked of the client, which knows the workspace and what to leave out of it. */
export const RunFilesRequest = new RequestType0<string[], void>('bugs/runFiles');

/** Sent when a check has taken long enough to notice, and when that check ends. */
export const CheckingChanged = new NotificationType<{ model: string; isChecking: boolean }>('bugs/checking');
