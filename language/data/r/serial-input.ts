// The three encodings of R's serialisation format, as "R Internals" describes them: XDR, native binary and ASCII.
import { decodeAs } from '../decode-text';
import { numberOfToken } from './r-scanner';

export const NA_INTEGER = -(2 ** 31);

/** Every method throws a RangeError at the end of the bytes. */
export interface SerialInput {
  integer(): number;
  real(): number;
  string(length: number): Uint8Array;
  skipRaw(length: number): void;
  /** An upper bound on the number of items left, against which a length is checked before any memory is taken. */
  remaining(): number;
}

export function binaryInput(bytes: Uint8Array, isLittleEndian: boolean): SerialInput {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let position = 0;
  const take = (length: number): number => {
    if (length < 0 || position + length > bytes.length) throw new RangeError('The file ends too soon.');
    return (position += length) - length;
  };
  return {
    integer: () => view.getInt32(take(4), isLittleEndian),
    real: () => view.getFloat64(take(8), isLittleEndian),
    string: (length) => bytes.subarray(take(length), position),
    skipRaw: (length) => void take(length),
    remaining: () => bytes.length - position,
  };
}

const ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', v: '\v', b: '\b', r: '\r', f: '\f', a: '\x07' }));
const WORDS = new Map(Object.entries({ NA: NaN, NaN, Inf: Infinity, '-Inf': -Infinity }));

export function asciiInput(bytes: Uint8Array): SerialInput {
  const text = decodeAs(bytes, 'utf-8');
  const pattern = /\s*(\S+)/y;
  const word = (): string => {
    const found = pattern.exec(text);
    if (!found) throw new RangeError('The file ends too soon.');
    return found[1];
  };
  const number = (token: string): number => {
    const value = WORDS.get(token) ?? (token.startsWith('-') ? -numberOfToken(token.slice(1)) : numberOfToken(token));
    if (Number.isNaN(value) && !WORDS.has(token)) throw new RangeError('A number is damaged.');
    return value;
  };
  const unescape = (_: string, code: string): string =>
    /^\d/.test(code) ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES.get(code) ?? code);
  return {
    integer: (): number => {
      const value = number(word());
      return Number.isNaN(value) ? NA_INTEGER : value | 0;
    },
    real: () => number(word()),
    // Spaces are escaped, so a string is one word.
    string: (length) =>
      Uint8Array.from(length > 0 ? word().replace(/\\([0-7]{1,3}|.)/g, unescape) : '', (character) =>
        character.charCodeAt(0),
      ),
    skipRaw: (length): void => {
      for (let i = 0; i < length; i++) word();
    },
    remaining: () => text.length - pattern.lastIndex,
  };
}
