// What a reader makes of one file, before the files of a run are merged.
import { UserError, type Diagnostic, type Place } from '../diagnostic';
import type { TimeAxis } from '../run/project';
import type { DataOptions } from './data-options';
import type { NumericArray } from './values';

export interface Variable {
  readonly array: NumericArray;
  /** The labels of a text column that was numbered. */
  readonly levels?: readonly string[];
  /** Doubts that matter only if the model uses it. */
  readonly notes?: readonly Diagnostic[];
}

/** A name whose content is not numbers. That is an error only if the model uses it: a column of remarks is harmless. */
export interface Unusable {
  readonly fault: Diagnostic;
}

export type Entry = (Variable | Unusable) & {
  /** It came with a table or a workspace without being asked for. */
  readonly isIncidental?: boolean;
};

export interface Dataset {
  readonly entries: ReadonlyMap<string, Entry>;
  readonly time?: TimeAxis & { readonly isNamed: boolean };
}

export interface ModelNames {
  /** The names that the model may take from its data. */
  readonly wanted: ReadonlySet<string>;
  /** The names on the left of a ~. A parent is read elsewhere too, as parameters and latent states are. */
  readonly stochastic: ReadonlyMap<string, { readonly isParent: boolean }>;
}

/** What a reader is given beside the file. */
export interface ReadContext extends ModelNames {
  readonly options: DataOptions;
  /** In a file of initial values, several sets of values are one for each chain. */
  readonly isInits: boolean;
  /** Where an option stands in the run file, or failing that, where the file is named. */
  readonly placeOfOption: (...path: [keyof DataOptions, ...(string | number)[]]) => Place;
  /** Takes warnings. Errors are thrown. */
  readonly report: (diagnostic: Diagnostic) => void;
}

/** Turns a refusal into an entry that is reported only if it is used. */
export function entryOf(read: () => Variable): Variable | Unusable {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UserError) || error.diagnostics[0].code === 'too-large') throw error;
    return { fault: error.diagnostics[0] };
  }
}

export function variableOf(entry: Entry): Variable {
  if ('fault' in entry) throw new UserError(entry.fault.message, [entry.fault]);
  return entry;
}
