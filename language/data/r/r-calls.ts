// The forms in which R writes values, such as c() and structure(), and the few that people add by hand.
import type { Place } from '../../diagnostic';
import { sizeOf } from '../array-layout';
import { refuse } from '../source-text';
import { NULL, type Member, type RValue } from './r-value';

export interface Call {
  readonly name: string;
  readonly place: Place;
  readonly args: readonly (Member & { readonly hasRForm: boolean })[];
  /** Refuses if so many more values would pass the file's limit. */
  readonly count: (values: number) => void;
}

type Numbers = Extract<RValue, { type: 'numbers' }>;

const OLD_NAMES = new Map([
  ['.Dim', 'dim'],
  ['.Dimnames', 'dimnames'],
  ['.Names', 'names'],
  ['.Label', 'levels'],
]);

function fail({ name, place }: Call, message: string): never {
  return refuse(place, 'data-syntax', `${name}() ${message}.`);
}

/** Matches arguments to parameters by name, and then by position. */
function bind(call: Call, ...parameters: readonly string[]): (RValue | undefined)[] {
  const unknown = call.args.find(({ name }) => name !== '' && !parameters.includes(name));
  if (unknown || call.args.length > parameters.length)
    fail(call, `can be read only with the arguments ${parameters.join(', ')}`);
  const unnamed = call.args.filter(({ name }) => name === '');
  return parameters.map((parameter) => (call.args.find(({ name }) => name === parameter) ?? unnamed.shift())?.value);
}

function numbersOf(call: Call, value: RValue | undefined): Numbers {
  return value?.type === 'numbers' ? value : fail(call, 'needs numbers here');
}

function countsOf(call: Call, value: RValue | undefined): number[] {
  const counts = Array.from(numbersOf(call, value).values);
  return counts.length > 0 && counts.every((count) => Number.isInteger(count) && count >= 0)
    ? counts
    : fail(call, 'needs whole numbers for its sizes');
}

function countOf(call: Call, value: RValue | undefined): number | undefined {
  const counts = value && countsOf(call, value);
  return counts && counts.length > 1 ? fail(call, 'can be read only with one number for a size') : counts?.[0];
}

function pick(call: Call, from: Numbers, length: number, indexOf: (index: number) => number): Numbers {
  call.count(length);
  const values = new Float64Array(length).map((_, i) => from.values[indexOf(i)]);
  return { type: 'numbers', values, placeOf: (i) => from.placeOf?.(indexOf(i)) ?? call.place };
}

function combine(call: Call): RValue {
  const parts = call.args.map(({ value }) => value).filter((value) => value !== NULL);
  if (parts.length === 0) return NULL;
  if (parts.some((part) => part.type === 'list' || part.type === 'other'))
    fail(call, 'can be read only with numbers or text');
  if (parts.some((part) => part.type === 'text')) {
    const textsOf = (part: RValue): readonly (string | undefined)[] =>
      part.type === 'text'
        ? part.values
        : Array.from(numbersOf(call, part).values, (value) => (Number.isNaN(value) ? undefined : String(value)));
    return { type: 'text', values: parts.flatMap(textsOf) };
  }
  const vectors = parts.map((part) => numbersOf(call, part));
  if (vectors.length === 1) return { type: 'numbers', values: vectors[0].values, placeOf: vectors[0].placeOf };
  const length = vectors.reduce((sum, vector) => sum + vector.values.length, 0);
  call.count(length);
  const values = new Float64Array(length);
  vectors.reduce((start, vector) => {
    values.set(vector.values, start);
    return start + vector.values.length;
  }, 0);
  const placeOf = (index: number): Place => {
    let rest = index;
    for (const vector of vectors) {
      if (rest < vector.values.length) return vector.placeOf?.(rest) ?? call.place;
      rest -= vector.values.length;
    }
    return call.place;
  };
  return { type: 'numbers', values, placeOf };
}

