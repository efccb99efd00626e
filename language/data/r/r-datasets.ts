// The variables in R objects: arrays as they are, and the members of lists and data frames under their own names.
import type { Diagnostic, Place } from '../../diagnostic';
import { fromRowMajor, positionsOf, sizeOf } from '../array-layout';
import { tableOptionIn } from '../data-options';
import { entryOf, type Dataset, type Entry, type ReadContext, type Variable } from '../dataset';
import { findHeader, selectEntries } from '../select-entries';
import { diagnosticAt, placeIn, refuse } from '../source-text';
import { factorNotes } from '../table/column-reader';
import { tableDataset } from '../table/table-dataset';
import { listed } from '../wording';
import { tableOfFrame } from './data-frame';
import { hasClass, membersOf, textsOf, type Member, type RValue } from './r-value';
import { objectsToRead, warnOfFixedUnknowns } from './workspace';

export interface RFile {
  readonly file: string;
  /** It holds whatever was in the user's session, so that an unused name is no mistake. */
  readonly isWorkspace: boolean;
  /** The order in which an array's values are listed. Throws a UserError if that cannot be told. */
  readonly fillOf: (
    member: Member,
    isInList: boolean,
  ) => { readonly fill: 'row' | 'column'; readonly note?: Diagnostic };
}

const NOT_NUMBERS = ['Date', 'POSIXct', 'integer64'];

const isFrame = ({ value }: Pick<Member, 'value'>): boolean => value.type === 'list' && hasClass(value, 'data.frame');

function dimsOf(name: string, value: RValue, length: number, place: Place): number[] {
  const dim = value.attributes?.get('dim');
  if (!dim) return length === 1 ? [] : [length];
  const dims = dim.type === 'numbers' ? Array.from(dim.values) : [];
  if (
    dims.length > 0 &&
    dims.length <= 32 &&
    dims.every((extent) => Number.isInteger(extent) && extent >= 0) &&
    sizeOf(dims) === length
  )
    return dims;
  return refuse(
    place,
    'data-value',
    `${name} has ${length} values, but its dimensions are ${listed(dims.map(String)).replaceAll(',', ' ×')}.`,
  );
}

function variableOf(member: Member, isInList: boolean, file: RFile): Variable {
  const { name, value, place = placeIn(file.file) } = member;
  if (value.type === 'text')
    refuse(place, 'data-value', `${name} is text. In R, as.integer(factor(${name})) numbers its labels.`);
  if (value.type !== 'numbers')
    refuse(place, 'data-value', `${name} is ${value.type === 'list' ? 'a list' : value.what}, not numbers.`);
  const odd = NOT_NUMBERS.find((each) => hasClass(value, each));
  if (odd) refuse(place, 'data-value', `${name} is of R's class ${odd}. Convert it with as.numeric().`);
  const dims = dimsOf(name, value, value.values.length, place);
  const { fill, note } =
    dims.filter((extent) => extent > 1).length > 1
      ? file.fillOf(member, isInList)
      : { fill: 'column', note: undefined };
  const values = fill === 'row' ? fromRowMajor(value.values, dims) : Float64Array.from(value.values);
  const indexOf = (offset: number): number =>
    fill === 'row'
      ? positionsOf(offset, dims).reduce((index, position, axis) => index * dims[axis] + position, 0)
      : offset;
  const levels = hasClass(value, 'factor') ? textsOf(value.attributes?.get('levels')) : undefined;
  const notes = [note ?? [], factorNotes(name, levels ?? [], place)].flat();
  return {
    array: { dims, values, place, placeOf: (offset) => value.placeOf?.(indexOf(offset)) ?? place },
    levels,
    notes,
  };
}

function isSame(a: Entry, b: Entry): boolean {
  if ('fault' in a || 'fault' in b) return 'fault' in a && 'fault' in b;
  return (
    a.array.dims.join() === b.array.dims.join() &&
    a.array.values.every((value, i) => Object.is(value, b.array.values[i]))
  );
}

/** Gathers names from several objects. One that two of them give differently is usable from neither. */
class Gathered {
  readonly entries = new Map<string, Entry>();
  private readonly owners = new Map<string, string>();

  constructor(private readonly file: RFile) {}

  add(name: string, entry: Entry, owner: string, place: Place = placeIn(this.file.file)): void {
    const [earlier, first] = [this.entries.get(name), this.owners.get(name)];
    const isIncidental = entry.isIncidental || this.file.isWorkspace;
    if (earlier && isSame(earlier, entry)) return;
    const where = [first, owner].map((each) => (each ? `in ${each}` : 'by itself'));
    const message =
      first === owner
        ? `${name} is given twice, with different values.`
        : `${name} is both ${where[0]} and ${where[1]}, with different values. Choose one with "object".`;
    this.entries.set(name, {
      ...(earlier ? { fault: diagnosticAt(place, 'data-ambiguous', message) } : entry),
      isIncidental,
    });
    this.owners.set(name, first ?? owner);
  }
}

/** The time axis of a ts object, whose tsp is its start, end and frequency. */
function timeOfSeries(value: RValue): Dataset['time'] {
  const tsp = value.attributes?.get('tsp');
  if (tsp?.type !== 'numbers' || value.type !== 'numbers') return undefined;
  const [start, end, frequency] = Array.from(tsp.values);
  const length = Math.round((end - start) * frequency) + 1;
  if (!(frequency > 0 && length > 1 && length <= value.values.length)) return undefined;
  return { name: 'time', values: Array.from({ length }, (_, i) => start + i / frequency), isNamed: false };
}

