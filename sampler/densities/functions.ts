// The language's scalar functions, as terms.
import type { ScalarFunctionName } from '../../language/catalogue/names';
import { EQUALS_TOLERANCE } from '../../language/numerics/scalar-functions';
import { type Algebra, ONE, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { logFactorial } from './family';

type ScalarFunction = (g: Algebra, args: readonly Term[]) => Term;

const primitive =
  (op: Op): ScalarFunction =>
  (g, [a, b]) =>
    g.plain(op, a, b);
const isZero = (g: Algebra, a: Term): Term => g.plain(Op.Equal, a, ZERO);
const not = (g: Algebra, truth: Term): Term => g.sub(ONE, truth);

/** Functions whose value jumps, each with the number of leading arguments that can make it do so. */
export const JUMPING: ReadonlyMap<ScalarFunctionName, number> = new Map([
  ...(['<', '<=', '>', '>=', '==', '!=', '&&', '||', 'equals'] as const).map((name) => [name, 2] as const),
  ...(['!', 'ifelse', 'round', 'step', 'trunc'] as const).map((name) => [name, 1] as const),
]);

export const FUNCTION_TERMS: Record<ScalarFunctionName, ScalarFunction> = {
  '+': (g, [a, b]) => g.add(a, b),
  '-': (g, [a, b]) => g.sub(a, b),
  '*': (g, [a, b]) => g.mul(a, b),
  '/': (g, [a, b]) => g.div(a, b),
  neg: (g, [a]) => g.neg(a),
  '<': primitive(Op.Less),
  '<=': primitive(Op.LessEq),
  '>': (g, [a, b]) => g.plain(Op.Less, b, a),
  '>=': (g, [a, b]) => g.plain(Op.LessEq, b, a),
  '==': primitive(Op.Equal),
  '!=': (g, [a, b]) => not(g, g.plain(Op.Equal, a, b)),
  '&&': (g, [a, b]) => g.mul(not(g, isZero(g, a)), not(g, isZero(g, b))),
  '||': (g, [a, b]) => not(g, g.mul(isZero(g, a), isZero(g, b))),
  '!': (g, [a]) => isZero(g, a),
  abs: primitive(Op.Abs),
  arccos: (g, [a]) => g.sub(g.constant(Math.PI / 2), g.plain(Op.Asin, a)),
  arccosh: (g, [a]) => g.log(g.add(a, g.sqrt(g.shift(g.square(a), -1)))),
  arcsin: primitive(Op.Asin),
  arcsinh: primitive(Op.Asinh),
  arctan: primitive(Op.Atan),
  arctanh: (g, [a]) => g.scale(0.5, g.sub(g.plain(Op.Log1p, a), g.plain(Op.Log1p, g.neg(a)))),
  cloglog: (g, [p]) => g.log(g.neg(g.plain(Op.Log1p, g.neg(p)))),
  cos: primitive(Op.Cos),
  cosh: (g, [a]) => g.scale(0.5, g.add(g.exp(a), g.exp(g.neg(a)))),
  equals: (g, [a, b]) => g.plain(Op.Less, g.plain(Op.Abs, g.sub(a, b)), g.constant(EQUALS_TOLERANCE)),
  exp: (g, [a]) => g.exp(a),
  icloglog: (g, [a]) => g.sub(ONE, g.exp(g.neg(g.exp(a)))),
  ifelse: (g, [test, yes, no]) => g.when(test, yes, no),
  ilogit: (g, [a]) => g.logistic(a),
  log: (g, [a]) => g.log(a),
  logfact: (g, [a]) => logFactorial(g, a),
  loggam: (g, [a]) => g.logGamma(a),
  logit: (g, [p]) => (g.op(p) === Op.Logistic ? g.first(p) : g.sub(g.log(p), g.log(not(g, p)))),
  max: (g, args) => args.reduce((a, b) => g.max(a, b)),
  min: (g, args) => args.reduce((a, b) => g.min(a, b)),
  phi: primitive(Op.Phi),
  pow: (g, [a, b]) => g.pow(a, b),
  probit: primitive(Op.Probit),
  prod: (g, args) => args.reduce((a, b) => g.mul(a, b), ONE),
  round: (g, [a]) => g.plain(Op.Floor, g.shift(a, 0.5)),
  sin: primitive(Op.Sin),
  sinh: (g, [a]) => g.mul(g.plain(Op.Tanh, a), FUNCTION_TERMS.cosh(g, [a])),
  sqrt: (g, [a]) => g.sqrt(a),
  step: (g, [a]) => g.plain(Op.LessEq, ZERO, a),
  sum: (g, args) => g.sum(args),
  tan: (g, [a]) => g.div(g.plain(Op.Sin, a), g.plain(Op.Cos, a)),
  tanh: primitive(Op.Tanh),
  trunc: primitive(Op.Trunc),
};
