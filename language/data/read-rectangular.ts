// Reads WinBUGS's rectangular format: labels such as x[] or Y[,2] above columns of numbers, and then END.
import type { Place } from '../diagnostic';
import { formatCount, LIMITS } from '../limits';
import { sizeOf } from './array-layout';
import type { Dataset, Entry, ReadContext } from './dataset';
import { selectEntries } from './select-entries';
import { refuse, SourceText } from './source-text';
import { isMissing, numberOf } from './table/cell-text';
import { refuseLargeTable } from './table/table';
import { quoted } from './wording';

interface Label {
  readonly name: string;
  /** Counted from 0. The one that is left empty runs down the rows. */
  readonly indices: readonly (number | undefined)[];
  readonly place: Place;
  readonly values: number[];
  readonly offsets: number[];
}

interface Word {
  readonly text: string;
  readonly offset: number;
}

const WORD = /[\w.]+[ \t]*\[[^\]\r\n]*\]|[^\s,]+/g;
const LABEL = /^([\w.]+)\s*\[([\d\s,]*)\]$/;

function* linesOf({ text }: SourceText): Generator<Word[]> {
  for (const line of text.matchAll(/#.*|[^#\r\n]+/g)) {
    const words = [...line[0].matchAll(WORD)].map((word) => ({ text: word[0], offset: line.index + word.index }));
    if (words.length > 0 && !line[0].startsWith('#')) yield words;
  }
}

function labelOf({ text, offset }: Word, source: SourceText): Label {
  const [, name = '', inside = '1'] = LABEL.exec(text) ?? [];
  const indices = inside.split(',').map((index) => (index.trim() === '' ? undefined : Number(index) - 1));
  if (indices.filter((index) => index === undefined).length !== 1 || indices.includes(-1)) {
    const message = `Expected a label with one empty index, such as x[] or Y[,1], but found ${quoted(text)}.`;
    refuse(source.place(offset, text.length), 'data-syntax', message);
  }
  return { name, indices, place: source.place(offset, name.length), values: [], offsets: [] };
}

function readLabels(source: SourceText): Label[] {
  let all: Label[] = [];
  let labels: Label[] = [];
  /** Values since the header. A long row may go on over several lines. */
  let count = 0;
  let lastLine: readonly Word[] = [];
  const refuseRow = ([{ offset }]: readonly Word[]): never => {
    const message = `Row ${source.position(offset).line + 1} does not fit the ${labels.length} labels of the header. Write NA for each missing value.`;
    return refuse(source.place(offset), 'data-syntax', message);
  };
  for (const words of linesOf(source)) {
    if (words[0].text.toUpperCase() === 'END' || (count > 0 && LABEL.test(words[0].text))) {
      if (count % (labels.length || 1) !== 0) refuseRow(lastLine);
      [labels, count] = [[], 0];
      if (!LABEL.test(words[0].text)) continue;
    }
    if (labels.length === 0 || LABEL.test(words[0].text)) {
      const added = words.map((word) => labelOf(word, source));
      [labels, all] = [labels.concat(added), all.concat(added)];
      refuseLargeTable(added[0].place, 1, all.length);
      continue;
    }
    const filled = count % labels.length;
    if (filled + words.length > labels.length) refuseRow(filled > 0 ? lastLine : words);
    for (const { text, offset } of (lastLine = words)) {
      const label = labels[count++ % labels.length];
      const value = isMissing(text) ? NaN : numberOf(text, '.');
      if (value === undefined) {
        const place = source.place(offset, text.length);
        refuse(
          place,
          'data-value',
          `Row ${place.range.start.line + 1}, column ${label.name}: ${quoted(text)} is not a number.`,
        );
      }
      label.values.push(value);
      label.offsets.push(offset);
    }
  }
  if (count % (labels.length || 1) !== 0) refuseRow(lastLine);
  return all;
}

function entryOf(labels: readonly Label[], source: SourceText): Entry {
  const [{ name, place, indices: first }] = labels;
  const odd = labels.find(({ indices }) => indices.length !== first.length);
  if (odd)
    refuse(odd.place, 'data-syntax', `${name} has ${odd.indices.length} indices here, but ${first.length} before.`);
  const extentOf = ({ indices, values }: Label, axis: number): number => (indices[axis] ?? values.length - 1) + 1;
  const dims = first.map((_, axis) => labels.reduce((most, label) => Math.max(most, extentOf(label, axis)), 0));
  if (!(sizeOf(dims) <= LIMITS.dataValues))
    refuse(place, 'too-large', `${name} would have more than ${formatCount(LIMITS.dataValues)} values.`);
  const values = new Float64Array(sizeOf(dims)).fill(NaN);
  const offsets = new Int32Array(values.length).fill(-1);
  for (const label of labels) {
    label.values.forEach((value, row) => {
      const at = label.indices.reduceRight<number>((offset, index, axis) => offset * dims[axis] + (index ?? row), 0);
      if (offsets[at] >= 0) refuse(label.place, 'data-ambiguous', `These elements of ${name} are given twice.`);
      [values[at], offsets[at]] = [value, label.offsets[row]];
    });
  }
  const placeOf = (at: number): Place =>
    offsets[at] < 0
      ? place
      : source.place(offsets[at], source.text.slice(offsets[at], offsets[at] + 50).search(/[\s,]|$/));
  return { array: { dims, values, place, placeOf }, isIncidental: true };
}

export function readRectangular(source: SourceText, context: ReadContext): Dataset {
  const byName = new Map<string, Label[]>();
  for (const label of readLabels(source)) byName.set(label.name, [...(byName.get(label.name) ?? []), label]);
  return selectEntries(new Map([...byName].map(([name, labels]) => [name, entryOf(labels, source)])), context);
}

/** From a line of labels to END, the next list or the end of the file. */
const RECTANGLE =
  /(^[ \t]*[\w.]+[ \t]*\[[\d \t,]*\](?![ \t]*(?:<-|=))[^]*?(?:^[ \t]*END\b|(?=^[ \t]*list[ \t]*\()|$(?![^])))/im;

/** A file with both lists and rectangles, as two texts in which everything keeps its place. */
export function splitRectangles({ file, text }: SourceText): { lists: SourceText; rectangles: SourceText } | undefined {
  const pieces = /^[ \t]*list[ \t]*\(/m.test(text) ? text.split(RECTANGLE) : [];
  if (pieces.length < 2) return undefined;
  const blank = (piece: string): string => piece.replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length));
  const only = (parity: number): SourceText =>
    new SourceText(file, pieces.map((piece, i) => (i % 2 === parity ? piece : blank(piece))).join(''));
  return { lists: only(0), rectangles: only(1) };
}
