// The log density and its gradient in the smooth coordinates of all clones, as one vector.
import type { Position, Target } from './target';
import type { GradientCode, TargetCode } from './target-code';

/** The latent coordinates of one clone that NUTS moves. */
function glidingCount({ latent, gradient }: TargetCode): number {
  return latent.smooth + (gradient?.relaxed.length ?? 0) / 2;
}

/** Rough nanoseconds for one leapfrog step. */
export function costOfGradient(code: TargetCode): number {
  const { gradient, shared, latent, clones } = code;
  const ofClone = (gradient?.latent.cost ?? 0) + 12 * glidingCount(code);
  return 100 + (gradient?.shared.cost ?? 0) + 12 * shared.smooth + (latent.count > 0 ? clones : 1) * ofClone;
}

export class SmoothDensity {
  readonly size: number;
  /** Rough nanoseconds for one gradient. */
  readonly cost: number;
  private readonly code: GradientCode;
  private readonly copies: number;
  private readonly gliding: number;

  constructor(
    private readonly target: Target,
    private readonly position: Position,
  ) {
    const { gradient, shared, latent, clones } = target.code;
    if (!gradient) throw new Error('The target was compiled without its gradient.');
    this.code = gradient;
    this.copies = latent.count > 0 ? clones : 1;
    this.gliding = glidingCount(target.code);
    this.size = shared.smooth + this.copies * this.gliding;
    this.cost = costOfGradient(target.code);
  }

  /** The places of relaxed counts in a point. */
  countPlaces(): number[] {
    const { shared, latent } = this.target.code;
    const places: number[] = [];
    for (let place = shared.smooth; place < this.size; place++)
      if ((place - shared.smooth) % this.gliding >= latent.smooth) places.push(place);
    return places;
  }

  read(point: Float64Array): void {
    this.eachPart((vector, from, at, count) => point.set(vector.subarray(from, from + count), at));
  }

  write(point: Float64Array): void {
    this.eachPart((vector, from, at, count) => {
      for (let i = 0; i < count; i++) vector[from + i] = point[at + i];
    });
  }

  /** The other coordinates are those of the position. -Infinity where the density or a slope is not finite. */
  evaluate(point: Float64Array, slopes: Float64Array): number {
    const { code, position, copies, gliding } = this;
    const { values, machine } = this.target;
    const { shared, latent, clones } = this.target.code;
    const weight = clones / copies;
    for (let i = 0; i < shared.smooth; i++) {
      values[shared.slot + i] = point[i];
      slopes[i] = 0;
    }
    for (let i = shared.smooth; i < shared.count; i++) values[shared.slot + i] = position.shared[i];
    machine.run(code.shared);
    let total = 0;
    let check = 0;
    for (let clone = 0, at = shared.smooth; clone < copies; clone++, at += gliding) {
      for (let i = 0; i < gliding; i++) values[latent.slot + i] = point[at + i];
      for (let i = gliding; i < latent.count; i++) values[latent.slot + i] = position.latent[clone * latent.count + i];
      machine.run(code.latent);
      total += weight * values[code.total];
      for (let i = 0; i < shared.smooth; i++) check += slopes[i] += weight * values[code.slopes[i]];
      for (let i = 0; i < gliding; i++) check += slopes[at + i] = values[code.slopes[shared.smooth + i]];
    }
    return Number.isFinite(total + check) ? total : -Infinity;
  }

  private eachPart(visit: (vector: Float64Array, from: number, at: number, count: number) => void): void {
    const { gliding } = this;
    const { shared, latent } = this.target.code;
    visit(this.position.shared, 0, 0, shared.smooth);
    for (let clone = 0; clone < this.copies; clone++)
      visit(this.position.latent, clone * latent.count, shared.smooth + clone * gliding, gliding);
  }
}
