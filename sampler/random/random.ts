// A seeded stream of random numbers that can be saved and resumed.
import alea from 'seedrandom/lib/alea';

/** Plain JSON. */
export type SavedRandom = { c: number; s0: number; s1: number; s2: number };

const TWO_TO_32 = 2 ** 32;

// Marsaglia and Tsang's ziggurat: 256 layers of equal area under exp(-x²/2), the lowest of which includes the tail.
const LAYERS = 256;
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974655;
const WIDTHS = new Float64Array(LAYERS + 1);
const HEIGHTS = new Float64Array(LAYERS + 1).fill(1);
for (let layer = 1, width = TAIL_START; layer < LAYERS; layer++) {
  WIDTHS[layer] = width;
  HEIGHTS[layer] = Math.exp(-0.5 * width * width);
  width = Math.sqrt(-2 * Math.log(HEIGHTS[layer] + LAYER_AREA / width));
}
WIDTHS[0] = LAYER_AREA / HEIGHTS[1];

export class Random {
  /** Multiples of 2^-32 in [0, 1). */
  private readonly next: { (): number; state(): SavedRandom };

  constructor(seed: string, saved?: SavedRandom) {
    this.next = alea(seed, { state: saved ?? true });
  }

  static restore(saved: SavedRandom): Random {
    return new Random('', saved);
  }

  save(): SavedRandom {
    return this.next.state();
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return this.next() + 0.5 / TWO_TO_32;
  }

  /** From 0 to n - 1. */
  integer(n: number): number {
    const u = n < 1024 ? this.next() : this.next() + this.next() / TWO_TO_32;
    return Math.min(n - 1, Math.floor(u * n));
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  normal(): number {
    // The low 8 bits pick the layer, and the other 24 the sign and the place within it.
    const bits = (this.next() * TWO_TO_32) | 0;
    const layer = bits & (LAYERS - 1);
    const x = ((bits >> 8) + 0.5) * 2 ** -23 * WIDTHS[layer];
    return Math.abs(x) < WIDTHS[layer + 1] ? x : this.normalAtEdge(x, layer);
  }

  /** Fills `from` up to, but not including, `to`. */
  fillNormal(target: Float64Array, from = 0, to = target.length): void {
    for (let i = from; i < to; i++) target[i] = this.normal();
  }

  /** With rate 1, by Marsaglia and Tsang's method. NaN unless the shape is positive and finite. */
  gamma(shape: number): number {
    if (!(shape > 0 && shape < Infinity)) return NaN;
    if (shape < 1) return Math.exp(this.logGamma(shape));
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < 0.5 * z * z + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /** The logarithm of a gamma draw, for shapes so small that the draw itself would underflow. */
  logGamma(shape: number): number {
    if (shape > 0 && shape < 1) return Math.log(this.gamma(shape + 1)) - this.exponential() / shape;
    return Math.log(this.gamma(shape));
  }

  private normalAtEdge(x: number, layer: number): number {
    if (layer > 0) {
      const height = HEIGHTS[layer] + this.next() * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
      return height < Math.exp(-0.5 * x * x) ? x : this.normal();
    }
    for (;;) {
      const excess = this.exponential() / TAIL_START;
      if (2 * this.exponential() > excess * excess) return Math.sign(x) * (TAIL_START + excess);
    }
  }
}
