// Turns the bytes of a text file into text, in whichever encoding it was saved.
import { placeIn, refuse, SourceText } from './source-text';

export interface DecodedText {
  readonly text: string;
  /** The file is not Unicode and does not say what it is, so Windows-1252 was taken. Only letters can be wrong. */
  readonly isGuess: boolean;
}

const BYTE_ORDER_MARKS = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
] as const;

/** Bytes 0x80 to 0x9f, which some releases of Node 20 decode as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function startsWith(bytes: Uint8Array, magic: readonly number[] | string): boolean {
  const codes = typeof magic === 'string' ? [...magic].map((character) => character.charCodeAt(0)) : magic;
  return codes.every((code, i) => bytes[i] === code);
}

/** Without a mark, UTF-16 shows in the zero byte of each ASCII character. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 512);
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= sample.length / 4 || Math.min(...zeros) > sample.length / 16) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codes = Array.from({ length: bytes.length >> 2 }, (_, i) => view.getUint32(4 * i, isLittleEndian));
  return codes.map((code) => String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd)).join('');
}

export function isKnownEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'));
  const decoder = new TextDecoder(encoding);
  const text = decoder.decode(bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

function decodeBytes(bytes: Uint8Array, declared: string | undefined): DecodedText {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0];
  const encoding = marked ?? declared ?? unmarkedUtf16(bytes);
  if (encoding) return { text: decodeAs(bytes, encoding), isGuess: false };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), isGuess: false };
  } catch {
    return { text: decodeAs(bytes, 'windows-1252'), isGuess: true };
  }
}

function refuseZeroByte(source: SourceText): never {
  const place = source.place(source.text.indexOf('\0'));
  const message =
    `Line ${place.range.start.line + 1} holds a zero byte (NUL). ` +
    'The file is damaged, or is not a text file, nor a kind of file that bugslab reads.';
  return refuse(place, 'unreadable-file', message);
}

const END_OF_DOS_FILE = '\x1a';

/** A byte-order mark outranks `encoding`. Throws a UserError if the file is not text. */
export function decodeText(content: Uint8Array | string, file: string, encoding?: string): DecodedText {
  if (typeof content !== 'string' && startsWith(content, 'CDOo')) {
    const advice = 'Open it in WinBUGS or OpenBUGS and save it as plain text.';
    refuse(placeIn(file), 'unreadable-file', `This is a WinBUGS compound document (.odc). ${advice}`);
  }
  const decoded = typeof content === 'string' ? { text: content, isGuess: false } : decodeBytes(content, encoding);
  const text = decoded.text.replace(/^\ufeff+/, '');
  if (text.includes('\0')) refuseZeroByte(new SourceText(file, text));
  if (text.startsWith('{\\rtf')) {
    refuse(placeIn(file), 'unreadable-file', 'This is a rich-text document. Save it as plain text.');
  }
  return { ...decoded, text: text.endsWith(END_OF_DOS_FILE) ? text.slice(0, -1) : text };
}