function frameDataset(frame: Member, file: RFile, context: ReadContext): Dataset {
  return tableDataset(tableOfFrame(frame, file.file), context);
}

function gather(members: readonly Member[], isList: boolean, file: RFile, context: ReadContext): Dataset {
  const gathered = new Gathered(file);
  const times: Dataset['time'][] = [];
  for (const member of members) {
    if (member.value.type !== 'list') {
      gathered.add(
        member.name,
        entryOf(() => variableOf(member, isList, file)),
        '',
        member.place,
      );
      if (context.wanted.has(member.name)) times.push(timeOfSeries(member.value));
      continue;
    }
    const inner = membersOf(member.value).filter(({ name }) => name !== '');
    const isFittedModel = file.isWorkspace && !isFrame(member) && member.value.attributes?.has('class');
    const isUsed = !isFittedModel && inner.some(({ name }) => context.wanted.has(name));
    if (isFrame(member) && isUsed) {
      const { entries, time } = frameDataset(member, file, { ...context, options: {} });
      for (const [name, entry] of entries) gathered.add(name, entry, member.name, member.place);
      times.push(time);
    } else if (isUsed || !file.isWorkspace) {
      for (const each of inner)
        gathered.add(
          each.name,
          entryOf(() => variableOf(each, true, file)),
          member.name,
          each.place,
        );
    }
    if (member.name === '' || gathered.entries.has(member.name) || inner.some(({ name }) => name === member.name))
      continue;
    const advice = isFrame(member)
      ? `a data frame. To read it as a matrix, set "object" and "matrix" to "${member.name}"`
      : 'a list, not numbers';
    const fault = diagnosticAt(member.place ?? placeIn(file.file), 'data-value', `${member.name} is ${advice}.`);
    gathered.add(member.name, { fault, isIncidental: true }, '');
  }
  return { ...selectEntries(gathered.entries, context), time: times.find(Boolean) };
}

/** A list of lists without names, as rjags takes initial values: one for each chain. */
function chainsIn({ value }: Member): readonly Member[] | undefined {
  const inner = membersOf(value);
  const isChain = (each: Member): boolean =>
    each.value.type === 'list' && !isFrame(each) && /^(chain\W?\d+)?$/i.test(each.name);
  return inner.length > 0 && inner.every(isChain) ? inner : undefined;
}

function datasetsOfOne(object: Member, file: RFile, context: ReadContext): Dataset[] {
  if (isFrame(object)) return [frameDataset(object, file, context)];
  const { matrix } = context.options;
  const isBare = object.value.type !== 'list';
  const option = tableOptionIn({ ...context.options, matrix: isBare ? undefined : matrix });
  if (option)
    refuse(context.placeOfOption(option), 'data-option', `"${option}" applies to a data frame, and this is none.`);
  const name = matrix ?? object.name;
  if (isBare && name === '') {
    const message =
      'The file holds one object without a name. Name it with "matrix" in the run file, or save a named list.';
    refuse(object.place ?? placeIn(file.file), 'data-value', message);
  }
  if (isBare) return [gather([{ ...object, name }], false, file, context)];
  const lists = chainsIn(object) ?? [object];
  if (lists.length > 1 && !context.isInits)
    refuse(object.place ?? placeIn(file.file), 'data-value', 'The data must be one list of named values.');
  return lists.map((list) => {
    const unnamed = membersOf(list.value).findIndex((member) => member.name === '');
    if (unnamed >= 0)
      refuse(list.place ?? placeIn(file.file), 'data-value', `Item ${unnamed + 1} of the list has no name.`);
    return gather(membersOf(list.value), true, file, context);
  });
}

/** `all` are the file's assignments or saved objects. One that stands alone has the name ''. */
export function rDatasets(all: readonly Member[], file: RFile, context: ReadContext): Dataset[] {
  const { options, placeOfOption } = context;
  const objects = all.length > 1 && options.object === undefined ? objectsToRead(all, context) : all;
  if (options.object !== undefined) {
    const chosen =
      objects[
        findHeader(
          objects.map(({ name }) => name),
          options.object,
          placeOfOption('object'),
        )
      ];
    return datasetsOfOne(chosen, { ...file, isWorkspace: false }, context);
  }
  const areChains = context.isInits && objects.length < all.length;
  if (objects.length === 1 || areChains || objects.some(({ name }) => name === '')) {
    return objects.flatMap((object) => datasetsOfOne(object, { ...file, isWorkspace: false }, context));
  }
  const [frames, chains] = [objects.filter(isFrame), context.isInits ? objects.filter(chainsIn) : []];
  if (chains.length === 1) return datasetsOfOne(chains[0], file, context);
  const option = tableOptionIn(options);
  if (!option) {
    const dataset = gather(objects, false, file, context);
    if (file.isWorkspace) warnOfFixedUnknowns(dataset, file.file, context);
    return [dataset];
  }
  if (frames.length !== 1) {
    const choice =
      frames.length > 0 ? `Choose one of ${listed(frames.map(({ name }) => name))} with "object"` : 'The file has none';
    refuse(placeOfOption(option), 'data-option', `"${option}" applies to one data frame. ${choice}.`);
  }
  const rest = gather(
    objects.filter((object) => object.value.type !== 'list'),
    false,
    file,
    { ...context, options: {} },
  );
  return [rest, frameDataset(frames[0], file, context)];
}
