// Gathers the batches of all chains into columns.
import type { Draws } from '../engine/engine';

export class DrawStore {
  private readonly columns: Float64Array[];
  private length = 0;

  constructor(
    width: number,
    private readonly chains: number,
    private readonly capacity: number,
  ) {
    this.columns = Array.from({ length: width }, () => new Float64Array(chains * capacity));
  }

  /** One batch for each chain, each with `count` draws of value after value. */
  add(batches: readonly Float64Array[], count: number): void {
    batches.forEach((batch, chain) => {
      const to = chain * this.capacity + this.length;
      this.columns.forEach((column, value) => {
        for (let draw = 0, from = value * count; draw < count; draw++) column[to + draw] = batch[from + draw];
      });
    });
    this.length += count;
  }

  /** The draws so far of the values from `first` up to `end`. */
  draws(first: number = 0, end: number = this.columns.length): Draws {
    const { chains, length, capacity } = this;
    const packed = (column: Float64Array): Float64Array => {
      const kept = new Float64Array(chains * length);
      for (let chain = 0; chain < chains; chain++)
        kept.set(column.subarray(chain * capacity, chain * capacity + length), chain * length);
      return kept;
    };
    const columns = this.columns.slice(first, end);
    return { chains, length, columns: length === capacity ? columns : columns.map(packed) };
  }
}
