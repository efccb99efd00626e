// The primitive operations of the algebra, and what each means on numbers.
import { digamma, logGamma, logNormalCdf, normalCdf, normalQuantile, trigamma } from '../../language/numerics/special';

/** Ordered by number of operands, which `arity` relies on. */
export const enum Op {
  Constant,
  Input,

  Neg,
  Square,
  Abs,
  Sqrt,
  Floor,
  Trunc,
  Exp,
  Log,
  Log1p,
  Logistic,
  Softplus,
  LogGamma,
  Digamma,
  Trigamma,
  Phi,
  LogPhi,
  Probit,
  Sin,
  Cos,
  Asin,
  Atan,
  Tanh,
  Asinh,
  /** The identity, with no derivative. */
  Frozen,
  /** One result of a Block. */
  Output,

  Add,
  Sub,
  Mul,
  Div,
  Pow,
  Min,
  Max,
  Less,
  LessEq,
  Equal,
  /** a * b, but 0 where a is 0 whatever b is. */
  Gate,

  If,

  Sum,
  /** operands[operands[0]], or NaN out of range. */
  Pick,
  /** A function of many values that runs outside the generated code. */
  Block,
}

export const VARIADIC = -1;

export function arity(op: Op): number {
  if (op <= Op.Input) return 0;
  if (op <= Op.Output) return 1;
  if (op <= Op.Gate) return 2;
  return op === Op.If ? 3 : VARIADIC;
}

export function isCommutative(op: Op): boolean {
  return op === Op.Add || op === Op.Mul || op === Op.Min || op === Op.Max || op === Op.Equal;
}

/** Operations that generated code imports from JavaScript. */
export const IMPORTED: ReadonlyMap<Op, (a: number, b: number) => number> = new Map<
  Op,
  (a: number, b: number) => number
>([
  [Op.Trigamma, (a): number => trigamma(a)],
  [Op.Phi, (a): number => normalCdf(a)],
  [Op.LogPhi, (a): number => logNormalCdf(a)],
  [Op.Probit, (a): number => normalQuantile(a)],
  [Op.Sin, Math.sin],
  [Op.Cos, Math.cos],
  [Op.Asin, Math.asin],
  [Op.Atan, Math.atan],
  [Op.Tanh, Math.tanh],
  [Op.Asinh, Math.asinh],
  [Op.Pow, Math.pow],
]);

/** The value of an operation with a fixed number of operands. */
export function applyOp(op: Op, a: number, b: number, c: number): number {
  switch (op) {
    case Op.Neg:
      return -a;
    case Op.Square:
      return a * a;
    case Op.Abs:
      return Math.abs(a);
    case Op.Sqrt:
      return Math.sqrt(a);
    case Op.Floor:
      return Math.floor(a);
    case Op.Trunc:
      return Math.trunc(a);
    case Op.Exp:
      return Math.exp(a);
    case Op.Log:
      return Math.log(a);
    case Op.Log1p:
      return Math.log1p(a);
    case Op.Logistic:
      return 1 / (1 + Math.exp(-a));
    case Op.Softplus:
      return Math.max(a, 0) + Math.log1p(Math.exp(-Math.abs(a)));
    case Op.LogGamma:
      return a > 0 ? logGamma(a) : a === 0 ? Infinity : NaN;
    case Op.Digamma:
      return a > 0 ? digamma(a) : NaN;
    case Op.Frozen:
      return a;
    case Op.Add:
      return a + b;
    case Op.Sub:
      return a - b;
    case Op.Mul:
      return a * b;
    case Op.Div:
      return a / b;
    case Op.Min:
      return Math.min(a, b);
    case Op.Max:
      return Math.max(a, b);
    case Op.Less:
      return a < b ? 1 : 0;
    case Op.LessEq:
      return a <= b ? 1 : 0;
    case Op.Equal:
      return a === b ? 1 : 0;
    case Op.Gate:
      return a === 0 ? 0 : a * b;
    case Op.If:
      return a === 0 ? c : b;
    default:
      return IMPORTED.get(op)?.(a, b) ?? NaN;
  }
}

/** Rough nanoseconds in generated code. Plans compare costs, never clocks, so that a seed repeats a run. */
export function costOf(op: Op): number {
  if (IMPORTED.has(op)) return 35;
  switch (op) {
    case Op.Exp:
    case Op.Log:
    case Op.Log1p:
    case Op.Logistic:
      return 5;
    case Op.Softplus:
    case Op.LogGamma:
    case Op.Digamma:
      return 12;
    case Op.Div:
    case Op.Sqrt:
      return 1.5;
    default:
      return 0.6;
  }
}
