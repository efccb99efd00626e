// The independence proposal: a mixture of t distributions, some on warped coordinates and some on plain ones.
import { choleskyLogDet } from '../../language/numerics/matrix';
import { logGamma } from '../../language/numerics/special';
import type { Random } from '../random/random';
import { distanceFrom } from './cloud';
import { applyWarps, undoWarps, type Warp } from './warps';

export interface Component {
  readonly weight: number;
  readonly mean: Float64Array;
  /** The lower factor of its scale matrix, by column. */
  readonly lower: Float64Array;
  /** Even together with the dimension, so that the density needs only a whole power. */
  readonly freedom: number;
  readonly isWarped: boolean;
}

export interface Mixture {
  readonly warps: readonly Warp[];
  readonly components: readonly Component[];
  /** Of each plain coordinate. */
  readonly spreads: Float64Array;
}

function wholePower(base: number, power: number): number {
  let result = 1;
  for (; power > 0; power >>= 1, base *= base) if (power & 1) result *= base;
  return result;
}

function logHeightOf({ weight, mean, lower, freedom }: Component): number {
  const half = mean.length / 2;
  const constant = logGamma(freedom / 2 + half) - logGamma(freedom / 2) - half * Math.log(Math.PI * freedom);
  return Math.log(weight) + constant - choleskyLogDet(lower, mean.length) / 2;
}

export class Proposal {
  /** What `logDensity` leaves out, if there are no warps. */
  readonly logConstant: number;
  /** Each component's weight over its normalising constant, up to a common factor. */
  private readonly heights: Float64Array;
  private readonly warped: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly mixture: Mixture,
    private readonly random: Random,
  ) {
    const logHeights = mixture.components.map(logHeightOf);
    this.logConstant = logHeights[0];
    this.heights = Float64Array.from(logHeights, (logHeight) => Math.exp(logHeight - logHeights[0]));
    this.warped = mixture.spreads.slice();
    this.scratch = mixture.spreads.slice();
  }

  /** Up to a constant. */
  logDensity(point: Float64Array): number {
    const { heights, warped } = this;
    const { warps, components } = this.mixture;
    for (let i = 0; i < point.length; i++) warped[i] = point[i];
    const jacobian = warps.length > 0 ? Math.exp(applyWarps(warps, warped, 0)) : 1;
    let total = 0;
    for (let c = 0; c < components.length; c++) {
      const component = components[c];
      // Far out, a warp overflows where the density is as good as 0.
      total +=
        heights[c] *
        (component.isWarped ? jacobian * this.kernel(component, warped) || 0 : this.kernel(component, point));
    }
    return Math.log(total);
  }

  /** Draws that no point maps to are drawn again, which only scales the density. */
  draw(into: Float64Array): void {
    for (;;) {
      const component = this.choose();
      const half = component.freedom / 2;
      this.scatter(component, component.mean, Math.sqrt(half / this.random.gamma(half)), into);
      if (!component.isWarped || undoWarps(this.mixture.warps, into)) return;
    }
  }

  /** A step along one axis, or in the shape of a component. Gives the log of its Hastings ratio, -Infinity if it leads nowhere. */
  walk(from: Float64Array, into: Float64Array): number {
    const { warped, random } = this;
    if (random.uniform() < 0.5) {
      // Far along an axis lies the plateau where a variance has gone to 0.
      const axis = random.integer(from.length);
      into.set(from);
      into[axis] += this.mixture.spreads[axis] * random.normal() * 20 ** (2 * random.uniform() - 0.8);
      return 0;
    }
    const component = this.choose();
    const warps = component.isWarped ? this.mixture.warps : [];
    warped.set(from);
    const before = applyWarps(warps, warped, 0);
    this.scatter(component, warped, (3 * 20 ** -random.uniform()) / Math.sqrt(from.length), into);
    if (!undoWarps(warps, into)) return -Infinity;
    warped.set(into);
    return before - applyWarps(warps, warped, 0);
  }

  private kernel({ mean, lower, freedom }: Component, point: Float64Array): number {
    return wholePower(
      freedom / (freedom + distanceFrom(mean, lower, point, 0, this.scratch)),
      (freedom + point.length) >> 1,
    );
  }

  private choose(): Component {
    const { components } = this.mixture;
    let left = this.random.uniform();
    for (let c = 0; c < components.length; c++) if ((left -= components[c].weight) < 0) return components[c];
    return components[0];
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
