// The bytes of a .bugsrun file. Every later release must read this layout:
//   a line of JSON, the heading, with "bugslabRun" (the format) and the sizes of what follows;
//   "bodyBytes" of JSON; and then arrays of little-endian 64-bit floats, of the lengths in the body's "arrays".
import fs from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { UserError } from '../../language/diagnostic';

export const RUN_FORMAT = 1;

const HEADING_BYTES = 1 << 16;
const LARGEST_READ = 1 << 30;

interface Sizes {
  readonly bugslabRun: number;
  readonly bodyBytes: number;
  readonly arrayBytes: number;
}

export interface Container<Heading, Body> {
  readonly heading: Heading;
  readonly body: Body;
  readonly arrays: readonly Float64Array[];
}

export function* containerBytes({ heading, body, arrays }: Container<object, object>): Generator<string | Uint8Array> {
  const json = Buffer.from(JSON.stringify({ ...body, arrays: arrays.map(({ length }) => length) }));
  const arrayBytes = arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
  const sizes: Sizes = { bugslabRun: RUN_FORMAT, bodyBytes: json.length, arrayBytes };
  yield `${JSON.stringify({ ...sizes, ...heading })}\n`;
  yield json;
  for (const array of arrays) yield new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

async function readInto(handle: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    const { bytesRead } = await handle.read(bytes, done, Math.min(bytes.length - done, LARGEST_READ), position + done);
    if (bytesRead === 0) throw new RangeError('The file ends too soon.');
    done += bytesRead;
  }
}

async function withHeading<T>(
  file: string,
  read: (handle: FileHandle, heading: Sizes, start: number) => Promise<T>,
): Promise<T> {
  const handle = await fs.promises.open(file).catch((error: NodeJS.ErrnoException) => {
    throw new UserError(`Cannot read ${file}: ${error.code === 'ENOENT' ? 'there is no such file' : error.message}.`);
  });
  try {
    const { size } = await handle.stat();
    const first = Buffer.alloc(Math.min(size, HEADING_BYTES));
    await readInto(handle, first, 0);
    if (!first.toString('utf8', 0, 20).startsWith('{"bugslabRun":'))
      throw new UserError(`${file} is not a run that bugslab saved.`);
    const start = first.indexOf('\n') + 1;
    const heading: Sizes = JSON.parse(first.toString('utf8', 0, start));
    if (heading.bugslabRun > RUN_FORMAT)
      throw new UserError(`${file} was saved by a later version of bugslab. Update bugslab to open it.`);
    if (start + heading.bodyBytes + heading.arrayBytes !== size) throw new RangeError('The sizes do not add up.');
    return await read(handle, heading, start);
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(`${file} is damaged or cut short, and cannot be opened.`);
  } finally {
    await handle.close();
  }
}

export function readHeading<Heading>(file: string): Promise<Heading> {
  return withHeading(file, async (_, heading) => heading as Heading);
}

/** A fault in `interpret` counts as damage to the file. */
export function readContainer<Heading, Body, T>(
  file: string,
  interpret: (container: Container<Heading, Body>) => T,
): Promise<T> {
  return withHeading(file, async (handle, heading, start) => {
    const json = Buffer.alloc(heading.bodyBytes);
    await readInto(handle, json, start);
    const body: Body & { arrays: number[] } = JSON.parse(json.toString());
    if (8 * body.arrays.reduce((sum, length) => sum + length, 0) !== heading.arrayBytes)
      throw new RangeError('The sizes do not add up.');
    const arrays = body.arrays.map((length) => new Float64Array(length));
    let position = start + heading.bodyBytes;
    for (const { buffer, byteLength } of arrays) {
      await readInto(handle, new Uint8Array(buffer), position);
      position += byteLength;
    }
    return interpret({ heading: heading as Heading, body, arrays });
  });
}
