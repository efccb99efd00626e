// The sizes past which bugslab refuses at once, rather than run out of time or memory. docs/limits.md lists them.

const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  /** Bytes in a model file. */
  modelBytes: 4 * MEGABYTE,
  /** Bytes in a data, inits or run file. */
  fileBytes: 64 * MEGABYTE,
  /** Bytes that a compressed file (xlsx, .rds, .RData) may unpack to. */
  unpackedBytes: 256 * MEGABYTE,
  /** Numbers in one data file, or in the data after cloning. */
  dataValues: 10_000_000,
  tableRows: 2_000_000,
  tableColumns: 20_000,
  /** Brackets, calls, loops or lists inside one another. */
  nesting: 200,
  /** The same in a model, whose parser needs a deeper stack for each. */
  modelNesting: 64,
  /** Operators in a row in one expression of a model. */
  operators: 1_000,
  /** Relations of a model, with its loops unrolled. */
  nodes: 2_000_000,
  /** Elements of one array of a model. */
  arrayElements: 10_000_000,
  /** Distinct scalar expressions in a model's graph. */
  expressions: 10_000_000,
  /** Monitored values, times kept draws, times chains. */
  storedDraws: 200_000_000,
  chains: 64,
  /** Warm-up or sampling iterations in one chain. */
  iterations: 1_000_000_000,
  clones: 100_000,
  /** Steps of a forecast. */
  horizon: 10_000,
} as const;

/** A count as messages print it: 2,000,000. */
export function formatCount(count: number): string {
  return count < 1e21 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',') : String(count);
}

export function formatBytes(bytes: number): string {
  return `${formatCount(Math.ceil(bytes / MEGABYTE))} MB`;
}
