// Draws a node from its parents, as terms in fresh random numbers.
import type { StochasticNode } from '../../language/graph/graph';
import { isObservable } from '../../language/numerics/observables';
import { type Algebra, INVALID } from '../algebra/algebra';
import { Source, type Term } from '../algebra/dag';
import type { Expressions } from './expressions';
import { isProbability } from './family';
import { conditionals, standardDeviation } from './gaussian';
import { observableTerms } from './observables';

export type NoiseKind = 'normal' | 'uniform';

/** Inputs that are filled with random numbers before each use. */
export class Noise {
  readonly kinds = new Map<Term, NoiseKind>();

  constructor(private readonly algebra: Algebra) {}

  fresh(kind: NoiseKind): Term {
    const input = this.algebra.input(Source.Noise);
    this.kinds.set(input, kind);
    return input;
  }
}

/** One term for each element. Those that `known` gives are kept. */
export function drawTerms(
  terms: Expressions,
  noise: Noise,
  node: StochasticNode,
  known: readonly (Term | undefined)[] = [],
): Term[] {
  const g = terms.algebra;
  const { distribution } = node;
  const args = node.args.map(terms.array);
  const lists = args.map((arg) => arg.terms);
  const normal = (mean: Term, precision: Term): Term =>
    g.add(mean, g.mul(standardDeviation(g, precision), noise.fresh('normal')));
  if (isObservable(distribution)) return observableTerms(g, distribution, lists).map((term, i) => known[i] ?? term);
  if (distribution === 'dmnorm' || distribution === 'dmnorm.vcov') {
    const draws = conditionals(
      g,
      lists[0],
      lists[1],
      distribution !== 'dmnorm',
      (i, mean, precision) => known[i] ?? normal(mean, precision),
    );
    return draws.map(({ value }) => value);
  }
  const [first, second] = lists.map((list) => list[0]);
  if (!node.bounds) {
    if (distribution === 'dnorm') return [normal(first, second)];
    if (distribution === 'dlnorm') return [g.exp(normal(first, second))];
    if (distribution === 'dbern')
      return [g.when(g.all(isProbability(g, first)), g.less(noise.fresh('uniform'), first), INVALID)];
  }
  const spec = {
    kind: 'draw',
    distribution,
    shapes: args.map(({ dims }) => dims),
    outputs: node.value.elements.length,
  } as const;
  return g
    .block(spec, [g.input(Source.Noise), ...terms.boundsOf(node), ...lists.flat()])
    .map((term, i) => known[i] ?? term);
}
