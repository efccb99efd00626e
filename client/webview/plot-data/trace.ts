// The points of a trace plot.
import type { Point } from './chains';

/** Keeps the lowest and the highest draw of each stretch, so that a long chain is quick to draw and no spike is lost. */
export function tracePoints(chain: Float64Array, stride: number, maxPoints: number): Point[] {
  const at = (i: number): Point => ({ x: (i + 1) * stride, y: chain[i] });
  if (chain.length <= maxPoints) return Array.from(chain, (_, i) => at(i));
  const stretch = Math.ceil((2 * chain.length) / maxPoints);
  const points: Point[] = [];
  for (let start = 0; start < chain.length; start += stretch) {
    let [lowest, highest] = [start, start];
    for (let i = start + 1; i < Math.min(start + stretch, chain.length); i++) {
      if (chain[i] < chain[lowest]) lowest = i;
      if (chain[i] > chain[highest]) highest = i;
    }
    points.push(at(Math.min(lowest, highest)), at(Math.max(lowest, highest)));
  }
  return points;
}
