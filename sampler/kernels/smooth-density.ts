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
    const { shared, lanes, clones } = this.target.code;
    const { strides } = code;
    const weight = clones / copies;
    for (let i = 0; i < shared.smooth; i++) {
      values[shared.slot + i] = point[i];
      slopes[i] = 0;
    }
    for (let i = shared.smooth; i < shared.count; i++) values[shared.slot + i] = position.shared[i];
    machine.run(code.shared);
    let total = 0;
    let check = 0;
    for (let first = 0; first < copies; first += lanes.count) {
      for (let lane = 0; lane < lanes.count; lane++) this.writeClone(point, Math.min(first + lane, copies - 1), lane);
      machine.run(code.inLanes);
      for (let lane = 0; lane < lanes.count && first + lane < copies; lane++) {
        const at = (first + lane) * gliding;
        total += weight * values[code.total + lane * strides[0]];
        for (let i = 0; i < shared.smooth; i++)
          check += slopes[i] += weight * values[code.slopes[i] + lane * strides[i + 1]];
        for (let i = shared.smooth; i < code.slopes.length; i++)
          check += slopes[at + i] = values[code.slopes[i] + lane * strides[i + 1]];
      }
    }
    return Number.isFinite(total + check) ? total : -Infinity;
  }

  private writeClone(point: Float64Array, clone: number, lane: number): void {
    const { gliding, position } = this;
    const { values } = this.target;
    const { shared, latent, lanes } = this.target.code;
    const slot = latent.slot + lane * lanes.stride;
    for (let i = 0, at = shared.smooth + clone * gliding; i < gliding; i++) values[slot + i] = point[at + i];
    for (let i = gliding; i < latent.count; i++) values[slot + i] = position.latent[clone * latent.count + i];
  }

  private eachPart(visit: (vector: Float64Array, from: number, at: number, count: number) => void): void {
    const { gliding } = this;
    const { shared, latent } = this.target.code;
    visit(this.position.shared, 0, 0, shared.smooth);
    for (let clone = 0; clone < this.copies; clone++)
      visit(this.position.latent, clone * latent.count, shared.smooth + clone * gliding, gliding);
  }
}
