// The little of WebAssembly's binary format that generated code needs. Every helper gives the bytes of an expression.

/** Nested, and flattened once at the end. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;
export const END = 0x0b;
export const RETURN = 0x0f;
export const ELSE = 0x05;
export const BLOCK: Code = [0x02, 0x40];
export const LOOP: Code = [0x03, 0x40];

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function nonNegative(value: number): Code {
  return value < 0x40 ? value : [(value & 0x7f) | 0x80, nonNegative(value >>> 7)];
}

export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [value, 0x21, local];
export const tee = (local: number, value: Code): Code => [value, 0x22, local];
export const call = (fn: number, ...args: Code[]): Code => [args, 0x10, unsigned(fn)];
export const branch = (depth: number): Code => [0x0c, unsigned(depth)];
export const branchIf = (depth: number, condition: Code): Code => [condition, 0x0d, unsigned(depth)];
export const branchTable = (depths: readonly number[], index: Code): Code => [
  index,
  0x0e,
  list(depths.map(unsigned)),
  0,
];
export const choose = (type: number, condition: Code, then: Code, otherwise: Code): Code => [
  condition,
  0x04,
  type,
  then,
  ELSE,
  otherwise,
  END,
];

type Unary = (a: Code) => Code;
type Binary = (a: Code, b: Code) => Code;

const unary =
  (...opcode: Code[]): Unary =>
  (a) => [a, opcode];
const binary =
  (...opcode: Code[]): Binary =>
  (a, b) => [a, b, opcode];
const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];

export const i32 = {
  of: (value: number): Code => [0x41, nonNegative(value)],
  load: (address: Code, offset: number): Code => [address, 0x28, 2, unsigned(offset)],
  add: binary(0x6a),
  sub: binary(0x6b),
  and: binary(0x71),
  shiftLeft: binary(0x74),
  below: binary(0x49),
  ofDouble: unary(0xfc, 0x02),
};

export const f64 = {
  load: unary(0x2b, 3, 0),
  store: binary(0x39, 3, 0),
  add: binary(0xa0),
  equal: binary(0x61),
  ofInteger: unary(0xb7),
};

/** Pairs of doubles. Comparisons give masks. */
export const pair = {
  loadAt: (offset: number): Code => [i32.of(0), simd(0x00), 4, unsigned(offset)],
  gather: (first: Code, second: Code): Code => [second, first, simd(0x5d), 3, 0, simd(0x57), 3, 0, 1],
  storeLane: (address: Code, value: Code, lane: number): Code => [address, value, simd(0x5b), 3, 0, lane],
  of: (first: Code, second: Code): Code => [first, simd(0x14), second, simd(0x22), 1],
  lane: (value: Code, lane: number): Code => [value, simd(0x21), lane],
  select: (mask: Code, then: Code, otherwise: Code): Code => [then, otherwise, mask, simd(0x52)],
  equal: binary(simd(0x47)),
  notEqual: binary(simd(0x48)),
  less: binary(simd(0x49)),
  lessEq: binary(simd(0x4b)),
  and: binary(simd(0x4e)),
  or: binary(simd(0x50)),
  allTrue: unary(simd(0xc3)),
  shiftLeft: binary(simd(0xcb)),
  shiftRight: binary(simd(0xcd)),
  addBits: binary(simd(0xce)),
  floor: unary(simd(0x75)),
  trunc: unary(simd(0x7a)),
  abs: unary(simd(0xec)),
  neg: unary(simd(0xed)),
  sqrt: unary(simd(0xef)),
  add: binary(simd(0xf0)),
  sub: binary(simd(0xf1)),
  mul: binary(simd(0xf2)),
  div: binary(simd(0xf3)),
  min: binary(simd(0xf4)),
  max: binary(simd(0xf5)),
  /** Gives the first where either is NaN, and is much quicker than `max`. */
  quickMax: binary(simd(0xf7)),
};

export interface Signature {
  readonly params: readonly number[];
  readonly results: readonly number[];
}

export interface WasmFunction extends Signature {
  readonly locals: readonly number[];
  readonly body: Code;
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

function list(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

function sized(code: Code): Code {
  return list(flatten(code));
}

function name(text: string): Code {
  return list([...text].map((character) => character.charCodeAt(0)));
}

/** Imports `host.memory` and `host[i]` for each imported function, and exports the last function as `run`. */
export function encodeModule(
  imports: readonly Signature[],
  functions: readonly WasmFunction[],
): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];
  const memory = [name('host'), name('memory'), 0x02, 0, 1];
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(
        1,
        [...imports, ...functions].map(({ params, results }) => [0x60, list(params), list(results)]),
      ),
      section(2, [memory, ...imports.map((_, i) => [name('host'), name(String(i)), 0x00, unsigned(i)])]),
      section(
        3,
        functions.map((_, i) => unsigned(imports.length + i)),
      ),
      section(7, [[name('run'), 0x00, unsigned(imports.length + functions.length - 1)]]),
      section(
        10,
        functions.map(({ locals, body }) => sized([list(locals.map((type) => [1, type])), body, END])),
      ),
    ]),
  );
}
