// Bounds the values that a stochastic index can take, so that it depends only on the elements that it can reach.
import { DISTRIBUTIONS } from '../../catalogue/catalogue';
import type { ScalarFunctionName } from '../../catalogue/names';
import { UNDEFINED, type ExprId, type StochasticNode } from '../graph';
import type { Build, Interval } from './build';

const ANYTHING: Interval = { low: -Infinity, high: Infinity };
const TRUTH: Interval = { low: 0, high: 1 };
const TESTS = new Set(['<', '<=', '>', '>=', '==', '!=', '&&', '||', '!', 'equals', 'step']);
const DEEPEST = 50;

export function intervalOf(build: Build, id: ExprId, depth = 0): Interval {
  const expr = build.pool.expressions[id];
  if (expr.kind === 'constant') return { low: expr.value, high: expr.value, exact: Number.isInteger(expr.value) };
  let interval = build.intervals.get(id);
  if (interval || depth > DEEPEST) return interval ?? ANYTHING;
  const inner = (operand: ExprId): Interval => intervalOf(build, operand, depth + 1);
  if (expr.kind === 'unknown') interval = supportOf(build, build.nodes[expr.node], inner);
  else if (expr.kind === 'select') interval = hull(expr.options.filter((option) => option !== UNDEFINED).map(inner));
  else if (expr.kind === 'call') interval = TESTS.has(expr.fn) ? TRUTH : ofCall(expr.fn, expr.args.map(inner));
  if (!interval || !(interval.low <= interval.high)) interval = ANYTHING;
  build.intervals.set(id, interval);
  return interval;
}

function hull(intervals: readonly Interval[]): Interval {
  return {
    low: intervals.reduce((least, { low }) => Math.min(least, low), Infinity),
    high: intervals.reduce((most, { high }) => Math.max(most, high), -Infinity),
  };
}

function add(a: Interval, b: Interval): Interval {
  const exact = a.exact && b.exact && (a.low === a.high || b.low === b.high);
  return { low: a.low + b.low, high: a.high + b.high, exact };
}

function negate({ low, high, exact }: Interval): Interval {
  return { low: -high, high: -low, exact };
}

function multiply(a: Interval, b: Interval): Interval {
  const corners = [a.low, a.high].flatMap((x) => [b.low, b.high].map((y) => (x === 0 || y === 0 ? 0 : x * y)));
  return { low: Math.min(...corners), high: Math.max(...corners) };
}

function ofCall(fn: ScalarFunctionName, args: readonly Interval[]): Interval | undefined {
  const [a, b] = args;
  switch (fn) {
    case '+':
    case 'sum':
      return args.reduce(add);
    case '-':
      return add(a, negate(b));
    case 'neg':
      return negate(a);
    case '*':
    case 'prod':
      return args.reduce(multiply);
    case 'ifelse':
      return hull(args.slice(1));
    case 'round':
    case 'trunc':
      return { low: Math[fn](a.low), high: Math[fn](a.high) };
    case 'max':
    case 'min':
      return args.reduce((x, y) => ({ low: Math[fn](x.low, y.low), high: Math[fn](x.high, y.high) }));
    default:
      return undefined;
  }
}

function supportOf(build: Build, node: StochasticNode, inner: (id: ExprId) => Interval): Interval {
  const natural = naturalSupport(build, node, inner);

  if (!node.bounds) return natural;
  const [lower, upper] = [node.bounds.lower, node.bounds.upper].map((id) => (id === undefined ? id : inner(id)));
  return {
    low: Math.max(natural.low, lower?.low ?? -Infinity),
    high: Math.min(natural.high, upper?.high ?? Infinity),
    exact: natural.exact && [lower, upper].every((bound) => !bound || (bound.exact && bound.low === bound.high)),
  };
}

function naturalSupport(
  build: Build,
  { distribution, args }: StochasticNode,
  inner: (id: ExprId) => Interval,
): Interval {
  const last = args.at(-1)?.elements ?? [];
  switch (distribution) {
    case 'dbern':
      return { ...TRUTH, exact: build.pool.valueOf(last[0]) !== 1 && last[0] !== build.pool.zero };
    case 'dcat': {
      const isPossible = (weight: ExprId): boolean => weight !== build.pool.zero;
      const [first, high] = [last.findIndex(isPossible), last.findLastIndex(isPossible) + 1];
      const gap = last.indexOf(build.pool.zero, first);
      return { low: first + 1, high, exact: gap < 0 || gap >= high };
    }
    case 'dbin':
    case 'dbetabin': {
      const trials = inner(last[0]);
      return { low: 0, high: trials.high, exact: trials.low === trials.high };
    }
    case 'dordered.logit':
    case 'dordered.probit':
      return { low: 1, high: last.length + 1, exact: true };
    case 'dpois':
    case 'dnegbin':
      return { low: 0, high: Infinity, exact: true };
    case 'dunif':
      return hull(args.map(({ elements }) => inner(elements[0])));
    default: {
      const { support } = DISTRIBUTIONS[distribution];
      if (support === 'binary' || support === 'probability' || support === 'simplex') return TRUTH;
      return support === 'real' || support === 'positive-definite' ? ANYTHING : { low: 0, high: Infinity };
    }
  }
}
