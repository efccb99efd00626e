// Interval arithmetic: the range of a function's result from the ranges of its arguments.
import type { ScalarFunctionName } from '../../catalogue/names';
import { SCALAR_FUNCTIONS } from '../../numerics/scalar-functions';
import { ANYTHING, exactly, hull, isExact, isNeverFinite, NON_FINITE, NOT_A_NUMBER } from './value-range';
import type { ValueRange } from './value-range';

type Kind = ValueRange['kind'];
type Rule = (args: readonly ValueRange[]) => ValueRange;

/** An end that is NaN, as from Infinity - Infinity, says nothing. */
function between(lower: number, upper: number, kind: Kind): ValueRange {
  // The widest range is so common that sharing it saves most of the memory.
  if (kind === 'other' && !(lower > -Infinity || upper < Infinity)) return ANYTHING;
  return { lower: Number.isNaN(lower) ? -Infinity : lower, upper: Number.isNaN(upper) ? Infinity : upper, kind };
}

/** Two continuous operands may cancel, as in x + (1 - x), and a whole factor may be 0. */
function combinedKind(a: ValueRange, b: ValueRange, isSum: boolean): Kind {
  if (a.kind === 'whole' && b.kind === 'whole') return 'whole';
  if (a.kind !== 'continuous' && b.kind !== 'continuous') return 'other';
  const other = a.kind === 'continuous' ? b : a;
  return isExact(other) || (isSum && other.kind === 'whole') ? 'continuous' : 'other';
}

function add(a: ValueRange, b: ValueRange): ValueRange {
  if (isNeverFinite(a) || isNeverFinite(b)) return NON_FINITE;
  return between(a.lower + b.lower, a.upper + b.upper, combinedKind(a, b, true));
}

function negate({ lower, upper, kind }: ValueRange): ValueRange {
  return { lower: -upper, upper: -lower, kind };
}

function canBeZero(x: ValueRange): boolean {
  return x.kind !== 'continuous' && !isNeverFinite(x) && x.lower <= 0 && x.upper >= 0;
}

function multiply(a: ValueRange, b: ValueRange): ValueRange {
  if (isNeverFinite(a) || isNeverFinite(b)) {
    // As in JAGS, a factor of 0 gives 0 whatever the other is.
    if (canBeZero(a) || canBeZero(b)) return ANYTHING;
    return a.kind === 'not-a-number' || b.kind === 'not-a-number' ? NOT_A_NUMBER : NON_FINITE;
  }
  // An infinite end is never reached, so 0 times it is 0.
  const p = a.lower * b.lower || 0;
  const q = a.lower * b.upper || 0;
  const r = a.upper * b.lower || 0;
  const s = a.upper * b.upper || 0;
  return between(Math.min(p, q, r, s), Math.max(p, q, r, s), combinedKind(a, b, false));
}

/** What a smooth function with no level stretch keeps. */
function smoothKind({ kind }: ValueRange): Kind {
  return kind === 'continuous' ? kind : 'other';
}

function reciprocal(x: ValueRange): ValueRange {
  if (x.lower === 0 && x.upper === 0) return NON_FINITE;
  if (x.lower >= 0) return between(1 / x.upper, 1 / Math.abs(x.lower), smoothKind(x));
  return x.upper <= 0 ? negate(reciprocal(negate(x))) : between(NaN, NaN, smoothKind(x));
}

function absolute(x: ValueRange): ValueRange {
  return between(Math.max(0, x.lower, -x.upper), Math.max(-x.lower, x.upper), x.kind);
}

function power([base, exponent]: readonly ValueRange[]): ValueRange {
  const x = isExact(exponent) && exponent.lower % 2 === 0 ? absolute(base) : base;
  if (x.lower < 0) return ANYTHING;
  if (!isExact(exponent)) return between(0, Infinity, 'other');
  const ends = [Math.abs(x.lower) ** exponent.lower, x.upper ** exponent.lower];
  return between(Math.min(...ends), Math.max(...ends), smoothKind(x));
}

/** A function that never falls, and has a value from `least` to `most`. */
function rising(fn: ScalarFunctionName, least = -Infinity, most = Infinity, kind?: Kind): Rule {
  const apply = SCALAR_FUNCTIONS[fn];
  return ([x]) => {
    if (x.upper < least || x.lower > most) return NOT_A_NUMBER;
    return between(apply(Math.max(least, x.lower)), apply(Math.min(most, x.upper)), kind ?? smoothKind(x));
  };
}

function extreme(pick: (a: number, b: number) => number): Rule {
  return (args) => args.reduce((a, b) => between(pick(a.lower, b.lower), pick(a.upper, b.upper), hull([a, b]).kind));
}

const truth: Rule = () => ({ lower: 0, upper: 1, kind: 'whole' });
const wave: Rule = ([x]) => between(-1, 1, smoothKind(x));

const RULES: Partial<Record<ScalarFunctionName, Rule>> = {
  '+': (args) => add(args[0], args[1]),
  '-': (args) => add(args[0], negate(args[1])),
  '*': (args) => multiply(args[0], args[1]),
  '/': (args) => multiply(args[0], reciprocal(args[1])),
  neg: ([a]) => negate(a),
  sum: (args) => args.reduce(add),
  prod: (args) => args.reduce(multiply),
  pow: power,
  abs: ([x]) => absolute(x),
  min: extreme(Math.min),
  max: extreme(Math.max),
  exp: rising('exp'),
  ilogit: rising('ilogit'),
  icloglog: rising('icloglog'),
  phi: rising('phi'),
  tanh: rising('tanh'),
  log: rising('log', 0),
  sqrt: rising('sqrt', 0),
  logit: rising('logit', 0, 1),
  probit: rising('probit', 0, 1),
  cloglog: rising('cloglog', 0, 1),
  round: rising('round', -Infinity, Infinity, 'whole'),
  trunc: rising('trunc', -Infinity, Infinity, 'whole'),
  step: rising('step', -Infinity, Infinity, 'whole'),
  sin: wave,
  cos: wave,
  ...Object.fromEntries(['<', '<=', '>', '>=', '==', '!=', '&&', '||', '!', 'equals'].map((fn) => [fn, truth])),
};

export function rangeOfCall(fn: ScalarFunctionName, args: readonly ValueRange[]): ValueRange {
  if (fn === 'ifelse') return isExact(args[0]) ? args[args[0].lower === 0 ? 2 : 1] : hull(args.slice(1));
  if (fn === 'pow' && isNeverFinite(args[0]) && canBeZero(args[1])) return ANYTHING;
  if (fn !== '*' && fn !== 'prod') for (const { kind } of args) if (kind === 'not-a-number') return NOT_A_NUMBER;
  // A sum may have more terms than a call can take arguments.
  if (args.length <= 2 && args.every(isExact)) return exactly(SCALAR_FUNCTIONS[fn](...args.map(({ lower }) => lower)));
  return RULES[fn]?.(args) ?? ANYTHING;
}
