// Turns a graph's expressions into terms, each once and only when asked for.
import { operandsOf } from '../../language/graph/dependencies';
import {
  type Expr,
  type ExprId,
  type Graph,
  type OdeSolution,
  type Operand,
  type StochasticNode,
  UNDEFINED,
} from '../../language/graph/graph';
import { Algebra, INFINITY, INVALID, MINUS_INFINITY } from '../algebra/algebra';
import { Source, type Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { recordTape } from '../algebra/tape';
import { densityOf, distributionBlock } from './density';
import type { Interval } from './family';
import { FUNCTION_TERMS, JUMPING } from './functions';
import { logDeterminant } from './gaussian';
import type { TermArray } from './piece';

const UNSEEN = -1;

export class Expressions {
  readonly algebra = new Algebra();
  /** Terms in which something that has been lowered is not continuous. */
  readonly jumps: Term[] = [];
  private readonly terms: Int32Array;
  private readonly arrays = new Map<ExprId, readonly Term[]>();
  /** The time, then the states. */
  private readonly odeInputs: Term[] = [];

  constructor(readonly graph: Graph) {
    this.terms = new Int32Array(graph.expressions.length).fill(UNSEEN);
  }

  /** An unknown is defined before anything that reads it is lowered. */
  define(unknown: ExprId, term: Term): void {
    this.terms[unknown] = term;
  }

  /** The term of a constant or of a defined unknown. */
  known(element: ExprId): Term | undefined {
    return this.terms[element] === UNSEEN && this.graph.expressions[element].kind === 'unknown'
      ? undefined
      : this.term(element);
  }

  readonly term = (root: ExprId): Term => {
    const { terms, graph } = this;
    if (root === UNDEFINED) return INVALID;
    if (terms[root] !== UNSEEN) return terms[root];
    const pending = [root];
    while (pending.length > 0) {
      const id = pending[pending.length - 1];
      const before = pending.length;
      if (terms[id] === UNSEEN) {
        for (const operand of operandsOf(graph.expressions[id])) if (terms[operand] === UNSEEN) pending.push(operand);
        if (pending.length > before) continue;
        terms[id] = this.lower(id, graph.expressions[id]);
      }
      pending.pop();
    }
    return terms[root];
  };

  readonly array = ({ dims, elements }: Operand): TermArray => ({ dims, terms: elements.map(this.term) });

  boundsOf({ bounds }: StochasticNode): Interval {
    return [
      bounds?.lower === undefined ? MINUS_INFINITY : this.term(bounds.lower),
      bounds?.upper === undefined ? INFINITY : this.term(bounds.upper),
    ];
  }

  private lower(id: ExprId, expr: Expr): Term {
    const g = this.algebra;
    switch (expr.kind) {
      case 'constant':
        return g.constant(expr.value);
      case 'unknown':
        throw new Error('An unknown was read before its node.');
      case 'call': {
        const args = expr.args.map(this.term);
        for (let i = JUMPING.get(expr.fn) ?? 0; i > 0; i--) this.jumps.push(args[i - 1]);
        return FUNCTION_TERMS[expr.fn](g, args);
      }
      case 'select':
        return g.pick(this.term(expr.index), expr.options.map(this.term));
      case 'distribution-call':
        return this.distributionCall(expr);
      case 'element':
        return this.arrays.get(expr.of)?.[expr.offset] ?? INVALID;
      case 'ode-time':
        return this.odeInput(0);
      case 'ode-state':
        return this.odeInput(1 + expr.offset);
      case 'array-call':
      case 'ode':
        this.arrays.set(id, expr.kind === 'ode' ? this.odeSolution(expr) : this.arrayCall(expr));
        return INVALID;
    }
  }

  private distributionCall({ form, distribution, args }: Expr & { kind: 'distribution-call' }): Term {
    const g = this.algebra;
    const [value, ...params] = args.map(this.array);
    if (form === 'logdensity') return densityOf(g, distribution, value, params).log;
    if (form === 'cdf' && distribution === 'dnorm') {
      return g.plain(Op.Phi, g.mul(g.sub(value.terms[0], params[0].terms[0]), g.sqrt(params[1].terms[0])));
    }
    return distributionBlock(g, form, distribution, [value, ...params]);
  }

  private arrayCall({ fn, args, dims }: Expr & { kind: 'array-call' }): Term[] {
    const operands = args.flatMap((arg) => this.array(arg).terms);
    if (fn === 'logdet') return [logDeterminant(this.algebra, operands)];
    if (fn === 'order' || fn === 'rank') for (const operand of operands) this.jumps.push(operand);
    const outputs = dims.reduce((product, extent) => product * extent, 1);
    return this.algebra.block({ kind: 'function', fn, shapes: args.map((arg) => arg.dims), outputs }, operands);
  }

  private odeInput(position: number): Term {
    return (this.odeInputs[position] ??= this.algebra.input(Source.Ode));
  }

  private odeSolution({ initial, times, derivatives, origin, tolerance }: OdeSolution): Term[] {
    const variables = [...initial.map((_, i) => this.odeInput(1 + i)), this.odeInput(0)];
    const { tape, outside } = recordTape(this.algebra, variables, derivatives.map(this.term));
    const operands = [...[...initial, ...times, origin].map(this.term), ...outside];
    return this.algebra.block({ kind: 'ode', system: tape, times: times.length, tolerance }, operands);
  }
}
