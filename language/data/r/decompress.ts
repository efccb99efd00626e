// Unpacks the compressions that R saves with, and stops at the limit rather than fill the memory.
import { gunzipSync } from 'node:zlib';
import { LIMITS } from '../../limits';
import { startsWith } from '../decode-text';

export class TooLarge extends Error {}

function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.unpackedBytes });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? new TooLarge() : error;
  }
}

async function bunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const { default: bzip } = await import('seek-bzip');
  let [output, length] = [new Uint8Array(1 << 16), 0];
  const writeByte = (byte: number): void => {
    if (length >= LIMITS.unpackedBytes) throw new TooLarge();
    if (length === output.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(output);
      output = larger;
    }
    output[length++] = byte;
  };
  let position = 0;
  // The library's own input reads zeros for ever past the end.
  const readByte = (): number => {
    if (position >= bytes.length) throw new RangeError('The file ends too soon.');
    return bytes[position++];
  };
  bzip.decode(Object.assign(new bzip.Stream(), { readByte }), { writeByte });
  return output.subarray(0, length);
}

async function unxz(bytes: Uint8Array): Promise<Uint8Array> {
  const { default: xz } = await import('xz-decompress');
  const reader = new xz.XzReadableStream(new Blob([bytes.slice()]).stream()).getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value.slice());
    length += next.value.length;
    if (length <= LIMITS.unpackedBytes) continue;
    await reader.cancel();
    throw new TooLarge();
  }
  return Buffer.concat(chunks);
}

/** Throws TooLarge, or any other error for damaged bytes. */
export async function decompress(bytes: Uint8Array): Promise<Uint8Array> {
  if (startsWith(bytes, '\x1f\x8b')) return gunzip(bytes);
  if (startsWith(bytes, 'BZh')) return bunzip(bytes);
  return startsWith(bytes, '\xfd7zXZ') ? unxz(bytes) : bytes;
}
