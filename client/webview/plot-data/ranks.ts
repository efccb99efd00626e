// How each chain's draws rank among those of all chains. Chains that agree give flat histograms.
import { pooled, type NodeDraws } from './chains';

export const RANK_BINS = 20;

/** For each chain, the share of its draws in each bin of the pooled ranks. */
export function rankShares(node: NodeDraws): number[][] {
  const values = pooled(node);
  const length = values.length / node.chains.length;
  // Ties go by iteration, so that a discrete node's equal values are shared fairly between chains.
  const order = Uint32Array.from(values.keys()).sort((a, b) => values[a] - values[b] || (a % length) - (b % length));
  const shares = node.chains.map(() => new Array<number>(RANK_BINS).fill(0));
  order.forEach((draw, rank) => {
    shares[Math.floor(draw / length)][Math.floor((rank * RANK_BINS) / values.length)] += 1 / length;
  });
  return shares;
}
