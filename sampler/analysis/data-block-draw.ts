// Simulates the `~` relations of a model's data block.
import type { DataDraw } from '../../language/graph/build-options';
import { draw } from '../random/draw';
import { Random } from '../random/random';

/** Every build of a graph takes a new one, so that all see the same simulated data. */
export function dataBlockDraw(seed: number): DataDraw {
  const random = new Random(`data block ${seed}`);
  return (distribution, args, bounds, size) => {
    const out = new Float64Array(size);
    draw(distribution, args, random, out, bounds?.lower, bounds?.upper);
    return out;
  };
}
