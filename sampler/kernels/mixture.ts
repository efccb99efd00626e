// A mixture of t distributions, as a proposal for the parameters.
import { choleskyLogDet } from '../../language/numerics/matrix';
import { logGamma } from '../../language/numerics/special';
import type { Random } from '../random/random';

export interface Component {
  readonly weight: number;
  readonly mean: Float64Array;
  /** The lower factor of its scale matrix, by column. */
  readonly lower: Float64Array;
  /** Even together with the dimension, so that the density needs only a whole power. */
  readonly freedom: number;
}

export type Mixture = readonly Component[];

/** The squared Mahalanobis distance of the point that starts at `from`. */
export function distanceFrom(
  { mean, lower }: Pick<Component, 'mean' | 'lower'>,
  points: Float64Array,
  from: number,
  scratch: Float64Array,
): number {
  const p = mean.length;
  let total = 0;
  for (let i = 0; i < p; i++) {
    let rest = points[from + i] - mean[i];
    for (let j = 0; j < i; j++) rest -= lower[i + j * p] * scratch[j];
    const z = (scratch[i] = rest / lower[i + i * p]);
    total += z * z;
  }
  return total;
}

function wholePower(base: number, power: number): number {
  let result = 1;
  for (; power > 0; power >>= 1, base *= base) if (power & 1) result *= base;
  return result;
}

function logHeightOf({ weight, mean, lower, freedom }: Component): number {
  const half = mean.length / 2;
  const constant = logGamma(freedom / 2 + half) - logGamma(freedom / 2) - half * Math.log(freedom);
  return Math.log(weight) + constant - choleskyLogDet(lower, mean.length) / 2;
}

export class Proposal {
  /** Each component's weight over its normalising constant, up to a common factor. */
  private readonly heights: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly mixture: Mixture,
    private readonly random: Random,
  ) {
    const logHeights = mixture.map(logHeightOf);
    this.heights = Float64Array.from(logHeights, (logHeight) => Math.exp(logHeight - Math.max(...logHeights)));
    this.scratch = new Float64Array(mixture[0].mean.length);
  }

  logDensity(point: Float64Array): number {
    const { mixture, heights } = this;
    let total = 0;
    for (let c = 0; c < mixture.length; c++) {
      const { freedom } = mixture[c];
      total +=
        heights[c] *
        wholePower(
          freedom / (freedom + distanceFrom(mixture[c], point, 0, this.scratch)),
          (freedom + point.length) >> 1,
        );
    }
    return Math.log(total);
  }

  draw(into: Float64Array): void {
    const component = this.choose();
    const half = component.freedom / 2;
    this.scatter(component, component.mean, Math.sqrt(half / this.random.gamma(half)), into);
  }

  /** A symmetric step, in the shape of a component. */
  walk(from: Float64Array, into: Float64Array): void {
    this.scatter(this.choose(), from, (0.3 + 2.5 * this.random.uniform()) / Math.sqrt(from.length), into);
  }

  private choose(): Component {
    const { mixture } = this;
    let left = this.random.uniform();
    let c = 0;
    while (c < mixture.length - 1 && (left -= mixture[c].weight) > 0) c++;
    return mixture[c];
  }

  private scatter({ lower }: Component, centre: Float64Array, scale: number, into: Float64Array): void {
    const p = into.length;
    for (let i = 0; i < p; i++) into[i] = centre[i];
    for (let j = 0; j < p; j++) {
      const z = scale * this.random.normal();
      for (let i = j; i < p; i++) into[i] += lower[i + j * p] * z;
    }
  }
}
