// One analysis as its files give it: everything that checking and running need, with nothing left to read.
import type { Values } from '../data/values';
import type { Diagnostic, Place } from '../diagnostic';
import type { RunSettings, RunSettingsInput } from './run-settings';

export interface SourceFile {
  /** The path or URI under which the host handed the file over. */
  readonly file: string;
  /** Decoded, without a byte-order mark, and with its line ends as they are. */
  readonly text: string;
}

/** The data's own time scale: `values[i]` is the time of row i + 1. Dates are given in decimal years. */
export interface TimeAxis {
  readonly name: string;
  readonly values: readonly number[];
}

/** The keys and list positions that lead to a value of the run file, such as `['monitor', 2]`. */
export type SettingPath = readonly (string | number)[];

export interface Project {
  readonly model: SourceFile;
  /** Absent for a bare model. */
  readonly runFile?: SourceFile;
  /** Whether any data were named. If not, a name that the model leaves undefined may yet be data. */
  readonly hasData: boolean;
  readonly data: Values;
  /** Empty, one entry for all chains, or one for each. Chain i takes entry i, cyclically. */
  readonly inits: readonly Values[];
  /** The run file, with the caller's overrides and the defaults applied. */
  readonly settings: RunSettings;
  readonly timeAxis?: TimeAxis;
  /** For each text column that was numbered, its labels: level k is `labels[k - 1]`. */
  readonly levels: ReadonlyMap<string, readonly string[]>;
  /** Names that came with a table or an R workspace without being asked for: leaving them unused is no mistake. */
  readonly incidental: ReadonlySet<string>;
  /** Every file that was read or tried, so that a host can watch them. */
  readonly files: readonly string[];
  /** What the readers found. After an error the data are incomplete, and the project must not run. */
  readonly diagnostics: readonly Diagnostic[];
  /** Where a setting stands in the run file. One that came from a flag or a default has no place. */
  readonly placeOfSetting: (path: SettingPath) => Place | undefined;
}

/** How the loader reaches files. */
export interface FileHost {
  /** Bytes of a saved file, or the text of an open editor. Rejects if there is no such file. */
  read(file: string): Promise<Uint8Array | string>;
  /** The file that `relative`, as written in the run file `from`, stands for. It has forward slashes only. */
  resolve(from: string, relative: string): string;
  /** The names in a folder, or none if it cannot be read. Only `findDataSources` needs it. */
  list?(folder: string): Promise<readonly string[]>;
}

export interface ProjectRequest {
  /** A run file (any name that ends in .json) or a model. */
  readonly file: string;
  /** Files that replace the run file's data. They are handed to `read` as they are. */
  readonly data?: readonly string[];
  /** Likewise. Several files are one for each chain. */
  readonly inits?: readonly string[];
  /** Replace the run file's keys. Those under `cloning` and `predict` are replaced one by one. */
  readonly overrides?: SettingsOverrides;
}

export type SettingsOverrides = RunSettingsInput;
