// Walks over terms. Nothing here recurses, since a series of 30,000 steps is a chain as deep.
import type { Algebra } from './algebra';
import { type Dag, grown, Source, type Term } from './dag';
import { Op } from './ops';

/** A map from terms to integers that is emptied in constant time. */
export class TermMap {
  private stamps = new Int32Array(0);
  private values = new Int32Array(0);
  private stamp = 1;

  has(term: Term): boolean {
    return term < this.stamps.length && this.stamps[term] === this.stamp;
  }

  get(term: Term): number {
    return this.values[term];
  }

  set(term: Term, value: number): void {
    if (term >= this.stamps.length) {
      const length = Math.max(1024, term + 1 + (term >> 1));
      this.stamps = grown(this.stamps, length);
      this.values = grown(this.values, length);
    }
    this.stamps[term] = this.stamp;
    this.values[term] = value;
  }

  clear(): void {
    this.stamp++;
  }
}

/** The roots and all beneath them that depend on `within`, in ascending order. */
export function cone(dag: Dag, roots: Iterable<Term>, within: Source = Source.Any): Int32Array {
  const { sources } = dag;
  const reached = new Uint8Array(dag.size);
  for (const root of roots) reached[root] = 1;
  let count = 0;
  for (let term = dag.size - 1; term >= 0; term--) {
    if (!reached[term]) continue;
    if (!(sources[term] & within)) {
      reached[term] = 0;
      continue;
    }
    count++;
    for (let i = dag.operandCount(term) - 1; i >= 0; i--) reached[dag.operand(term, i)] = 1;
  }
  const terms = new Int32Array(count);
  for (let term = 0, at = 0; at < count; term++) if (reached[term]) terms[at++] = term;
  return terms;
}

/** A typed array's own `filter` is many times slower. */
export function picked(terms: Int32Array, picks: (term: Term) => boolean): Int32Array {
  const kept = new Int32Array(terms.length);
  let count = 0;
  for (let i = 0; i < terms.length; i++) if (picks(terms[i])) kept[count++] = terms[i];
  return kept.subarray(0, count);
}

export function inputsBeneath(dag: Dag, roots: Iterable<Term>, within: Source = Source.Any): Term[] {
  return Array.from(picked(cone(dag, roots, within), (term) => dag.op(term) === Op.Input));
}

/** Finds the inputs beneath single terms, at a cost that does not grow with the size of the store. */
export class Scopes {
  /** How many terms have been visited, as a measure of work. */
  work = 0;
  private readonly seen = new TermMap();

  constructor(
    private readonly dag: Dag,
    private readonly within: Source,
  ) {}

  of(root: Term): Term[] {
    const { dag, seen } = this;
    seen.clear();
    const inputs: Term[] = [];
    const pending = [root];
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      if (!dag.dependsOn(term, this.within) || seen.has(term)) continue;
      seen.set(term, 1);
      this.work++;
      if (dag.op(term) === Op.Input) inputs.push(term);
      for (let i = dag.operandCount(term) - 1; i >= 0; i--) pending.push(dag.operand(term, i));
    }
    return inputs;
  }
}

/** Replaces terms by others wherever they occur. Only terms that depend on `within` are looked into. */
export class Substitution {
  /** How many terms have been rebuilt, as a measure of work. */
  work = 0;
  private readonly results = new TermMap();
  private readonly pending: Term[] = [];

  constructor(
    private readonly algebra: Algebra,
    private readonly within: Source = Source.Any,
  ) {}

  set(term: Term, replacement: Term): void {
    this.results.set(term, replacement);
  }

  clear(): void {
    this.results.clear();
  }

  readonly apply = (root: Term): Term => {
    const { algebra, pending } = this;
    if (this.isOpen(root)) pending.push(root);
    while (pending.length > 0) {
      const term = pending[pending.length - 1];
      const before = pending.length;
      let changed = false;
      if (this.isOpen(term)) {
        for (let i = algebra.operandCount(term) - 1; i >= 0; i--) {
          const operand = algebra.operand(term, i);
          if (this.isOpen(operand)) pending.push(operand);
          else changed ||= this.known(operand) !== operand;
        }
        if (pending.length > before) continue;
        this.results.set(term, changed ? algebra.rebuild(term, this.known) : term);
        this.work++;
      }
      pending.pop();
    }
    return this.known(root);
  };

  private isOpen(term: Term): boolean {
    return this.algebra.dependsOn(term, this.within) && !this.results.has(term);
  }

  private readonly known = (term: Term): Term => (this.results.has(term) ? this.results.get(term) : term);
}

/** For each of `terms`, those among them that have it as an operand. */
export class Users {
  private readonly starts: Int32Array;
  private readonly users: Int32Array;

  constructor(dag: Dag, terms: Int32Array) {
    const starts = (this.starts = new Int32Array(dag.size + 2));
    for (const term of terms) for (let i = dag.operandCount(term) - 1; i >= 0; i--) starts[dag.operand(term, i) + 2]++;
    for (let term = 2; term < starts.length; term++) starts[term] += starts[term - 1];
    this.users = new Int32Array(starts[starts.length - 1]);
    for (const term of terms) {
      for (let i = dag.operandCount(term) - 1; i >= 0; i--) this.users[starts[dag.operand(term, i) + 1]++] = term;
    }
  }

  count(term: Term): number {
    return this.starts[term + 1] - this.starts[term];
  }

  private readonly seen = new TermMap();

  /** The inputs and all that depends on them, in ascending order. */
  downstream(inputs: readonly Term[]): Int32Array {
    const { seen, starts, users } = this;
    seen.clear();
    const found = [...inputs];
    for (const term of found) {
      for (let at = starts[term]; at < starts[term + 1]; at++) {
        if (seen.has(users[at])) continue;
        seen.set(users[at], 1);
        found.push(users[at]);
      }
    }
    return Int32Array.from(found).sort();
  }
}
