// Reads what R's saveRDS() and save() write.
import { UserError } from '../../diagnostic';
import { formatBytes, LIMITS } from '../../limits';
import type { Dataset, ReadContext } from '../dataset';
import { startsWith } from '../decode-text';
import { placeIn, refuse } from '../source-text';
import { decompress, TooLarge } from './decompress';
import { rDatasets } from './r-datasets';
import { membersOf, type Member } from './r-value';
import { asciiInput, binaryInput } from './serial-input';
import { Unserializer } from './unserialize';

async function readObjects(
  file: string,
  packed: Uint8Array,
): Promise<{ objects: readonly Member[]; isWorkspace: boolean }> {
  if (startsWith(packed, '\x28\xb5\x2f\xfd')) {
    refuse(
      placeIn(file),
      'unreadable-file',
      'The file is compressed with zstd. Save it again in R with compress = "gzip".',
    );
  }
  const bytes = await decompress(packed);
  const head = /^(RD[XAB][23]\r?\n)?([XAB])\r?\n/.exec(String.fromCharCode(...bytes.subarray(0, 10)));
  if (!head)
    refuse(placeIn(file), 'unreadable-file', 'The file is compressed, but holds no R objects. Unpack it first.');
  const body = bytes.subarray(head[0].length);
  const value = new Unserializer(head[2] === 'A' ? asciiInput(body) : binaryInput(body, head[2] === 'B'), file).read();
  const isWorkspace = head[1] !== undefined;
  return { objects: isWorkspace ? membersOf(value) : [{ name: '', value }], isWorkspace };
}

export async function readSavedR(file: string, packed: Uint8Array, context: ReadContext): Promise<Dataset[]> {
  const { objects, isWorkspace } = await readObjects(file, packed).catch((error: unknown) => {
    if (error instanceof UserError) throw error;
    if (error instanceof TooLarge)
      refuse(placeIn(file), 'too-large', `The file unpacks to more than ${formatBytes(LIMITS.unpackedBytes)}.`);
    return refuse(placeIn(file), 'unreadable-file', 'The file is damaged or cut short. Save it again from R.');
  });
  return rDatasets(objects, { file, isWorkspace, fillOf: () => ({ fill: 'column' }) }, context);
}
