// What a scalar distribution gives the algebra, and formulas that several share.
import { type Algebra, INFINITY, MINUS_INFINITY, ONE, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import type { Piece } from './piece';

export type Interval = readonly [Term, Term];

export interface Family {
  /** Conditions on the parameters. */
  readonly valid: readonly Term[];
  readonly support: Interval;
  /** A plausible value, at which the search for a start begins. */
  readonly centre?: () => Term;
  /** May assume valid parameters and a value within the support. Without it, a block computes the density. */
  readonly density?: (x: Term) => Piece;
}

export type FamilyOf = (g: Algebra, params: readonly Term[]) => Family;

export const REAL_LINE: Interval = [MINUS_INFINITY, INFINITY];
export const HALF_LINE: Interval = [ZERO, INFINITY];

export function positive(g: Algebra, params: readonly Term[]): Term[] {
  return params.map((param) => g.less(ZERO, param));
}

export function isProbability(g: Algebra, p: Term): Term[] {
  return [g.lessEq(ZERO, p), g.lessEq(p, ONE)];
}

export function xLogY(g: Algebra, x: Term, y: Term): Term {
  return x === ZERO ? ZERO : g.gate(x, g.log(y));
}

export function logFactorial(g: Algebra, x: Term): Term {
  return g.logGamma(g.add(x, ONE));
}

export function logChoose(g: Algebra, n: Term, x: Term): Term {
  return x === ZERO ? ZERO : g.sub(logFactorial(g, n), g.add(logFactorial(g, x), logFactorial(g, g.sub(n, x))));
}

export function logBeta(g: Algebra, a: Term, b: Term): Term {
  return g.sub(g.add(g.logGamma(a), g.logGamma(b)), g.logGamma(g.add(a, b)));
}

/** Past this the difference of two log-gammas loses its digits, and Stirling's formula has them all. */
const HUGE_SHAPE = 1e6;

/** log Γ(a + x) - log Γ(a). */
export function logRising(g: Algebra, a: Term, x: Term): Term {
  if (x === ZERO) return ZERO;
  const end = g.add(a, x);
  const stirling = g.add(g.mul(g.shift(end, -0.5), g.plain(Op.Log1p, g.div(x, a))), g.mul(x, g.shift(g.log(a), -1)));
  return g.when(g.less(a, g.constant(HUGE_SHAPE)), g.sub(g.logGamma(end), g.logGamma(a)), stirling);
}

/** For the divisor of a row: at a probability or mean of exactly 0 the row's slope is 0 too. */
export function offZero(g: Algebra, term: Term): Term {
  return g.shift(term, 1e-100);
}
