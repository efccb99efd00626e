// Evaluates terms one at a time, for the search for starting values, which is over before generated code would pay.
import type { Random } from '../random/random';
import { runBlockOnce } from './block-functions';
import { type Dag, grown, type Term } from './dag';
import { applyOp, Op } from './ops';

export class Interpreter {
  private values = new Float64Array(0);
  private known = new Uint8Array(0);
  private readonly blocks = new Map<Term, Float64Array>();
  private readonly pending: Term[] = [];

  /** `unset` gives the value of an input that has not been set. */
  constructor(
    private readonly dag: Dag,
    private readonly unset: (input: Term) => number = () => NaN,
    private readonly random?: Random,
  ) {}

  /** Terms that depend on the input keep their old values until they are forgotten. */
  set(input: Term, value: number): void {
    this.makeRoom();
    this.values[input] = value;
    this.known[input] = 1;
  }

  forget(terms?: Iterable<Term>): void {
    if (terms) for (const term of terms) this.known[term] = 0;
    else this.known.fill(0);
  }

  value(root: Term): number {
    this.makeRoom();
    const { dag, known, pending } = this;
    if (!known[root]) pending.push(root);
    while (pending.length > 0) {
      const term = pending[pending.length - 1];
      const before = pending.length;
      if (!known[term]) {
        for (let i = dag.operandCount(term) - 1; i >= 0; i--)
          if (!known[dag.operand(term, i)]) pending.push(dag.operand(term, i));
        if (pending.length > before) continue;
        this.values[term] = this.compute(term);
        known[term] = 1;
      }
      pending.pop();
    }
    return this.values[root];
  }

  private compute(term: Term): number {
    const { dag, values } = this;
    const op = dag.op(term);
    switch (op) {
      case Op.Constant:
        return dag.valueOf(term);
      case Op.Input:
        return this.unset(term);
      case Op.Output:
        return this.blocks.get(dag.first(term))?.[dag.second(term)] ?? NaN;
      case Op.Sum:
        return dag.list(term).reduce((total, operand) => total + values[operand], 0);
      case Op.Pick: {
        const index = values[dag.operand(term, 0)];
        return Number.isInteger(index) && index >= 1 && index < dag.operandCount(term)
          ? values[dag.operand(term, index)]
          : NaN;
      }
      case Op.Block:
        this.blocks.set(
          term,
          runBlockOnce(
            dag.spec(term),
            dag.list(term).map((operand) => values[operand]),
            this.random,
          ),
        );
        return 0;
      default:
        return applyOp(op, values[dag.first(term)], values[dag.second(term)], values[dag.third(term)]);
    }
  }

  private makeRoom(): void {
    if (this.values.length >= this.dag.size) return;
    const length = this.dag.size + (this.dag.size >> 3) + 256;
    this.values = grown(this.values, length);
    this.known = grown(this.known, length);
  }
}
