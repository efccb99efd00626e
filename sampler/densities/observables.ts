// The functions that are written as distributions, as terms.
import type { ObservableName } from '../../language/catalogue/names';
import { type Algebra, ONE } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Op } from '../algebra/ops';

type Terms = readonly Term[];

export function observableTerms(g: Algebra, name: ObservableName, args: readonly Terms[]): Term[] {
  switch (name) {
    case 'dinterval':
      return [g.sum(args[1].map((cutpoint) => g.less(cutpoint, args[0][0])))];
    case 'dround': {
      const perUnit = g.pow(g.constant(10), args[1][0]);
      const raised = g.shift(g.mul(args[0][0], perUnit), 0.5);
      const rounded = g.plain(Op.Floor, raised);
      const even = g.scale(2, g.plain(Op.Floor, g.scale(0.5, rounded)));
      return [g.div(g.when(g.plain(Op.Equal, raised, rounded), even, rounded), perUnit)];
    }
    case 'dsum':
      return args[0].map((_, i) => g.sum(args.map((terms) => terms[i])));
    case 'sum':
      return [g.sum(args.flat())];
  }
}

const TOLERANCE = 1e-8;

/** The condition that the function has this value. */
export function observedCondition(g: Algebra, name: ObservableName, value: Terms, args: readonly Terms[]): Term {
  if (name === 'dinterval' && g.isConstant(value[0])) {
    const [[t], cutpoints] = args;
    const interval = g.valueOf(value[0]);
    const aboveLast = interval > 0 ? g.less(cutpoints[interval - 1], t) : ONE;
    return interval < cutpoints.length ? g.mul(aboveLast, g.lessEq(t, cutpoints[interval])) : aboveLast;
  }
  const distance = (a: Term, b: Term): Term => g.plain(Op.Abs, g.sub(a, b));
  const allowed = (term: Term): Term => g.min(g.constant(0.25), g.scale(TOLERANCE, g.max(ONE, g.plain(Op.Abs, term))));
  return g.all(observableTerms(g, name, args).map((term, i) => g.lessEq(distance(term, value[i]), allowed(value[i]))));
}
