// Picks and thins draws, so that only what a plot needs travels to the panel or into the report.
import type { NamedDraws } from './messages';

const LIVE_NODES = 6;
const LIVE_LENGTH = 300;

/** The named columns, less those that the run lacks, thinned evenly to at most `maxLength` draws a chain. */
export function selectDraws(draws: NamedDraws, names: readonly string[], maxLength: number = 10_000): NamedDraws {
  const step = Math.max(1, Math.ceil(draws.length / maxLength));
  const length = Math.floor(draws.length / step);
  const positions = new Map(draws.names.map((name, position) => [name, position]));
  const found = names.filter((name) => positions.has(name));
  const columns = found.map((name) => {
    const source = draws.columns[positions.get(name) ?? 0];
    const column = new Float64Array(draws.chains * length);
    for (let chain = 0; chain < draws.chains; chain++) {
      for (let i = 0; i < length; i++) column[chain * length + i] = source[chain * draws.length + (i + 1) * step - 1];
    }
    return column;
  });
  return { names: found, chains: draws.chains, length, columns, stride: (draws.stride ?? 1) * step };
}

/** The first few nodes, coarsely: cheap enough to send several times a second. */
export function liveTraces(draws: NamedDraws): NamedDraws {
  return selectDraws(draws, draws.names.slice(0, LIVE_NODES), LIVE_LENGTH);
}
