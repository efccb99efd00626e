// Applies the run file's "columns" and "rename" to the names in a file.
import type { Dataset, Entry, ReadContext } from './dataset';
import type { Place } from '../diagnostic';
import { refuse } from './source-text';
import { didYouMean, listed, quoted } from './wording';

export interface Selected {
  /** A position among the file's names. */
  readonly index: number;
  /** The name that the run file gives it, if any. */
  readonly name?: string;
  readonly isAsked: boolean;
}

/** Spaces and the composition of accents cannot be seen, so they do not tell names apart. */
function plain(name: string): string {
  return name.normalize().replace(/\s+/g, ' ').trim();
}

/** The name that R's read.csv gives a header, where it is no name of the BUGS language: "body mass" is body.mass. */
export function nameOfHeader(header: string): string {
  return plain(header).replace(/[^\p{L}\p{N}._]/gu, '.');
}

/** The position of the one header that an option names. */
export function findHeader(headers: readonly string[], wanted: string, place: Place): number {
  const indicesWhere = (matches: (header: string) => boolean): number[] =>
    headers.flatMap((header, index) => (matches(header) ? [index] : []));
  const exact = indicesWhere((header) => plain(header) === plain(wanted));
  const found = exact.length > 0 ? exact : indicesWhere((header) => nameOfHeader(header) === wanted);
  if (found.length > 1)
    refuse(place, 'data-ambiguous', `The file has ${found.length} columns called ${quoted(wanted)}.`);
  if (found.length === 1) return found[0];
  const hint = didYouMean(wanted, headers) || ` It has ${listed(headers.filter(Boolean).map(quoted))}.`;
  return refuse(place, 'data-option', `The file has nothing called ${quoted(wanted)}.${hint}`);
}

export function select(headers: readonly string[], { options, placeOfOption }: ReadContext): Selected[] {
  const renamed = new Map(
    Object.entries(options.rename ?? {}).map(([header, name]) => [
      findHeader(headers, header, placeOfOption('rename', header)),
      name,
    ]),
  );
  const { columns } = options;
  if (!columns) return headers.map((_, index) => ({ index, name: renamed.get(index), isAsked: renamed.has(index) }));
  const isList = Array.isArray(columns);
  const headersAndNames = headers.map((header, index) => renamed.get(index) ?? header);
  return Object.entries(columns).map(([key, header]: [string, string]) => {
    const among = headers.includes(header) ? headers : headersAndNames;
    const index = findHeader(among, header, placeOfOption('columns', isList ? Number(key) : key));
    return { index, name: isList ? renamed.get(index) : key, isAsked: true };
  });
}

export function selectEntries(entries: ReadonlyMap<string, Entry>, context: ReadContext): Dataset {
  const all = [...entries];
  // Those that were asked for come last, so that a new name replaces an old one.
  const selected = select([...entries.keys()], context).sort((a, b) => Number(a.isAsked) - Number(b.isAsked));
  const renamed = selected.map(({ index, name, isAsked }): [string, Entry] => {
    const [oldName, entry] = all[index];
    return [name ?? oldName, isAsked ? { ...entry, isIncidental: false } : entry];
  });
  return { entries: new Map(renamed) };
}
