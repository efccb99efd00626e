// Lets NUTS move large counts along with the parameters. Their densities are smooth in real arguments too, so a count
// is given a fractional part, glides, and is rounded. A Metropolis test then makes up for the difference.
import type { Random } from '../random/random';
import type { SmoothDensity } from './smooth-density';

const FLAT_SLOPE = 1e-6;

/** The log of the integral of exp(slope × u) from -1/2 to 1/2. */
function logCellMass(slope: number): number {
  const size = Math.abs(slope);
  return size < FLAT_SLOPE ? 0 : size / 2 + Math.log(-Math.expm1(-size) / size);
}

/** Fractional parts follow the slope of the density at the whole numbers, which leaves only its curvature to the test. */
export class Relaxation {
  private readonly places: number[];
  private readonly whole: Float64Array;
  private readonly rounded: Float64Array;
  private readonly slopes: Float64Array;
  private wholeDensity = 0;

  constructor(
    private readonly density: SmoothDensity,
    private readonly bounds: Float64Array,
    private readonly random: Random,
  ) {
    this.places = density.countPlaces();
    [this.whole, this.rounded, this.slopes] = Array.from({ length: 3 }, () => new Float64Array(density.size));
  }

  /** Adds fractional parts. Gives the log density of the whole numbers and those parts together. */
  loosen(point: Float64Array): number {
    const { places, slopes, random } = this;
    this.whole.set(point);
    let total = (this.wholeDensity = this.density.evaluate(point, slopes));
    if (total === -Infinity) return total;
    for (const place of places) {
      const slope = slopes[place];
      const size = Math.abs(slope);
      const uniform = random.uniform();
      const part =
        size < FLAT_SLOPE ? uniform - 0.5 : Math.sign(slope) * (0.5 + Math.log1p(uniform * Math.expm1(-size)) / size);
      point[place] += part;
      total += slope * part - logCellMass(slope);
    }
    return total;
  }

  /** Rounds `point` if its density from `loosen` is above `level`, and else restores it. */
  settle(point: Float64Array, level: number): { accepted: boolean; logDensity: number } {
    const { places, bounds, rounded, slopes } = this;
    rounded.set(point);
    let isWithin = true;
    for (let i = 0; i < places.length; i++) {
      const count = (rounded[places[i]] = Math.round(point[places[i]]) + 0);
      const at = (2 * i) % bounds.length;
      isWithin &&= count >= bounds[at] && count <= bounds[at + 1];
    }
    const logDensity = isWithin ? this.density.evaluate(rounded, slopes) : -Infinity;
    let total = logDensity;
    for (const place of places) total += slopes[place] * (point[place] - rounded[place]) - logCellMass(slopes[place]);
    const accepted = total > level;
    point.set(accepted ? rounded : this.whole);
    return { accepted, logDensity: accepted ? logDensity : this.wholeDensity };
  }
}
