// A run as one file: its model, data and settings, its result and draws, and what its chains need to go on.
import type { Values } from '../../language/data/values';
import { withOverrides } from '../../language/run/run-settings';
import type { Project, SettingsOverrides } from '../../language/run/project';
import type { Analysis } from '../../sampler/analysis/analysis';
import type { NamedDraws, Result, Verdict } from '../../sampler/result/result';
import { containerBytes, readContainer } from './run-container';
import { VERSION } from './version';
import { writeAtomically, type Contents } from './write-files';

export type RunInputs = Pick<
  Project,
  'model' | 'runFile' | 'settings' | 'data' | 'inits' | 'timeAxis' | 'levels' | 'incidental' | 'diagnostics'
>;

/** A checkpoint of an unfinished run has no result. */
export interface SavedRun extends Partial<Analysis> {
  readonly title: string;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly inputs: RunInputs;
}

/** What a list of runs shows. It is read without the rest of the file. */
export interface RunHeading {
  /** Of bugslab. */
  readonly version: string;
  readonly title: string;
  readonly startedAt: string;
  /** The run file, or the model if there was none. */
  readonly source: string;
  readonly modelFile: string;
  readonly modelDigest: string;
  readonly state: 'finished' | 'partial' | 'checkpoint';
  readonly resumable: boolean;
  readonly verdict?: Verdict;
}

/** Arrays of numbers stand in the body as their positions among the container's arrays. */
type StoredValues = [name: string, dims: readonly number[], array: number][];
type Stored<T> = Omit<T, 'columns'> & { readonly columns: readonly number[] };

interface Body {
  readonly inputs: Omit<RunInputs, 'data' | 'inits' | 'levels' | 'incidental'> & {
    readonly data: StoredValues;
    readonly inits: readonly StoredValues[];
    readonly levels: readonly [string, readonly string[]][];
    readonly incidental: readonly string[];
  };
  readonly result?: Result;
  readonly draws?: Stored<NamedDraws>;
  readonly predictionDraws?: Stored<NamedDraws>;
  readonly checkpoint?: Stored<NonNullable<Analysis['checkpoint']>>;
}

/** Tells whether a model has changed. Two FNV-1a hashes: loading node:crypto would cost more than the rest of saving. */
export function digestOf(modelText: string): string {
  const text = modelText.replace(/\r\n?/g, '\n');
  let [first, second] = [0x811c9dc5, text.length];
  for (let i = 0; i < text.length; i++) {
    first = Math.imul(first ^ text.charCodeAt(i), 0x01000193);
    second = Math.imul(second ^ (first >>> 7), 0x01000193);
  }
  return [first, second].map((hash) => (hash >>> 0).toString(16).padStart(8, '0')).join('');
}

function headingOf({ title, startedAt, inputs: { model, runFile }, result, checkpoint }: SavedRun): RunHeading {
  return {
    version: VERSION,
    title,
    startedAt,
    source: (runFile ?? model).file,
    modelFile: model.file,
    modelDigest: digestOf(model.text),
    state: !result ? 'checkpoint' : result.partial ? 'partial' : 'finished',
    resumable: checkpoint !== undefined,
    verdict: result?.verdict,
  };
}

export function savedRunBytes(run: SavedRun): Contents {
  // The checkpoint holds the same arrays as the draws, and they are stored once.
  const positions = new Map<Float64Array, number>();
  const store = (array: Float64Array): number => positions.get(array) ?? positions.set(array, positions.size).size - 1;
  const storeValues = (values: Values): StoredValues =>
    [...values].map(([name, array]) => [name, array.dims, store(array.values)]);
  const storeColumns = <T extends { columns: readonly Float64Array[] }>(part: T | undefined): Stored<T> | undefined =>
    part && { ...part, columns: part.columns.map(store) };
  const { model, runFile, settings, timeAxis, diagnostics, data, inits, levels, incidental } = run.inputs;
  const values = {
    data: storeValues(data),
    inits: inits.map(storeValues),
    levels: [...levels],
    incidental: [...incidental],
  };
  const body: Body = {
    inputs: { model, runFile, settings, timeAxis, diagnostics, ...values },
    result: run.result,
    draws: storeColumns(run.draws),
    predictionDraws: storeColumns(run.predictionDraws),
    checkpoint: storeColumns(run.checkpoint),
  };
  return containerBytes({ heading: headingOf(run), body, arrays: [...positions.keys()] });
}

/** Throws a UserError, and leaves the earlier file whole, if the disk refuses. */
export function writeSavedRun(file: string, run: SavedRun): void {
  writeAtomically(file, savedRunBytes(run), { flush: true });
}

/** Throws a UserError if the file is damaged or of a later format. */
export function readSavedRun(file: string): Promise<SavedRun> {
  return readContainer<RunHeading, Body, SavedRun>(file, ({ heading: { title, startedAt }, body, arrays }) => {
    const load = (position: number): Float64Array => arrays[position];
    const loadValues = (stored: StoredValues): Values =>
      new Map(stored.map(([name, dims, array]) => [name, { dims, values: load(array) }]));
    const loadColumns = <T extends { columns: readonly number[] }>(
      part: T | undefined,
    ): (Omit<T, 'columns'> & Pick<NamedDraws, 'columns'>) | undefined =>
      part && { ...part, columns: part.columns.map(load) };
    const { data, inits, levels, incidental } = body.inputs;
    const values = {
      data: loadValues(data),
      inits: inits.map(loadValues),
      levels: new Map(levels),
      incidental: new Set(incidental),
    };
    return {
      title,
      startedAt,
      inputs: { ...body.inputs, ...values },
      result: body.result,
      draws: loadColumns(body.draws),
      predictionDraws: loadColumns(body.predictionDraws),
      checkpoint: loadColumns(body.checkpoint),
    };
  });
}

/** The project as it ran, whatever has become of its files. */
export function projectOf(inputs: RunInputs, overrides?: SettingsOverrides): Project {
  return {
    ...inputs,
    settings: withOverrides(inputs.settings, overrides),
    hasData: true,
    files: [],
    placeOfSetting: () => undefined,
  };
}
