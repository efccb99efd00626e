// The store of terms. Equal terms are one term, which hoists all that time steps, clones and histories share.
import type { BlockSpec } from './block-spec';
import { arity, Op, VARIADIC } from './ops';

/** An index into a Dag. A term's operands are smaller than it. */
export type Term = number;

/** What a term's value depends on, as bits. */
export const enum Source {
  None = 0,
  /** Set in warm-up: anchors of the Laplace fit and the prior's weight. */
  Tuning = 1,
  /** Parameters, which all clones share. */
  Shared = 2,
  /** Unknowns of which each clone has its own. */
  Latent = 4,
  /** Fresh random numbers for each recorded draw. */
  Noise = 8,
  /** Given together with Shared or Latent. */
  Discrete = 16,
  /** The states and the time inside a differential equation. */
  Ode = 32,
  Any = 63,
}

export function grown<T extends Uint8Array | Int32Array | Float64Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

const FIRST_CAPACITY = 4096;
const LONGEST_CHAIN = 6;

export class Dag {
  size = 0;
  ops = new Uint8Array(FIRST_CAPACITY);
  sources = new Uint8Array(FIRST_CAPACITY);
  /** What is known of each term's sign and range; see `facts.ts`. */
  facts = new Uint8Array(FIRST_CAPACITY);
  /** Three for each term: its operands, or the index of its number, its list and its block. */
  private fields = new Int32Array(3 * FIRST_CAPACITY);
  /**
   * Two for each term: the first of the terms whose newest operand it is, and the next such term after itself.
   * A term is mostly looked up soon after that operand is made, so this stays in the cache where a hash table would not.
   */
  private chains = new Int32Array(2 * FIRST_CAPACITY);
  /** A hash table of the terms that no chain has room for. */
  private table = new Int32Array(FIRST_CAPACITY);
  private tableCount = 0;
  private readonly numbers: number[] = [];
  private readonly constants = new Map<number, Term>();
  private readonly lists: (readonly Term[])[] = [];
  private readonly listsByHash = new Map<number, number[]>();
  private readonly specs: BlockSpec[] = [];
  private readonly specsByText = new Map<string, number>();

  op(term: Term): Op {
    return this.ops[term];
  }

  first(term: Term): Term {
    return this.fields[3 * term];
  }

  second(term: Term): Term {
    return this.fields[3 * term + 1];
  }

  third(term: Term): Term {
    return this.fields[3 * term + 2];
  }

  operandCount(term: Term): number {
    const count = arity(this.op(term));
    return count === VARIADIC ? this.list(term).length : count;
  }

  operand(term: Term, position: number): Term {
    return this.op(term) >= Op.Sum ? this.list(term)[position] : this.fields[3 * term + position];
  }

  /** The operands of a Sum, Pick or Block. */
  list(term: Term): readonly Term[] {
    return this.lists[this.first(term)];
  }

  spec(block: Term): BlockSpec {
    return this.specs[this.second(block)];
  }

  isConstant(term: Term): boolean {
    return this.op(term) === Op.Constant;
  }

  /** NaN unless the term is a constant. */
  valueOf(term: Term): number {
    return this.isConstant(term) ? this.numbers[this.first(term)] : NaN;
  }

  dependsOn(term: Term, source: Source): boolean {
    return (this.sources[term] & source) !== 0;
  }

  input(source: Source): Term {
    return this.append(Op.Input, 0, 0, 0, source);
  }

  protected internConstant(value: number): Term {
    let term = this.constants.get(value);
    if (term === undefined) {
      term = this.append(Op.Constant, this.numbers.push(value + 0) - 1, 0, 0, Source.None);
      this.constants.set(value, term);
    }
    return term;
  }

  protected intern(op: Op, a: number, b: number, c: number): Term {
    const { chains, table, sources } = this;
    const count = arity(op);
    const newest = count === VARIADIC ? 0 : op === Op.Output ? a : Math.max(a, b, c);
    let length = 0;
    for (let term = chains[2 * newest]; term !== 0; term = chains[2 * term + 1], length++)
      if (this.matches(term, op, a, b, c)) return term;
    const mask = table.length - 1;
    if (length === LONGEST_CHAIN)
      for (let at = hash(op, a, b, c) & mask; table[at] !== 0; at = (at + 1) & mask)
        if (this.matches(table[at], op, a, b, c)) return table[at];
    let source = 0;
    if (count === VARIADIC) for (const operand of this.lists[a]) source |= sources[operand];
    else source = sources[a] | (count > 1 ? sources[b] : 0) | (count > 2 ? sources[c] : 0);
    const term = this.append(op, a, b, c, source);
    if (length === LONGEST_CHAIN) this.addToTable(term);
    else {
      this.chains[2 * term + 1] = this.chains[2 * newest];
      this.chains[2 * newest] = term;
    }
    return term;
  }

  private matches(term: Term, op: Op, a: number, b: number, c: number): boolean {
    const { fields } = this;
    return fields[3 * term] === a && fields[3 * term + 1] === b && this.op(term) === op && fields[3 * term + 2] === c;
  }

  protected internList(op: Op, operands: readonly Term[], spec?: BlockSpec): Term {
    let key = operands.length;
    for (const operand of operands) key = hash(op, key, operand, 0) >> 2;
    const bucket = this.listsByHash.get(key) ?? [];
    let list = bucket.find((id) => sameTerms(this.lists[id], operands));
    if (list === undefined) {
      list = this.lists.push(operands) - 1;
      this.listsByHash.set(key, [...bucket, list]);
    }
    return this.intern(op, list, spec ? this.internSpec(spec) : 0, 0);
  }

  private internSpec(spec: BlockSpec): number {
    const text = JSON.stringify(spec);
    let id = this.specsByText.get(text);
    if (id === undefined) this.specsByText.set(text, (id = this.specs.push(spec) - 1));
    return id;
  }

  private append(op: Op, a: number, b: number, c: number, source: number): Term {
    if (this.size === this.ops.length) this.grow();
    const term = this.size++;
    this.ops[term] = op;
    this.sources[term] = source;
    this.fields[3 * term] = a;
    this.fields[3 * term + 1] = b;
    this.fields[3 * term + 2] = c;
    return term;
  }

  private grow(): void {
    const capacity = (this.size < 1 << 20 ? 4 : 2) * this.size;
    this.ops = grown(this.ops, capacity);
    this.sources = grown(this.sources, capacity);
    this.facts = grown(this.facts, capacity);
    this.fields = grown(this.fields, 3 * capacity);
    this.chains = grown(this.chains, 2 * capacity);
  }

  private addToTable(term: Term): void {
    const old = this.table;
    if (2 * ++this.tableCount > old.length) {
      this.table = new Int32Array(4 * old.length);
      for (let at = 0; at < old.length; at++) if (old[at] !== 0) this.enter(old[at]);
    }
    this.enter(term);
  }

  private enter(term: Term): void {
    const mask = this.table.length - 1;
    let at = hash(this.op(term), this.first(term), this.second(term), this.third(term)) & mask;
    while (this.table[at] !== 0) at = (at + 1) & mask;
    this.table[at] = term;
  }
}

function hash(op: number, a: number, b: number, c: number): number {
  const mixed =
    Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca77) + Math.imul(c, 0xc2b2ae3d) + Math.imul(op, 0x27d4eb2f);
  return mixed ^ (mixed >>> 15);
}

function sameTerms(a: readonly Term[], b: readonly Term[]): boolean {
  return a.length === b.length && a.every((term, i) => term === b[i]);
}
