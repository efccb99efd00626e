// Bounds on what each expression of a graph can be, whatever values the unknowns take. They may be too wide but are
// never too narrow, so a value outside them is impossible.
import { DISTRIBUTIONS } from '../../catalogue/catalogue';
import { UNDEFINED, type Expr, type ExprId, type Graph, type Operand } from '../../graph/graph';
import { rangeOfCall } from './call-range';
import { ANYTHING, exactly, hull, isExact, type ValueRange } from './value-range';
import { supportOf } from './support';

export class ValueRanges {
  private readonly ranges: ValueRange[] = [];
  private readonly hulls = new Map<readonly ExprId[], ValueRange>();

  /** The unknowns in `pinned` are held at those values. */
  constructor(
    private readonly graph: Graph,
    pinned?: ReadonlyMap<ExprId, number>,
  ) {
    graph.expressions.forEach((expression, id) => {
      const value = pinned?.get(id);
      this.ranges.push(value === undefined ? this.compute(expression) : exactly(value));
    });
  }

  of(id: ExprId): ValueRange {
    return id === UNDEFINED ? ANYTHING : this.ranges[id];
  }

  /** The values of an array whose every element is known. */
  exactValues({ elements }: Operand): Float64Array | undefined {
    if (!elements.every((id) => isExact(this.of(id)))) return undefined;
    return Float64Array.from(elements, (id) => this.of(id).lower);
  }

  /** The values of Q in `tau * Q`, where Q is known and tau is one unknown that is never negative. */
  valuesUpToScale({ elements }: Operand): Float64Array | undefined {
    const scales = new Set<ExprId>();
    const values = Float64Array.from(elements, (id) => {
      if (isExact(this.of(id))) return this.of(id).lower === 0 ? 0 : NaN;
      const expression = this.graph.expressions[id];
      const factors = expression.kind === 'call' && expression.fn === '*' ? expression.args : [];
      const known = factors.findIndex((factor) => isExact(this.of(factor)));
      scales.add(known < 0 ? id : factors[1 - known]);
      return known < 0 ? 1 : this.of(factors[known]).lower;
    });
    const [scale] = scales;
    return scales.size === 1 && this.of(scale).lower >= 0 && !values.some(Number.isNaN) ? values : undefined;
  }

  private compute(expression: Expr): ValueRange {
    switch (expression.kind) {
      case 'constant':
        return exactly(expression.value);
      case 'unknown':
        return this.ofUnknown(expression);
      case 'call':
        return rangeOfCall(
          expression.fn,
          expression.args.map((id) => this.of(id)),
        );
      case 'select':
        return this.ofSelection(expression);
      default:
        return ANYTHING;
    }
  }

  private ofUnknown({ node: id }: Extract<Expr, { kind: 'unknown' }>): ValueRange {
    const node = this.graph.nodes[id];
    const support = supportOf(node, this);
    const lower = Math.max(support.lower, this.of(node.bounds?.lower ?? UNDEFINED).lower);
    const upper = Math.min(support.upper, this.of(node.bounds?.upper ?? UNDEFINED).upper);
    // An invalid node has a message of its own, and should cause no more.
    if (!(lower < upper)) return ANYTHING;
    const { discrete, support: domain } = DISTRIBUTIONS[node.distribution];
    const isContinuous = discrete === false && domain !== 'simplex';
    return { lower, upper, kind: discrete === true ? 'whole' : isContinuous ? 'continuous' : 'other' };
  }

  private ofSelection({ index, options }: Extract<Expr, { kind: 'select' }>): ValueRange {
    if (isExact(this.of(index))) return this.of(options[this.of(index).lower - 1] ?? UNDEFINED);
    const range = this.hulls.get(options) ?? hull(options.filter((id) => id !== UNDEFINED).map((id) => this.of(id)));
    this.hulls.set(options, range);
    return range;
  }
}