function structure(call: Call): RValue {
  const data = call.args.find(({ name }) => name === '.Data') ?? call.args.find(({ name }) => name === '');
  if (!data) fail(call, 'has no data');
  const others = call.args.filter((arg) => arg !== data);
  if (others.some(({ name }) => name === ''))
    fail(call, 'needs a name, such as .Dim, for each argument after the first');
  const attributes = new Map([
    ...(data.value.attributes ?? []),
    ...others.map(({ name, value }) => [OLD_NAMES.get(name) ?? name, value] as const),
  ]);
  const looksR = others.some(({ name, hasRForm }) => name !== '.Dim' || hasRForm);
  const looksWinBugs = data.name === '.Data';
  return { ...data.value, attributes, dialect: looksR === looksWinBugs ? undefined : looksR ? 'R' : 'WinBUGS' };
}

/** Only one number is recycled: R would repeat a short vector too, which is more often a slip. */
function filled(call: Call, data: Numbers, dims: readonly number[], indexOf: (index: number) => number): RValue {
  const { length } = data.values;
  if (length !== 1 && length !== sizeOf(dims))
    fail(call, `has ${length} values, but its dimensions are ${dims.join(' × ')}`);
  const attributes = new Map<string, RValue>([['dim', { type: 'numbers', values: dims }]]);
  return { ...pick(call, data, sizeOf(dims), (i) => indexOf(i) % length), attributes, dialect: 'explicit' };
}

function matrix(call: Call): RValue {
  const [data, nrow, ncol, byrow] = bind(call, 'data', 'nrow', 'ncol', 'byrow', 'dimnames');
  const numbers = numbersOf(call, data);
  const rows = countOf(call, nrow) ?? Math.ceil(numbers.values.length / (countOf(call, ncol) || 1));
  const columns = countOf(call, ncol) ?? Math.ceil(numbers.values.length / (rows || 1));
  const isByRow = Boolean(countOf(call, byrow));
  return filled(call, numbers, [rows, columns], (i) => (isByRow ? (i % rows) * columns + Math.floor(i / rows) : i));
}

function array(call: Call): RValue {
  const [data, dim] = bind(call, 'data', 'dim', 'dimnames');
  return filled(call, numbersOf(call, data), countsOf(call, dim), (i) => i);
}

function repeat(call: Call): RValue {
  const [x, times, each] =
    call.args.length > 2 && call.args[2].name === ''
      ? fail(call, 'needs a name for its third argument')
      : bind(call, 'x', 'times', 'each');
  const from = numbersOf(call, x);
  const run = countOf(call, each) ?? 1;
  return pick(
    call,
    from,
    from.values.length * run * (countOf(call, times) ?? 1),
    (i) => Math.floor(i / run) % from.values.length,
  );
}

function zeros(call: Call): RValue {
  return pick(call, { type: 'numbers', values: [0] }, countOf(call, bind(call, 'length')[0]) ?? 0, () => 0);
}

function converted(call: Call, convert: (value: number) => number): RValue {
  const { values, placeOf } = numbersOf(call, bind(call, 'x')[0]);
  call.count(values.length);
  return { type: 'numbers', values: Float64Array.from(values, convert), placeOf };
}

function dataFrame({ args }: Call): RValue {
  const members = args.filter(({ name }) => name !== 'stringsAsFactors');
  return { type: 'list', members, attributes: new Map([['class', { type: 'text', values: ['data.frame'] }]]) };
}

const CALLS = new Map<string, (call: Call) => RValue>([
  ['c', combine],
  ['list', ({ args }): RValue => ({ type: 'list', members: args })],
  ['data.frame', dataFrame],
  ['structure', structure],
  ['matrix', matrix],
  ['array', array],
  ['rep', repeat],
  ['character', (): RValue => ({ type: 'text', values: [] })],
  ['as.integer', (call): RValue => converted(call, Math.trunc)],
  ...['as.numeric', 'as.double'].map((name) => [name, (call: Call): RValue => converted(call, Number)] as const),
  ...['numeric', 'integer', 'double', 'logical'].map((name) => [name, zeros] as const),
]);

export function isKnownCall(name: string): boolean {
  return CALLS.has(name);
}

export function applyCall(call: Call): RValue {
  return CALLS.get(call.name)?.(call) ?? NULL;
}
