// Draws as the CODA files that JAGS and WinBUGS write, for coda::read.coda: an index, and a file for each chain.
import type { NamedDraws, RunRecord } from '../../sampler/result/result';
import type { Contents } from '../project/write-files';
import { NUMBER_BYTES, NumberWriter } from './number-writer';

const CHUNK_BYTES = 1 << 18;
const [SPACE, LINE_END] = [0x20, 0x0a];

type Iterations = Pick<RunRecord, 'warmup' | 'thin'>;

function* chainLines(
  { length, columns }: NamedDraws,
  chain: number,
  { warmup, thin }: Iterations,
): Generator<Uint8Array> {
  const writer = new NumberWriter(CHUNK_BYTES + 2 * (NUMBER_BYTES + 1));
  for (const column of columns) {
    for (let i = 0; i < length; i++) {
      writer.number(warmup + (i + 1) * thin);
      writer.byte(SPACE);
      writer.number(column[chain * length + i]);
      writer.byte(LINE_END);
      if (writer.length >= CHUNK_BYTES) yield writer.take();
    }
  }
  yield writer.take();
}

/** By file name. */
export function codaFiles(draws: NamedDraws, iterations: Iterations): Map<string, Contents> {
  const index = draws.names.map((name, j) => `${name} ${j * draws.length + 1} ${(j + 1) * draws.length}\n`).join('');
  const chains = Array.from(
    { length: draws.chains },
    (_, chain) => [`CODAchain${chain + 1}.txt`, chainLines(draws, chain, iterations)] as const,
  );
  return new Map<string, Contents>([['CODAindex.txt', index], ...chains]);
}
