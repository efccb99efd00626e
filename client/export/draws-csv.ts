// Draws as CSV, in the layout of R's posterior package: .chain, .iteration, and a column for each node.
import type { NamedDraws } from '../../sampler/result/result';
import { csvCell } from '../webview/tables/csv';
import { NUMBER_BYTES, NumberWriter } from './number-writer';

const CHUNK_BYTES = 1 << 18;
const [COMMA, LINE_END] = [0x2c, 0x0a];

/** Writes rows from `first` on until the chunk is full, and gives the next row. */
function writeRows(writer: NumberWriter, { chains, length, columns }: NamedDraws, first: number): number {
  let row = first;
  for (; row < chains * length && writer.length < CHUNK_BYTES; row++) {
    writer.integer(((row / length) | 0) + 1);
    writer.byte(COMMA);
    writer.integer((row % length) + 1);
    for (let j = 0; j < columns.length; j++) {
      writer.byte(COMMA);
      writer.number(columns[j][row]);
    }
    writer.byte(LINE_END);
  }
  return row;
}

/** Each chunk is overwritten by the next. */
export function* drawsCsv(draws: NamedDraws): Generator<Uint8Array> {
  yield Buffer.from(`${['.chain', '.iteration', ...draws.names].map(csvCell).join()}\n`);
  const writer = new NumberWriter(CHUNK_BYTES + (draws.columns.length + 2) * (NUMBER_BYTES + 1));
  for (let row = 0; row < draws.chains * draws.length;) {
    row = writeRows(writer, draws, row);
    yield writer.take();
  }
}
