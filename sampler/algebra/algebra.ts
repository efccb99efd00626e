// Builds terms, folding constants and simplifying as it goes.
import { runBlockOnce } from './block-functions';
import { type BlockSpec, outputCount } from './block-spec';
import { Dag, type Term } from './dag';
import { Fact, factsOfNumber, factsOfTerm } from './facts';
import { simplifiedLog } from './logarithm';
import { applyOp, arity, isCommutative, Op } from './ops';

export const ZERO: Term = 0;
export const ONE: Term = 1;
export const MINUS_INFINITY: Term = 2;
export const INFINITY: Term = 3;
export const INVALID: Term = 4;

const LONGEST_UNROLLED_SUM = 4;
const LARGEST_UNROLLED_POWER = 16;

export class Algebra extends Dag {
  constructor() {
    super();
    for (const value of [0, 1, -Infinity, Infinity, NaN]) this.constant(value);
  }

  constant(value: number): Term {
    const term = this.internConstant(value);
    this.facts[term] = factsOfNumber(value);
    return term;
  }

  has(term: Term, fact: Fact): boolean {
    return (this.facts[term] & fact) !== 0;
  }

  /** An operation as it stands, with no rule but constant folding. */
  plain(op: Op, a: Term, b: Term = ZERO, c: Term = ZERO): Term {
    if (this.isConstant(a) && this.isConstant(b) && this.isConstant(c)) {
      return this.constant(applyOp(op, this.valueOf(a), this.valueOf(b), this.valueOf(c)));
    }
    return this.noted(a > b && isCommutative(op) ? this.intern(op, b, a, c) : this.intern(op, a, b, c));
  }

  /** The operation of `term` on other operands. */
  rebuild(term: Term, replaced: (operand: Term) => Term): Term {
    const op = this.op(term);
    if (op === Op.Output) return this.output(replaced(this.first(term)), this.second(term));
    if (op >= Op.Sum) {
      const operands = this.list(term).map(replaced);
      if (op === Op.Block) return this.internList(op, operands, this.spec(term));
      return op === Op.Sum ? this.sum(operands) : this.pick(operands[0], operands.slice(1));
    }
    const count = arity(op);
    const a = replaced(this.first(term));
    const b = count > 1 ? replaced(this.second(term)) : ZERO;
    switch (op) {
      case Op.Neg:
        return this.neg(a);
      case Op.Sqrt:
        return this.sqrt(a);
      case Op.Log:
        return this.log(a);
      case Op.Add:
        return this.add(a, b);
      case Op.Sub:
        return this.sub(a, b);
      case Op.Mul:
        return this.mul(a, b);
      case Op.Div:
        return this.div(a, b);
      case Op.Pow:
        return this.pow(a, b);
      case Op.Less:
        return this.less(a, b);
      case Op.LessEq:
        return this.lessEq(a, b);
      case Op.Gate:
        return this.gate(a, b);
      case Op.If:
        return this.when(a, b, replaced(this.third(term)));
      default:
        return this.plain(op, a, b);
    }
  }

  neg(a: Term): Term {
    return this.op(a) === Op.Neg ? this.first(a) : this.plain(Op.Neg, a);
  }

  add(a: Term, b: Term): Term {
    if (a === ZERO) return b;
    if (b === ZERO) return a;
    if (a === MINUS_INFINITY || b === MINUS_INFINITY) return MINUS_INFINITY;
    if (this.op(b) === Op.Neg) return this.sub(a, this.first(b));
    if (this.op(a) === Op.Neg) return this.sub(b, this.first(a));
    return this.plain(Op.Add, a, b);
  }

  sub(a: Term, b: Term): Term {
    if (b === ZERO || (a === MINUS_INFINITY && !this.isConstant(b))) return a;
    if (a === ZERO) return this.neg(b);
    if (this.op(b) === Op.Neg) return this.add(a, this.first(b));
    if (a === ONE && this.op(b) === Op.Sub && this.first(b) === ONE) return this.second(b);
    if (this.op(a) === Op.Add && (this.first(a) === b || this.second(a) === b))
      return this.first(a) + this.second(a) - b;
    return this.plain(Op.Sub, a, b);
  }

  mul(a: Term, b: Term): Term {
    if (a === ZERO || b === ZERO) return ZERO;
    if (a === ONE) return b;
    if (b === ONE) return a;
    if (a === b) return this.square(a);
    if (this.valueOf(a) === -1) return this.neg(b);
    if (this.valueOf(b) === -1) return this.neg(a);
    return this.plain(Op.Mul, a, b);
  }

  div(a: Term, b: Term): Term {
    if (b === ONE) return a;
    if (a === ZERO && !this.isConstant(b)) return ZERO;
    if (a === ONE && this.op(b) === Op.Div) return this.div(this.second(b), this.first(b));
    const exponent = this.exponentOfOnePlusExp(b);
    if (exponent !== undefined && a === ONE) return this.logistic(this.neg(exponent));
    if (exponent !== undefined && this.op(a) === Op.Exp && this.first(a) === exponent) return this.logistic(exponent);
    return this.plain(Op.Div, a, b);
  }

  /** The z of a term 1 + exp(z). */
  exponentOfOnePlusExp(term: Term): Term | undefined {
    const matches = this.op(term) === Op.Add && this.first(term) === ONE && this.op(this.second(term)) === Op.Exp;
    return matches ? this.first(this.second(term)) : undefined;
  }

