// One node's draws, and the ways in which several plots look at them.
import type { ThinnedDraws } from '../messages';

export interface NodeDraws {
  readonly name: string;
  readonly chains: readonly Float64Array[];
  /** Iterations between one draw and the next. */
  readonly stride: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function splitByNode(draws: ThinnedDraws): NodeDraws[] {
  return draws.names.map((name, position) => {
    const column = draws.columns[position];
    const chains = Array.from({ length: draws.chains }, (_, chain) =>
      column.subarray(chain * draws.length, (chain + 1) * draws.length),
    );
    return { name, chains, stride: draws.stride ?? 1 };
  });
}

export function pooled({ chains }: NodeDraws): Float64Array {
  const all = new Float64Array(chains.reduce((count, chain) => count + chain.length, 0));
  chains.forEach((chain, position) => all.set(chain, position * chain.length));
  return all;
}

export function sortedFinite(values: Float64Array): Float64Array {
  return values.filter(Number.isFinite).sort();
}

/** The draw nearest to a quantile: enough for choosing a range. */
export function drawAt(sorted: Float64Array, probability: number): number {
  return sorted[Math.round(probability * (sorted.length - 1))];
}

/** Whether a linear axis would squash the middle half of these positive draws into a sliver. */
export function needsLogScale(sorted: Float64Array): boolean {
  if (!(sorted[0] > 0)) return false;
  const middle = drawAt(sorted, 0.75) - drawAt(sorted, 0.25);
  const skewed = drawAt(sorted, 0.995) - sorted[0] > 25 * middle || drawAt(sorted, 0.75) > 30 * drawAt(sorted, 0.25);
  return skewed && drawAt(sorted, 0.995) > 100 * drawAt(sorted, 0.005);
}
