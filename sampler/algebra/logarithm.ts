// Takes logarithms symbolically, so that densities stay exact where exp() would overflow or round to 0 or 1.
import type { Algebra } from './algebra';
import type { Term } from './dag';
import { Fact, splits } from './facts';
import { Op } from './ops';

/** A running product over a long series is not unwound. */
const DEEPEST_PRODUCT = 6;

export function simplifiedLog(algebra: Algebra, term: Term, depth: number = 0): Term {
  return (depth < DEEPEST_PRODUCT ? byRule(algebra, term, depth) : undefined) ?? algebra.plain(Op.Log, term);
}

function byRule(algebra: Algebra, term: Term, depth: number): Term | undefined {
  const a = algebra.first(term);
  const b = algebra.second(term);
  const log = (operand: Term): Term => simplifiedLog(algebra, operand, depth + 1);
  switch (algebra.op(term)) {
    case Op.Exp:
      return a;
    case Op.Logistic:
      return algebra.sub(a, algebra.plain(Op.Softplus, a));
    case Op.Phi:
      return algebra.plain(Op.LogPhi, a);
    case Op.Sqrt:
      return algebra.scale(0.5, log(a));
    case Op.Square:
      return algebra.has(a, Fact.NonNegative) ? algebra.scale(2, log(a)) : undefined;
    case Op.Mul:
      return splits(algebra.facts[a], algebra.facts[b]) ? algebra.add(log(a), log(b)) : undefined;
    case Op.Div:
      return splits(algebra.facts[a], algebra.facts[b]) ? algebra.sub(log(a), log(b)) : undefined;
    case Op.Add: {
      const exponent = algebra.exponentOfOnePlusExp(term);
      return exponent === undefined ? undefined : algebra.plain(Op.Softplus, exponent);
    }
    case Op.Sub:
      return algebra.valueOf(a) === 1 ? logOfComplement(algebra, b) : undefined;
    default:
      return undefined;
  }
}

function logOfComplement(algebra: Algebra, term: Term): Term | undefined {
  if (algebra.op(term) === Op.Logistic) return algebra.neg(algebra.plain(Op.Softplus, algebra.first(term)));
  return algebra.op(term) === Op.Phi ? algebra.plain(Op.LogPhi, algebra.neg(algebra.first(term))) : undefined;
}
