// Values as JSON holds them: a matrix is a list of rows, and null is a missing value.
import { UserError } from '../diagnostic';
import { fromRowMajor, rowMajorOffsets, sizeOf } from './array-layout';
import type { NumericArray, Values } from './values';
import { quoted } from './wording';

export type InlineValue = number | boolean | null | readonly InlineValue[];

export type InlineValues = Readonly<Record<string, InlineValue>>;

/** Says what is wrong with the value at these positions of the nested lists, and does not return. */
export type Refusal = (positions: readonly number[], message: string) => never;

/** What R's jsonlite writes for the values that JSON lacks. */
const WORDS = new Map([
  ['NA', NaN],
  ['NaN', NaN],
  ['Inf', Infinity],
  ['-Inf', -Infinity],
]);

function numberOf(value: unknown): number | undefined {
  if (value === null) return NaN;
  if (typeof value === 'string') return WORDS.get(value);
  return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : undefined;
}

function whyNoNumber(value: unknown): string {
  if (Array.isArray(value)) return 'is a list, but the first element is a number';
  if (typeof value !== 'string') return 'is an object, not a number or a list of numbers';
  const isNumber = value.trim() !== '' && Number.isFinite(Number(value));
  return `is the text ${quoted(value)}. ${isNumber ? 'Take away its quotes' : 'Write a number, or null for a missing value'}`;
}

export function arrayOf(name: string, value: unknown, refuse: Refusal): NumericArray {
  const dims: number[] = [];
  for (let first = value; Array.isArray(first); first = first[0]) dims.push(first.length);
  const numbers: number[] = [];
  const positions: number[] = [];
  const fail = (fault: string): never => {
    const index = positions.length > 0 ? `[${positions.map((position) => position + 1).join(',')}]` : '';
    return refuse(positions, `${name}${index} ${fault}.`);
  };
  const collect = (part: unknown, depth: number): void => {
    if (depth === dims.length) {
      numbers.push(numberOf(part) ?? fail(whyNoNumber(part)));
      return;
    }
    if (!Array.isArray(part) || part.length !== dims[depth]) {
      const found = Array.isArray(part) ? `has length ${part.length}` : 'is not a list';
      return fail(`${found}, but the first row has length ${dims[depth]}. Fill short rows with null`);
    }
    for (let i = 0; i < part.length; i++) {
      positions[depth] = i;
      collect(part[i], depth + 1);
    }
    positions.length = depth;
  };
  collect(value, 0);
  return { dims, values: fromRowMajor(numbers, dims) };
}

/** Throws a UserError for a ragged list. */
export function valuesOf(inline: InlineValues = {}): Values {
  const refuse: Refusal = (_, message) => {
    throw new UserError(message);
  };
  return new Map(Object.entries(inline).map(([name, value]) => [name, arrayOf(name, value, refuse)]));
}

/** An infinite value becomes the text "Inf", which the readers take back. */
export function inlineOf({ dims, values }: NumericArray): unknown {
  const cell = (value: number): number | string | null =>
    Number.isFinite(value) ? value : Number.isNaN(value) ? null : value > 0 ? 'Inf' : '-Inf';
  const offsets = rowMajorOffsets(dims);
  const part = (start: number, inner: readonly number[]): unknown => {
    if (inner.length === 0) return cell(values[offsets[start]]);
    const rest = inner.slice(1);
    const step = sizeOf(rest);
    return Array.from({ length: inner[0] }, (_, i) => part(start + i * step, rest));
  };
  return part(0, dims);
}
