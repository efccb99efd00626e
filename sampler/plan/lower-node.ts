// Gives one node its unknowns, its value and its factors.
import type { ScalarDistributionName } from '../../language/catalogue/names';
import { nodeName } from '../../language/graph/element-names';
import type { NodeId, StochasticNode } from '../../language/graph/graph';
import { isObservable } from '../../language/numerics/observables';
import { isScalarDistribution, SCALAR_DISTRIBUTIONS } from '../../language/numerics/scalar-distributions';
import { type Algebra, INFINITY, MINUS_INFINITY, ONE, ZERO } from '../algebra/algebra';
import { Source, type Term } from '../algebra/dag';
import { Fact } from '../algebra/facts';
import { densityOf, familyOf, isWithin, logMassWithin } from '../densities/density';
import type { Expressions } from '../densities/expressions';
import { HALF_LINE, type Interval, REAL_LINE } from '../densities/family';
import { drawTerms, type Noise } from '../densities/forward';
import { conditionals, normalPiece, standardDeviation } from '../densities/gaussian';
import { observableTerms } from '../densities/observables';
import { constraint, type Piece, type TermArray } from '../densities/piece';
import { ontoInterval, ontoPositiveDefinite, ontoSimplex, type Transform } from '../densities/transforms';
import type { Constraints } from './constraints';
import type { Factor, Unknown, WholeRange } from './joint';
import { nodeError } from './node-error';

export interface LoweringContext {
  readonly terms: Expressions;
  readonly constraints: Constraints;
  readonly noise: Noise;
}

export class LoweredNode {
  readonly unknowns: Unknown[] = [];
  readonly factors: Factor[] = [];
  /** One for each element. */
  readonly values: readonly Term[];
  private readonly g: Algebra;
  private readonly node: StochasticNode;
  private readonly args: readonly TermArray[];
  /** Elements that are observed, or follow from an observed sum. */
  private readonly given: readonly (Term | undefined)[];

  constructor(
    private readonly context: LoweringContext,
    private readonly id: NodeId,
    private readonly shared: boolean,
  ) {
    const { terms, constraints } = context;
    this.g = terms.algebra;
    this.node = terms.graph.nodes[id];
    this.args = this.node.args.map(terms.array);
    this.given = this.node.value.elements.map((element) => terms.known(element) ?? constraints.remainder(element));
    this.values = this.lower();
  }

  private lower(): readonly Term[] {
    const { g, node, given } = this;
    const name = node.distribution;
    if (isScalarDistribution(name)) return [this.scalar(name)];
    if (node.bounds) throw this.refusal(`${name} cannot be given bounds`);
    const lists = this.args.map(({ terms }) => terms);
    if (name === 'dmnorm' || name === 'dmnorm.vcov') {
      const element = (i: number, mean: Term, precision: Term): Term => this.normal(i, mean, precision, false);
      return conditionals(g, lists[0], lists[1], name !== 'dmnorm', element).map(({ value }) => value);
    }
    const isObserved = (values: readonly (Term | undefined)[]): values is readonly Term[] =>
      !values.includes(undefined);
    if (isObservable(name) && !isObserved(given)) {
      if (name === 'dinterval' || name === 'dround') this.context.terms.jumps.push(...lists.flat());
      const values = observableTerms(g, name, lists).map((term, i) => given[i] ?? term);
      if (given.some((term) => term !== undefined)) this.addDensity(values);
      return values;
    }
    const values = isObserved(given) ? given : this.unknownArray(lists);
    this.addDensity(values);
    return values;
  }