  scale(factor: number, a: Term): Term {
    return this.mul(this.constant(factor), a);
  }

  shift(a: Term, amount: number): Term {
    return this.add(a, this.constant(amount));
  }

  square(a: Term): Term {
    return this.plain(Op.Square, a);
  }

  reciprocal(a: Term): Term {
    return this.div(ONE, a);
  }

  sqrt(a: Term): Term {
    const isSquare = this.op(a) === Op.Square && this.has(this.first(a), Fact.NonNegative);
    return isSquare ? this.first(a) : this.plain(Op.Sqrt, a);
  }

  exp(a: Term): Term {
    return this.plain(Op.Exp, a);
  }

  log(a: Term): Term {
    return simplifiedLog(this, a);
  }

  logistic(a: Term): Term {
    return this.plain(Op.Logistic, a);
  }

  logGamma(a: Term): Term {
    return this.plain(Op.LogGamma, a);
  }

  max(a: Term, b: Term): Term {
    return a === b || b === MINUS_INFINITY ? a : a === MINUS_INFINITY ? b : this.plain(Op.Max, a, b);
  }

  min(a: Term, b: Term): Term {
    return a === b || b === INFINITY ? a : a === INFINITY ? b : this.plain(Op.Min, a, b);
  }

  pow(base: Term, exponent: Term): Term {
    if (this.isConstant(base) && this.isConstant(exponent)) return this.plain(Op.Pow, base, exponent);
    const power = this.valueOf(exponent);
    if (power === 0) return ONE;
    if (power === 0.5) return this.sqrt(base);
    if (power === -0.5 || (Number.isInteger(power) && Math.abs(power) <= LARGEST_UNROLLED_POWER)) {
      if (power < 0) return this.div(ONE, this.pow(base, this.constant(-power)));
      const even = this.square(this.pow(base, this.constant(power >> 1)));
      return power & 1 ? this.mul(even, base) : even;
    }
    if (this.has(base, Fact.Positive)) return this.exp(this.mul(exponent, this.log(base)));
    return this.plain(Op.Pow, base, exponent);
  }

  less(a: Term, b: Term): Term {
    return this.valueOf(a) <= 0 && this.has(b, Fact.Positive) ? ONE : this.plain(Op.Less, a, b);
  }

  lessEq(a: Term, b: Term): Term {
    if (a === MINUS_INFINITY || b === INFINITY) return ONE;
    if (this.valueOf(a) <= 0 && this.has(b, Fact.NonNegative)) return ONE;
    if (this.valueOf(b) >= 1 && this.has(a, Fact.AtMostOne)) return ONE;
    return this.plain(Op.LessEq, a, b);
  }

  gate(a: Term, b: Term): Term {
    return this.isConstant(a) || Number.isFinite(this.valueOf(b)) ? this.mul(a, b) : this.plain(Op.Gate, a, b);
  }

  when(condition: Term, then: Term, otherwise: Term): Term {
    if (then === otherwise) return then;
    if (this.isConstant(condition)) return condition === ZERO ? otherwise : then;
    return this.plain(Op.If, condition, then, otherwise);
  }

  /** 1 if every condition holds, else 0. */
  all(conditions: readonly Term[]): Term {
    return conditions.reduce((both, condition) => (both === condition ? both : this.mul(both, condition)), ONE);
  }

  /** A log density that only rules values out. */
  barrier(condition: Term): Term {
    return this.when(condition, ZERO, MINUS_INFINITY);
  }

  sum(operands: readonly Term[]): Term {
    let constant = 0;
    const terms: Term[] = [];
    for (const operand of operands) {
      if (this.isConstant(operand)) constant += this.valueOf(operand);
      else terms.push(operand);
    }
    if (constant === -Infinity) return MINUS_INFINITY;
    if (constant !== 0) terms.push(this.constant(constant));
    if (terms.length > LONGEST_UNROLLED_SUM) return this.noted(this.internList(Op.Sum, terms));
    return terms.reduce((total, term) => this.add(total, term), ZERO);
  }

  dot(a: readonly Term[], b: readonly Term[]): Term {
    return this.sum(a.map((term, i) => this.mul(term, b[i])));
  }

  /** `options[index - 1]`. */
  pick(index: Term, options: readonly Term[]): Term {
    if (this.isConstant(index)) return options[this.valueOf(index) - 1] ?? INVALID;
    return this.noted(this.internList(Op.Pick, [index, ...options]));
  }

  block(spec: BlockSpec, operands: readonly Term[]): Term[] {
    const block = this.internList(Op.Block, operands, spec);
    return Array.from({ length: outputCount(spec) }, (_, offset) => this.output(block, offset));
  }

  private readonly foldedBlocks = new Map<Term, Float64Array>();

  private output(block: Term, offset: number): Term {
    if (this.sources[block] !== 0) return this.intern(Op.Output, block, offset, 0);
    let values = this.foldedBlocks.get(block);
    if (!values) {
      values = runBlockOnce(
        this.spec(block),
        this.list(block).map((term) => this.valueOf(term)),
      );
      this.foldedBlocks.set(block, values);
    }
    return this.constant(values[offset]);
  }

  private noted(term: Term): Term {
    if (term === this.size - 1) this.facts[term] = factsOfTerm(this, term);
    return term;
  }
}
