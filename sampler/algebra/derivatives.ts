// Symbolic derivatives: reverse mode for gradients, forward mode for sparse Jacobians. Both give terms.
import { type Algebra, ONE, ZERO } from './algebra';
import { outputCount } from './block-spec';
import { Source, type Term } from './dag';
import { Op } from './ops';
import { cone } from './traverse';

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** The derivative of `term` by its operand at `position`, for operations that do not choose among operands. */
function partial(g: Algebra, term: Term, position: number): Term {
  const a = g.first(term);
  const b = g.second(term);
  const logNormalDensity = (z: Term): Term => g.shift(g.scale(-0.5, g.square(z)), -LOG_ROOT_TWO_PI);
  switch (g.op(term)) {
    case Op.Add:
    case Op.Sum:
      return ONE;
    case Op.Sub:
      return position === 0 ? ONE : g.constant(-1);
    case Op.Neg:
      return g.constant(-1);
    case Op.Mul:
    case Op.Gate:
      return position === 0 ? b : a;
    case Op.Div:
      return position === 0 ? g.div(ONE, b) : g.neg(g.mul(term, g.div(ONE, b)));
    case Op.Square:
      return g.scale(2, a);
    case Op.Abs:
      return g.when(g.less(a, ZERO), g.constant(-1), ONE);
    case Op.Sqrt:
      return g.div(g.constant(0.5), term);
    case Op.Exp:
      return term;
    case Op.Log:
      return g.div(ONE, a);
    case Op.Log1p:
      return g.div(ONE, g.add(ONE, a));
    case Op.Logistic:
      return g.mul(term, g.sub(ONE, term));
    case Op.Softplus:
      return g.logistic(a);
    case Op.LogGamma:
      return g.plain(Op.Digamma, a);
    case Op.Digamma:
      return g.plain(Op.Trigamma, a);
    case Op.Trigamma:
      return tetragamma(g, a);
    case Op.Phi:
      return g.exp(logNormalDensity(a));
    case Op.LogPhi:
      return g.exp(g.sub(logNormalDensity(a), term));
    case Op.Probit:
      return g.exp(g.neg(logNormalDensity(term)));
    case Op.Sin:
      return g.plain(Op.Cos, a);
    case Op.Cos:
      return g.neg(g.plain(Op.Sin, a));
    case Op.Asin:
      return g.div(ONE, g.sqrt(g.sub(ONE, g.square(a))));
    case Op.Atan:
      return g.div(ONE, g.add(ONE, g.square(a)));
    case Op.Tanh:
      return g.sub(ONE, g.square(term));
    case Op.Asinh:
      return g.div(ONE, g.sqrt(g.add(ONE, g.square(a))));
    case Op.Pow:
      return position === 0 ? g.mul(b, g.pow(a, g.shift(b, -1))) : g.gate(term, g.log(a));
    default:
      return ZERO;
  }
}

function tetragamma(g: Algebra, x: Term): Term {
  const step = 1e-5;
  const rise = g.sub(g.plain(Op.Trigamma, g.scale(1 + step, x)), g.plain(Op.Trigamma, g.scale(1 - step, x)));
  return g.div(rise, g.scale(2 * step, x));
}

/** For operations that pass on one of their operands: `value` if the one at `position` is passed on, else 0. */
function whereChosen(g: Algebra, term: Term, position: number, value: Term): Term | undefined {
  const op = g.op(term);
  if (op === Op.Min || op === Op.Max) {
    const firstChosen = g.plain(Op.Equal, term, g.first(term));
    return position === 0 ? g.when(firstChosen, value, ZERO) : g.when(firstChosen, ZERO, value);
  }
  if (op !== Op.If && op !== Op.Pick) return undefined;
  if (position === 0) return ZERO;
  if (op === Op.Pick) return g.when(g.plain(Op.Equal, g.operand(term, 0), g.constant(position)), value, ZERO);
  return position === 1 ? g.when(g.first(term), value, ZERO) : g.when(g.first(term), ZERO, value);
}

/** Marks the terms of a cone that depend on any of `inputs`. */
export function activeTerms(g: Algebra, terms: Int32Array, inputs: Iterable<Term>): Uint8Array {
  const active = new Uint8Array(g.size);
  for (const input of inputs) active[input] = 1;
  for (const term of terms) {
    for (let i = g.operandCount(term) - 1; i >= 0 && !active[term]; i--) active[term] = active[g.operand(term, i)];
  }
  return active;
}

/** The adjoints of a block's active operands, from those of its outputs. */
function throughBlock(
  g: Algebra,
  block: Term,
  adjoints: readonly Term[],
  isActive: (term: Term) => boolean,
): Map<number, Term> {
  const operands = g.list(block);
  const active = [...operands.keys()].filter((position) => isActive(operands[position]));
  const results = g.block({ kind: 'adjoint', of: g.spec(block), active }, [...operands, ...adjoints]);
  return new Map(active.map((position, i) => [position, results[i]]));
}