  private unknownArray(lists: readonly (readonly Term[])[]): readonly Term[] {
    const { g, given } = this;
    const category = (count: number): Term[] => [this.whole(0, { lower: 1, upper: count, ordered: false })];
    switch (this.node.distribution) {
      case 'dcat':
        return category(lists[0].length);
      case 'dmstate':
        return category(Math.sqrt(lists[2].length));
      case 'dordered.logit':
      case 'dordered.probit':
        return category(lists[1].length + 1);
      case 'dmulti':
        return this.shares(lists[0], lists[1][0], g.isConstant(lists[1][0]) ? g.valueOf(lists[1][0]) : Infinity);
      case 'dsample':
        return this.shares(lists[0], lists[1][0], 1);
      case 'dmt':
      case 'dnormmix':
        return given.map((term, i) => term ?? this.within(i, REAL_LINE, () => lists[0][i]));
      case 'ddirch': {
        const [alpha] = lists;
        const free = [...alpha.keys()].filter((i) => alpha[i] !== ZERO);
        if (free.some((i) => given[i] !== undefined)) break;
        return this.transformed(ontoSimplex(g, alpha.length, free), () => alpha);
      }
      default: {
        if (given.some((term) => term !== undefined)) break;
        const order = Math.sqrt(given.length);
        return this.transformed(ontoPositiveDefinite(g, order), () =>
          given.map((_, at) => (at % (order + 1) === 0 ? ONE : ZERO)),
        );
      }
    }
    throw this.refusal(`a ${this.node.distribution} node must be wholly observed or wholly missing`);
  }

  private scalar(name: ScalarDistributionName): Term {
    const { g, node, args } = this;
    if (!node.bounds && (name === 'dnorm' || name === 'dlnorm'))
      return this.normal(0, args[0].terms[0], args[1].terms[0], name === 'dlnorm');
    const { support, centre } = familyOf(g, name, args);
    const bounds = this.context.terms.boundsOf(node);
    const interval: Interval = [g.max(support[0], bounds[0]), g.min(support[1], bounds[1])];
    const isTransformed = this.given[0] === undefined && !SCALAR_DISTRIBUTIONS[name].discrete;
    const x = this.given[0] ?? (isTransformed ? this.within(0, interval, centre) : this.count(interval));
    this.addDensity([x], isTransformed);
    if (node.bounds && !isTransformed) this.add(constraint(g, isWithin(g, x, bounds)));
    if (node.bounds?.kind === 'truncated') this.add({ log: g.neg(logMassWithin(g, name, args, bounds)) });
    return x;
  }

  /** Without bounds, the coordinate of a normal or lognormal element is itself normal, which the plan makes use of. */
  private normal(offset: number, mean: Term, precision: Term, isLog: boolean): Term {
    const { g } = this;
    const support = isLog ? HALF_LINE : REAL_LINE;
    const [lower, upper] = this.context.constraints.narrow(this.node.value.elements[offset], support);
    const toNormal = (x: Term): Term => (isLog ? g.log(x) : x);
    const fromNormal = (x: Term): Term => (isLog ? g.exp(x) : x);
    if (this.given[offset] !== undefined || lower !== support[0] || upper !== support[1]) {
      const scale = (): Term | undefined => (isLog || this.shared ? undefined : standardDeviation(g, precision));
      const x = this.given[offset] ?? this.within(offset, [lower, upper], () => fromNormal(mean), scale());
      this.add(normalPiece(g, { value: toNormal(x), mean, precision }));
      if (isLog) this.add({ log: g.neg(g.log(x)) });
      return x;
    }
    const input = g.input(this.source());
    const normalPrior = this.add(normalPiece(g, { value: input, mean, precision }));
    const coordinateOf = (values: readonly Term[]): Term => toNormal(values[offset]);
    this.addUnknown({ input, offset, guess: (): Term => mean, coordinateOf, normalPrior });
    return fromNormal(input);
  }

