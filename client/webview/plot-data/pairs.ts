// The points of a scatter plot of two nodes.
import type { NodeDraws, Point } from './chains';

export interface ChainPoint extends Point {
  readonly chain: number;
}

/** Evenly spaced draws, with the chains interleaved so that none is painted over the others. */
export function pairPoints(x: NodeDraws, y: NodeDraws, maxPoints: number): ChainPoint[] {
  const length = x.chains[0].length;
  const step = Math.ceil((length * x.chains.length) / maxPoints);
  const points: ChainPoint[] = [];
  for (let i = 0; i < length; i += step) {
    x.chains.forEach((draws, chain) => points.push({ x: draws[i], y: y.chains[chain][i], chain }));
  }
  return points;
}

export function correlation(x: Float64Array, y: Float64Array): number {
  const centre = (values: Float64Array): Float64Array => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  };
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const [u, v] = [centre(x), centre(y)];
  return dot(u, v) / Math.sqrt(dot(u, u) * dot(v, v));
}
