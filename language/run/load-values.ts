// Reads the sources of a project's data or initial values, and merges them so that later ones win.
import type { DataOptions } from '../data/data-options';
import type { Dataset, Entry, ModelNames, ReadContext } from '../data/dataset';
import type { JsonDocument } from '../data/json-document';
import { readDataFile } from '../data/read-data-file';
import { jsonEntries } from '../data/read-json';
import { diagnosticAt, placeIn } from '../data/source-text';
import type { NumericArray, Values } from '../data/values';
import type { Diagnostic, Place } from '../diagnostic';
import type { Project } from './project';
import type { ProjectFiles } from './project-files';
import { isFileSource, isPerChain, type PerChain, type Source, type Sources } from './run-file';
import type { Path } from './schema';

export type LoadedData = Pick<Project, 'data' | 'levels' | 'incidental' | 'timeAxis'>;

/** For each source, its datasets: more than one where a file holds several lists. */
export type SourceSets = readonly (readonly Dataset[])[];

function withPaths(sources: Sources | undefined, path: Path): [Source, Path][] {
  return [sources ?? []].flat().map((source, index) => [source, Array.isArray(sources) ? [...path, index] : path]);
}

export class ValueLoader {
  constructor(
    private readonly files: ProjectFiles,
    private readonly names: ModelNames,
    private readonly isInits: boolean,
  ) {}

  async readFile(file: string): Promise<Dataset[]> {
    return (await this.files.attempt(() => this.read(file, {}, () => placeIn(file)))) ?? [];
  }

  async readSources(sources: Sources | undefined, document: JsonDocument, path: Path): Promise<SourceSets> {
    const sets: Dataset[][] = [];
    for (const [source, at] of withPaths(sources, path)) {
      sets.push((await this.files.attempt(() => this.readSource(source, document, at))) ?? []);
    }
    return sets;
  }

  /** One set of values for all chains, or one for each. */
  async readInits(inits: Sources | PerChain | undefined, document: JsonDocument): Promise<Values[]> {
    if (!isPerChain(inits)) {
      const sets = await this.readSources(inits, document, ['inits']);
      this.warnOfReplacedInits(sets, document);
      return this.chainsOf(sets);
    }
    const chains: Values[] = [];
    for (const [chain, sources] of inits.perChain.entries()) {
      chains.push(...this.chainsOf(await this.readSources(sources, document, ['inits', 'perChain', chain])));
    }
    return chains;
  }

  /** A table cannot hold a constant, so other data in place of the run file's keep its inline ones, with a warning. */
  constantsMissingFrom(datasets: readonly Dataset[], sources: Sources | undefined, document: JsonDocument): Dataset {
    const inline = withPaths(sources, ['data']).flatMap(([source, path]) =>
      typeof source === 'string' || isFileSource(source) ? [] : [...jsonEntries(document, path, source)],
    );
    const entries = new Map<string, Entry>();
    for (const [name, entry] of new Map(inline)) {
      if ('fault' in entry || entry.array.dims.length > 0 || !entry.array.place) continue;
      if (!this.names.wanted.has(name) || datasets.some((dataset) => dataset.entries.has(name))) continue;
      const message = `${name} = ${entry.array.values[0]} is kept from the run file. Check that it fits the new data.`;
      entries.set(name, { ...entry, notes: [diagnosticAt(entry.array.place, 'data-assumption', message, 'warning')] });
    }
    return { entries };
  }

  chainsOf(sets: SourceSets): Values[] {
    const filled = sets.filter((datasets) => datasets.length > 0);
    const count = Math.max(0, ...filled.map((datasets) => datasets.length));
    const ofChain = (chain: number): Dataset[] => filled.map((datasets) => datasets[chain % datasets.length]);
    return Array.from({ length: count }, (_, chain) => this.merge(ofChain(chain)).data);
  }

  merge(datasets: readonly Dataset[]): LoadedData {
    const entries = new Map(datasets.flatMap((dataset) => [...dataset.entries]));
    const data = new Map<string, NumericArray>();
    const levels = new Map<string, readonly string[]>();
    const incidental = new Set<string>();
    for (const [name, entry] of entries) {
      // JAGS's seeds mean nothing to another generator: the run's own seed sets every chain's stream.
      if (name.startsWith('.RNG.')) continue;
      this.files.diagnostics.push(...this.findingsOn(name, entry));
      if ('fault' in entry || (this.isInits && entry.isIncidental && !this.names.wanted.has(name))) continue;
      data.set(name, entry.array);
      if (entry.levels) levels.set(name, entry.levels);
      if (entry.isIncidental) incidental.add(name);
    }
    const [time] = datasets
      .flatMap((dataset) => dataset.time ?? [])
      .sort((a, b) => Number(b.isNamed) - Number(a.isNamed) || b.values.length - a.values.length);
    return { data, levels, incidental, timeAxis: time && { name: time.name, values: time.values } };
  }

  private findingsOn(name: string, entry: Entry): readonly Diagnostic[] {
    if (this.names.wanted.has(name)) return 'fault' in entry ? [entry.fault] : (entry.notes ?? []);
    if (!('fault' in entry) || entry.isIncidental) return [];
    return [{ ...entry.fault, severity: 'info', message: `${entry.fault.message} The model does not use ${name}.` }];
  }

  /** In R a list of inits means one for each chain, so a list whose entries hide each other is likely meant so. */
  private warnOfReplacedInits(sets: SourceSets, document: JsonDocument): void {
    const names = sets.map((datasets) => [...(datasets[0]?.entries.keys() ?? [])].sort().join());
    const place = document.placeOf(['inits'], 'key');
    if (!place || names.length < 2 || names[0] === '' || names.some((each) => each !== names[0])) return;
    const message =
      'Later entries of "inits" replace earlier ones, so every chain starts from the last. ' +
      'For one entry a chain, write "inits": { "perChain": [...] }.';
    this.files.diagnostics.push(diagnosticAt(place, 'data-assumption', message, 'warning'));
  }

  private async readSource(source: Source, document: JsonDocument, path: Path): Promise<Dataset[]> {
    if (typeof source !== 'string' && !isFileSource(source)) return [{ entries: jsonEntries(document, path, source) }];
    const options = typeof source === 'string' ? { file: source } : source;
    const namedAt = document.placeOf([...path, 'file']) ?? document.placeOf(path) ?? placeIn(document.source.file);
    const placeOfOption = (...option: Path): Place => document.placeOf([...path, ...option]) ?? namedAt;
    return this.read(this.files.resolve(options.file, namedAt), options, placeOfOption, namedAt);
  }

  private async read(
    file: string,
    options: DataOptions,
    placeOfOption: ReadContext['placeOfOption'],
    namedAt?: Place,
  ): Promise<Dataset[]> {
    const report = (diagnostic: Diagnostic): void => void this.files.diagnostics.push(diagnostic);
    const context = { options, placeOfOption, report, ...this.names, isInits: this.isInits };
    return readDataFile(file, await this.files.read(file, namedAt), context);
  }
}