  private within(offset: number, interval: Interval, centre?: () => Term, scale?: Term): Term {
    const narrowed = this.context.constraints.narrow(this.node.value.elements[offset], interval);
    const transform = ontoInterval(this.g, narrowed, scale);
    const input = this.g.input(this.source());
    const { values, logJacobian } = transform.constrain([input]);
    const guess = (): Term => (centre ? transform.unconstrain([centre()])[0] : ZERO);
    const coordinateOf = (all: readonly Term[]): Term => transform.unconstrain([all[offset]])[0];
    this.addUnknown({ input, offset, guess, coordinateOf, isCensoredNormal: scale !== undefined });
    this.add({ log: logJacobian });
    return values[0];
  }

  private transformed(transform: Transform, centre: () => readonly Term[]): Term[] {
    const inputs = transform.offsets.map(() => this.g.input(this.source()));
    const inverses = new WeakMap<readonly Term[], Term[]>();
    const invert = (values: readonly Term[]): Term[] =>
      inverses.get(values) ?? (inverses.set(values, transform.unconstrain(values)), invert(values));
    let typical: readonly Term[] | undefined;
    inputs.forEach((input, i) =>
      this.addUnknown({
        input,
        offset: transform.offsets[i],
        guess: (): Term => invert((typical ??= centre()))[i],
        coordinateOf: (values): Term => invert(values)[i],
      }),
    );
    const { values, logJacobian } = transform.constrain(inputs);
    this.add({ log: logJacobian });
    return values;
  }

  private count([lower, upper]: Interval): Term {
    const { g } = this;
    const least = lower !== MINUS_INFINITY && g.isConstant(lower) ? Math.ceil(g.valueOf(lower)) : 0;
    return this.whole(0, {
      lower: least,
      upper: upper !== INFINITY && g.isConstant(upper) ? Math.floor(g.valueOf(upper)) : Infinity,
      ordered: true,
    });
  }

  /** Counts with a known total: the last one that is missing takes what the others leave. */
  private shares(weights: readonly Term[], total: Term, upper: number): Term[] {
    const fixed = this.given.map((term, i) => term ?? (weights[i] === ZERO ? ZERO : undefined));
    const last = fixed.lastIndexOf(undefined);
    const values = fixed.map(
      (term, i) => term ?? (i === last ? ZERO : this.whole(i, { lower: 0, upper, ordered: true })),
    );
    return last < 0 ? values : values.with(last, this.g.sub(total, this.g.sum(values)));
  }

  private priorDraw?: readonly Term[];

  private whole(offset: number, range: WholeRange): Term {
    const { g, context, node } = this;
    const input = g.input(this.source() | Source.Discrete);
    g.facts[input] = Fact.NonNegative | (range.lower > 0 ? Fact.Positive : 0) | (range.upper <= 1 ? Fact.AtMostOne : 0);
    const guess = (): Term => (this.priorDraw ??= drawTerms(context.terms, context.noise, node))[offset];
    this.addUnknown({ input, offset, guess, coordinateOf: (values): Term => values[offset], range });
    return input;
  }

  private source(): Source {
    return this.shared ? Source.Shared : Source.Latent;
  }

  private addUnknown(parts: Omit<Unknown, 'node' | 'shared'>): void {
    const { input, offset, guess, coordinateOf, range, normalPrior, isCensoredNormal } = parts;
    const { id: node, shared } = this;
    this.unknowns.push({ input, node, offset, shared, range, normalPrior, isCensoredNormal, guess, coordinateOf });
  }

  private addDensity(terms: readonly Term[], inSupport: boolean = false): void {
    this.add(densityOf(this.g, this.node.distribution, { dims: this.node.value.dims, terms }, this.args, inSupport));
  }

  private add({ log, mass, rows, normal }: Piece): Factor {
    const factor = { log, mass, rows, normal, node: this.id, isPrior: this.shared };
    if (log !== ZERO) this.factors.push(factor);
    return factor;
  }

  private refusal(reason: string): Error {
    const { graph } = this.context.terms;
    return nodeError(graph, this.id, 'cannot-sample', `${nodeName(graph, this.id)} cannot be sampled: ${reason}.`);
  }
}
