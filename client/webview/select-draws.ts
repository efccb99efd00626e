// Picks and thins draws, so that only what a plot needs travels to the panel or into the report.
import type { ThinnedDraws } from './messages';

/** The named columns, less those that the run lacks, thinned evenly to at most `maxLength` draws a chain. */
export function selectDraws(draws: ThinnedDraws, names: readonly string[], maxLength: number = 10_000): ThinnedDraws {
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
