// Integrates whitened states out by importance sampling from their Laplace fit, each independent group on its own.
import { LOG_SQRT_2PI } from '../../language/numerics/special';
import type { ChainState } from '../chains/chain-state';
import { fitAnchors } from '../kernels/anchors';
import { finiteOrImpossible, type Target } from '../kernels/target';
import { Random } from '../random/random';
import { type Estimate, ImportanceSums } from './importance-sums';

/** The log of the integral of a target's latent stage, at the given parameters. */
export type LatentIntegral = (shared: Float64Array, samples: number) => Estimate;

/** The mode is found this closely, so that the estimate is smooth in the parameters. */
const SMALL_GAIN = 1e-9;

export function laplaceIntegral(target: Target, start: ChainState, seed: string): LatentIntegral {
  const { code, values } = target;
  const { groups, groupOf } = code;
  fitAnchors(target, start.anchors, start);
  const noise = new Float64Array(code.latent.count);
  const logWeights = new Float64Array(groups.length);
  return (shared, samples) => {
    fitAnchors(target, start.anchors.slice(), { shared, latent: start.latent }, SMALL_GAIN);
    target.enterShared(shared);
    const random = new Random(`${seed} likelihood`);
    const sums = new ImportanceSums(groups.length);
    for (let sample = 0; sample < samples; sample++) {
      // Mirrored pairs cancel the skewness that a Laplace fit misses.
      for (let i = 0; i < noise.length; i++) noise[i] = sample % 2 === 0 ? random.normal() : -noise[i];
      target.enterClone(noise, 0);
      for (let group = 0; group < groups.length; group++) logWeights[group] = finiteOrImpossible(values[groups[group]]);
      for (let i = 0; i < noise.length; i++) logWeights[groupOf[i]] += 0.5 * noise[i] * noise[i] + LOG_SQRT_2PI;
      sums.add(logWeights);
    }
    return sums.estimate();
  };
}