export function gradient(g: Algebra, root: Term, inputs: readonly Term[]): Term[] {
  const terms = cone(
    g,
    [root],
    inputs.reduce((all, input) => all | g.sources[input], Source.None),
  );
  const active = activeTerms(g, terms, inputs);
  // Contributions to each adjoint, as linked lists in flat arrays.
  const heads = new Int32Array(g.size);
  const links = [0, 0];
  // A term reached only through untaken branches may be NaN, and its zero adjoint must then stay zero.
  const certain = new Uint8Array(g.size);
  const blockAdjoints = new Map<Term, Term[]>();

  const contribute = (term: Term, value: Term, isCertain: boolean): void => {
    if (value === ZERO) return;
    heads[term] = links.push(value, heads[term]) - 2;
    if (isCertain) certain[term] = 1;
  };
  const adjointOf = (term: Term): Term => {
    if (links[heads[term] + 1] === 0) return links[heads[term]];
    const parts: Term[] = [];
    for (let link = heads[term]; link !== 0; link = links[link + 1]) parts.push(links[link]);
    return g.sum(parts);
  };

  contribute(root, ONE, true);
  for (let at = terms.length - 1; at >= 0; at--) {
    const term = terms[at];
    const op = g.op(term);
    if (!active[term] || op === Op.Input) continue;
    if (op === Op.Block) {
      const adjoints = blockAdjoints.get(term);
      if (!adjoints) continue;
      for (const [position, value] of throughBlock(g, term, adjoints, (operand) => active[operand] === 1)) {
        contribute(g.operand(term, position), value, false);
      }
      continue;
    }
    const adjoint = adjointOf(term);
    if (adjoint === ZERO) continue;
    if (op === Op.Output) {
      const block = g.first(term);
      const adjoints = blockAdjoints.get(block) ?? new Array<Term>(outputCount(g.spec(block))).fill(ZERO);
      adjoints[g.second(term)] = adjoint;
      blockAdjoints.set(block, adjoints);
      continue;
    }
    for (let i = g.operandCount(term) - 1; i >= 0; i--) {
      const operand = g.operand(term, i);
      if (!active[operand]) continue;
      const chosen = whereChosen(g, term, i, adjoint);
      if (chosen !== undefined) contribute(operand, chosen, false);
      else if (certain[term]) contribute(operand, g.mul(adjoint, partial(g, term, i)), op !== Op.Gate);
      else contribute(operand, g.gate(adjoint, partial(g, term, i)), false);
    }
  }
  return inputs.map(adjointOf);
}

/** A term's derivatives by the inputs on which it depends. */
export type Slopes = ReadonlyMap<Term, Term>;

const FLAT: Slopes = new Map();

/** Forward-mode derivatives by a set of inputs, remembered for every term on the way. */
export class Jacobian {
  private readonly known = new Map<Term, Slopes>();
  private readonly within: Source;

  constructor(
    private readonly algebra: Algebra,
    inputs: readonly Term[],
  ) {
    for (const input of inputs) this.known.set(input, new Map([[input, ONE]]));
    this.within = inputs.reduce((all, input) => all | algebra.sources[input], Source.None);
  }

  of(root: Term): Slopes {
    const g = this.algebra;
    const pending = [root];
    while (pending.length > 0) {
      const term = pending[pending.length - 1];
      const before = pending.length;
      if (this.isOpen(term)) {
        for (let i = g.operandCount(term) - 1; i >= 0; i--)
          if (this.isOpen(g.operand(term, i))) pending.push(g.operand(term, i));
        if (pending.length > before) continue;
        this.known.set(term, this.chainRule(term));
      }
      pending.pop();
    }
    return this.slopes(root);
  }

  private isOpen(term: Term): boolean {
    return this.algebra.dependsOn(term, this.within) && !this.known.has(term);
  }

  private slopes(term: Term): Slopes {
    return this.known.get(term) ?? FLAT;
  }

  private chainRule(term: Term): Slopes {
    const g = this.algebra;
    if (g.op(term) === Op.Block) return FLAT;
    const result = new Map<Term, Term>();
    const accumulate = (operand: Term, through: (slope: Term) => Term): void => {
      for (const [input, slope] of this.slopes(operand)) {
        const value = through(slope);
        if (value !== ZERO) result.set(input, g.add(result.get(input) ?? ZERO, value));
      }
    };
    if (g.op(term) === Op.Output) {
      const block = g.first(term);
      const unit = Array.from({ length: outputCount(g.spec(block)) }, (_, i) => (i === g.second(term) ? ONE : ZERO));
      for (const [position, factor] of throughBlock(g, block, unit, (operand) => this.slopes(operand).size > 0)) {
        accumulate(g.operand(block, position), (slope) => g.mul(factor, slope));
      }
    } else {
      for (let i = 0; i < g.operandCount(term); i++) {
        accumulate(g.operand(term, i), (slope) => whereChosen(g, term, i, slope) ?? g.mul(partial(g, term, i), slope));
      }
    }
    return result.size > 0 ? result : FLAT;
  }
}
