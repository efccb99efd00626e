// Every operator and scalar function. An argument outside the domain gives NaN, and NaN is passed on.
import type { ScalarFunctionName } from '../catalogue/names';
import { logGamma } from './gamma-function';
import { normalCdf, normalQuantile } from './normal';

/** `equals` forgives rounding errors; `==` does not. */
export const EQUALS_TOLERANCE = 16 * Number.EPSILON;

function truth(holds: boolean, a: number, b = 0): number {
  return Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds);
}

export const SCALAR_FUNCTIONS: Record<ScalarFunctionName, (...args: number[]) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  neg: (a) => -a,
  '<': (a, b) => truth(a < b, a, b),
  '<=': (a, b) => truth(a <= b, a, b),
  '>': (a, b) => truth(a > b, a, b),
  '>=': (a, b) => truth(a >= b, a, b),
  '==': (a, b) => truth(a === b, a, b),
  '!=': (a, b) => truth(a !== b, a, b),
  '&&': (a, b) => truth(a !== 0 && b !== 0, a, b),
  '||': (a, b) => truth(a !== 0 || b !== 0, a, b),
  '!': (a) => truth(a === 0, a),
  abs: Math.abs,
  arccos: Math.acos,
  arccosh: Math.acosh,
  arcsin: Math.asin,
  arcsinh: Math.asinh,
  arctan: Math.atan,
  arctanh: Math.atanh,
  cloglog: (p) => Math.log(-Math.log1p(-p)),
  cos: Math.cos,
  cosh: Math.cosh,
  equals: (a, b) => truth(a === b || Math.abs(a - b) < EQUALS_TOLERANCE, a, b),
  exp: Math.exp,
  icloglog: (x) => -Math.expm1(-Math.exp(x)),
  ifelse: (test, yes, no) => (Number.isNaN(test) ? NaN : test === 0 ? no : yes),
  ilogit: (x) => 1 / (1 + Math.exp(-x)),
  log: Math.log,
  logfact: (x) => logGamma(x + 1),
  loggam: logGamma,
  logit: (p) => Math.log(p) - Math.log1p(-p),
  max: (...args) => args.reduce((a, b) => Math.max(a, b), -Infinity),
  min: (...args) => args.reduce((a, b) => Math.min(a, b), Infinity),
  phi: normalCdf,
  pow: Math.pow,
  probit: normalQuantile,
  prod: (...args) => args.reduce((a, b) => a * b, 1),
  // JAGS rounds halves up, whatever its manual says.
  round: (x) => Math.floor(x + 0.5),
  sin: Math.sin,
  sinh: Math.sinh,
  sqrt: Math.sqrt,
  step: (x) => truth(x >= 0, x),
  sum: (...args) => args.reduce((a, b) => a + b, 0),
  tan: Math.tan,
  tanh: Math.tanh,
  trunc: Math.trunc,
};
