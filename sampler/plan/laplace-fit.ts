// The backward pass of a sparse Laplace fit: what the data say of each state, given the states before it.
import { type Algebra, ONE, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Fact } from '../algebra/facts';

/** Numbers by the states' indices. */
export type Sparse = ReadonlyMap<number, Term>;

/** A state's distance from its anchor is about offset + slopes · (its parents' distances), with this variance. */
export interface LinearPrior {
  readonly offset: Term;
  readonly slopes: Sparse;
  readonly variance: Term;
}

/** In a state's distance δ, the data add δ (pull - coupling · δ') - curvature δ² / 2 to the log density. */
export interface Evidence {
  readonly curvature: Term;
  readonly pull: Term;
  readonly coupling: Sparse;
  /** The share of the prior variance that is left: 1 / (1 + variance × curvature). */
  readonly remaining: Term;
}

/** A quadratic in the states' distances from their anchors. */
export class Quadratic {
  private readonly curvatures: Term[][];
  private readonly pulls: Term[][];
  private readonly couplings: (Map<number, Term[]> | undefined)[];

  constructor(
    private readonly g: Algebra,
    size: number,
    private readonly coupled: boolean,
  ) {
    this.curvatures = Array.from({ length: size }, () => []);
    this.pulls = Array.from({ length: size }, () => []);
    this.couplings = Array.from({ length: size }, () => undefined);
  }

  /** Adds score × e - information × e² / 2, for e = slopes · δ. */
  addRow(slopes: Sparse, score: Term, information: Term): void {
    for (const [state, slope] of slopes) this.pulls[state].push(this.g.mul(slope, score));
    this.addProduct(slopes, slopes, information);
  }

  /** Integrates a state out over its prior, which passes its evidence on to its parents and neighbours. */
  eliminate(state: number, { offset, slopes, variance }: LinearPrior): Evidence {
    const { g } = this;
    const total = g.sum(this.curvatures[state]);
    // Rounding may leave a difference of large terms below 0.
    const curvature = g.has(total, Fact.NonNegative) || !this.reduced.has(state) ? total : g.max(total, ZERO);
    const pull = g.sum(this.pulls[state]);
    const coupling = new Map<number, Term>();
    for (const [other, parts] of this.couplings[state] ?? []) {
      coupling.set(other, g.sum(parts));
      this.couplings[other]?.delete(state);
    }
    const remaining = g.reciprocal(g.add(ONE, g.mul(variance, curvature)));
    const information = g.mul(curvature, remaining);
    this.addRow(slopes, g.sub(g.mul(remaining, pull), g.mul(information, offset)), information);
    if (coupling.size > 0) {
      const spread = g.neg(g.mul(variance, remaining));
      this.addRow(coupling, g.sub(g.mul(spread, pull), g.mul(remaining, offset)), spread);
      this.addProduct(slopes, coupling, remaining);
      this.addProduct(coupling, slopes, remaining);
      for (const other of [...coupling.keys(), ...slopes.keys()]) this.reduced.add(other);
    }
    this.curvatures[state] = this.pulls[state] = [];
    this.couplings[state] = undefined;
    return { curvature, pull, coupling, remaining };
  }

  private readonly reduced = new Set<number>();

  /** Adds the lower triangle of weight × left rightᵀ to the symmetric matrix of curvatures. */
  private addProduct(left: Sparse, right: Sparse, weight: Term): void {
    const { g } = this;
    if (weight === ZERO) return;
    for (const [i, a] of left) {
      const own = right.get(i);
      if (own !== undefined) this.curvatures[i].push(g.mul(weight, g.mul(a, own)));
      if (!this.coupled) continue;
      for (const [j, b] of right) if (j < i) this.couplingParts(i, j).push(g.mul(weight, g.mul(a, b)));
    }
  }

  private couplingParts(i: number, j: number): Term[] {
    const parts = this.couplings[i]?.get(j) ?? [];
    (this.couplings[i] ??= new Map()).set(j, parts);
    (this.couplings[j] ??= new Map()).set(i, parts);
    return parts;
  }
}
