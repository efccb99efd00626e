// What can be told of a term's range without its value, so that needless validity checks are never generated.
import type { Dag, Term } from './dag';
import { Op } from './ops';

export const enum Fact {
  None = 0,
  /** At least 0, or NaN. */
  NonNegative = 1,
  /** Above 0, but for underflow. */
  Positive = 2,
  /** At most 1; only given together with NonNegative. */
  AtMostOne = 4,
  /** A product with a factor whose logarithm costs nothing. */
  LogSplits = 8,
}

const POSITIVE = Fact.NonNegative | Fact.Positive;
const UNIT = Fact.NonNegative | Fact.AtMostOne;
const RANGE = POSITIVE | UNIT;

export function factsOfNumber(value: number): number {
  if (!(value >= 0)) return Fact.None;
  return Fact.NonNegative | (value <= 1 ? Fact.AtMostOne : 0) | (value > 0 ? Fact.Positive | Fact.LogSplits : 0);
}

export function factsOfTerm(dag: Dag, term: Term): number {
  const { facts } = dag;
  const op = dag.op(term);
  if (op >= Op.Sum) return factsOfList(dag, term);
  const a = facts[dag.first(term)];
  const b = facts[dag.second(term)];
  switch (op) {
    case Op.Exp:
      return (isNegated(dag, dag.first(term)) ? RANGE : POSITIVE) | Fact.LogSplits;
    case Op.Logistic:
      return RANGE | Fact.LogSplits;
    case Op.Phi:
      return RANGE;
    case Op.Softplus:
      return POSITIVE;
    case Op.Square:
    case Op.Sqrt:
      return Fact.NonNegative | a;
    case Op.Abs:
      return Fact.NonNegative | (a & RANGE);
    case Op.Less:
    case Op.LessEq:
    case Op.Equal:
      return UNIT;
    case Op.Mul:
      return (a & b & RANGE) | (splits(a, b) ? Fact.LogSplits : 0);
    case Op.Div:
      return (a & b & POSITIVE) | (splits(a, b) ? Fact.LogSplits : 0);
    case Op.Add:
      return a & b & Fact.NonNegative ? (a | b) & POSITIVE : Fact.None;
    case Op.Sub:
      return dag.valueOf(dag.first(term)) === 1 && b & Fact.AtMostOne ? UNIT : Fact.None;
    case Op.Min:
      return a & b & Fact.NonNegative ? (a & b & POSITIVE) | ((a | b) & Fact.AtMostOne) : Fact.None;
    case Op.Max:
      return ((a | b) & POSITIVE) | (a & b & Fact.AtMostOne);
    case Op.Pow:
      return a & Fact.NonNegative;
    case Op.If:
      return b & facts[dag.third(term)] & RANGE;
    default:
      return Fact.None;
  }
}

function isNegated(dag: Dag, term: Term): boolean {
  return dag.op(term) === Op.Neg && (dag.facts[dag.first(term)] & Fact.NonNegative) !== 0;
}

/** Whether log(a * b) may become log(a) + log(b), and gains by it. */
export function splits(a: number, b: number): boolean {
  const cheap = Fact.Positive | Fact.LogSplits;
  return (a & cheap) === cheap || (b & cheap) === cheap;
}

function factsOfList(dag: Dag, term: Term): number {
  if (dag.op(term) === Op.Pick)
    return dag.list(term).reduce((all, option, i) => (i > 0 ? all & dag.facts[option] : all), RANGE);
  if (dag.op(term) !== Op.Sum) return Fact.None;
  let all: number = Fact.NonNegative;
  let some = 0;
  for (const operand of dag.list(term)) {
    all &= dag.facts[operand];
    some |= dag.facts[operand];
  }
  return all ? some & POSITIVE : Fact.None;
}
