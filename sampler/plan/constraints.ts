// Turns what is observed through dinterval, dround, dsum and dunif into bounds on unknowns, so that no step is wasted on a wall.
import type { DistributionName } from '../../language/catalogue/names';
import { operandsOf } from '../../language/graph/dependencies';
import type { ExprId, Graph, NodeId, StochasticNode } from '../../language/graph/graph';
import { isScalarDistribution, SCALAR_DISTRIBUTIONS } from '../../language/numerics/scalar-distributions';
import type { Term } from '../algebra/dag';
import type { Expressions } from '../densities/expressions';
import type { Interval } from '../densities/family';

/** Lowered when the unknown that it limits is reached. */
type Deferred = () => Term;

const NEVER_NEGATIVE = new Set([
  'dbeta',
  'dchisqr',
  'dexp',
  'df',
  'dgamma',
  'dgen.gamma',
  'dlnorm',
  'dnchisqr',
  'dpar',
  'dweib',
]);

export class Constraints {
  private readonly limits = new Map<ExprId, { lower: Deferred[]; upper: Deferred[] }>();
  private readonly remainders = new Map<ExprId, Deferred>();
  /** Observed sums that no unknown could be solved for. */
  readonly unsolved: NodeId[] = [];
  private readonly graph: Graph;
  private latest?: Int32Array;

  /** `order` is that in which nodes are lowered. */
  constructor(
    private readonly terms: Expressions,
    private readonly order: readonly NodeId[],
  ) {
    this.graph = terms.graph;
    for (const id of order) this.read(id, this.graph.nodes[id]);
  }

  narrow(unknown: ExprId, interval: Interval): Interval {
    const g = this.terms.algebra;
    const limits = this.limits.get(unknown);
    if (!limits) return interval;
    return [
      limits.lower.reduce((bound, limit) => g.max(bound, limit()), interval[0]),
      limits.upper.reduce((bound, limit) => g.min(bound, limit()), interval[1]),
    ];
  }

  /** The value of the last term of an observed sum. */
  remainder(unknown: ExprId): Term | undefined {
    return this.remainders.get(unknown)?.();
  }

  private read(id: NodeId, { distribution, value, args }: StochasticNode): void {
    const numberOf = (expr: ExprId): number => {
      const found = this.graph.expressions[expr];
      return found.kind === 'constant' ? found.value : NaN;
    };
    const [x] = value.elements;
    const observed = numberOf(x);
    if (distribution === 'dsum') {
      value.elements.forEach((total, i) =>
        this.solve(
          id,
          numberOf(total),
          args.map(({ elements }) => elements[i]),
        ),
      );
    }
    if (Number.isNaN(observed)) return;
    if (distribution === 'sum')
      this.solve(
        id,
        observed,
        args.flatMap(({ elements }) => elements),
      );
    const first = args[0]?.elements[0];
    if (distribution === 'dunif') {
      this.atMost(first, x);
      this.atMost(x, args[1].elements[0]);
    } else if (distribution === 'dinterval') {
      const cutpoints = args[1].elements;
      if (observed > 0 && observed <= cutpoints.length) this.atMost(cutpoints[observed - 1], first);
      if (observed < cutpoints.length) this.atMost(first, cutpoints[observed]);
    } else if (distribution === 'dround' && Number.isFinite(numberOf(args[1].elements[0]))) {
      const half = 0.5 * 10 ** -numberOf(args[1].elements[0]);
      this.limit(first, 'lower', () => this.terms.algebra.constant(observed - half));
      this.limit(first, 'upper', () => this.terms.algebra.constant(observed + half));
    }
  }

  private atMost(small: ExprId, large: ExprId): void {
    const gap = this.rankOf(large) - this.rankOf(small);
    if (gap > 0) this.limit(large, 'lower', () => this.terms.term(small));
    if (gap < 0) this.limit(small, 'upper', () => this.terms.term(large));
  }

  /** Only continuous unknowns are ever narrowed. */
  private limit(expr: ExprId, side: 'lower' | 'upper', bound: Deferred): void {
    const limits = this.limits.get(expr) ?? { lower: [], upper: [] };
    limits[side].push(bound);
    this.limits.set(expr, limits);
  }

  private solve(id: NodeId, total: number, addends: readonly ExprId[]): void {
    const sorted = addends.toSorted((a, b) => this.rankOf(a) - this.rankOf(b));
    const last = sorted[sorted.length - 1];
    if (Number.isNaN(total) || this.rankOf(last) < 0) return;
    const g = this.terms.algebra;
    const leftAfter =
      (count: number): Deferred =>
      () =>
        g.sub(g.constant(total), g.sum(sorted.slice(0, count).map(this.terms.term)));
    const distributions = sorted.map((addend) => this.distributionOf(addend));
    const name = distributions[sorted.length - 1];
    const isAlone = sorted.length === 1 || this.rankOf(sorted[sorted.length - 2]) < this.rankOf(last);
    if (
      !name ||
      !isAlone ||
      this.remainders.has(last) ||
      (isDiscrete(name) && distributions.some((other) => other && !isDiscrete(other)))
    ) {
      this.unsolved.push(id);
      return;
    }
    this.remainders.set(last, leftAfter(sorted.length - 1));
    if (!sorted.every((addend, i) => this.rankOf(addend) < 0 || NEVER_NEGATIVE.has(distributions[i] ?? ''))) return;
    sorted.slice(0, -1).forEach((addend, i) => this.limit(addend, 'upper', leftAfter(i)));
  }

  /** Of an unknown that is a whole node. */
  private distributionOf(id: ExprId): DistributionName | undefined {
    const expr = this.graph.expressions[id];
    const name = expr.kind === 'unknown' ? this.graph.nodes[expr.node].distribution : undefined;
    return name && (isScalarDistribution(name) || name === 'dcat') ? name : undefined;
  }

  /** The place in the order of the last node that an expression reads; -1 for a constant. */
  private rankOf(id: ExprId): number {
    if (!this.latest) {
      const ranks = new Int32Array(this.graph.nodes.length);
      this.order.forEach((node, rank) => (ranks[node] = rank));
      const latest = (this.latest = new Int32Array(this.graph.expressions.length).fill(-1));
      this.graph.expressions.forEach((expr, at) => {
        if (expr.kind === 'unknown') latest[at] = ranks[expr.node];
        else for (const operand of operandsOf(expr)) latest[at] = Math.max(latest[at], latest[operand] ?? -1);
      });
    }
    return this.latest[id];
  }
}

function isDiscrete(name: DistributionName): boolean {
  return !isScalarDistribution(name) || SCALAR_DISTRIBUTIONS[name].discrete;
}
