// Fuses terms into statements: a term that is used once is computed where it is used, and never stored.
import { type Dag, grown, type Term } from '../algebra/dag';
import { arity, isCommutative, Op } from '../algebra/ops';
import { cone } from '../algebra/traverse';
import { LEAF, type ShapeId, Shapes } from './shapes';

/** Smaller trees are tried in turn while the code would be slow to compile. */
const TREE_SIZES = [24, 10, 4, 1];
const LARGEST_CODE = 4000;

export class Statements {
  /** The terms that have a place in memory and are no constants, in ascending order. */
  readonly stored: Int32Array;
  shapes = new Shapes();
  /** The shapes of whole statements. */
  used = new Set<ShapeId>();
  /** A statement reads `leaves[starts[statement]]` to `leaves[starts[statement + 1] - 1]`, in its shape's order. */
  readonly starts: Int32Array;
  leaves: Int32Array;
  private leafCount = 0;
  private readonly shapeIds: Uint16Array;
  private isStored: Uint8Array;

  constructor(
    private readonly dag: Dag,
    roots: readonly Term[],
  ) {
    const terms = cone(dag, roots);
    const needed = (this.isStored = mustBeStored(dag, terms, roots));
    this.shapeIds = new Uint16Array(dag.size);
    for (const size of TREE_SIZES) {
      this.isStored = needed.slice();
      if (this.fuse(terms, size)) break;
    }
    this.starts = new Int32Array(dag.size + 1);
    this.leaves = new Int32Array(2 * terms.length + 16);
    let count = 0;
    for (let term = 0, at = 0; term < dag.size; term++) {
      if (terms[at] === term && this.isStored[terms[at++]]) this.pushLeaves((terms[count++] = term));
      this.starts[term + 1] = this.leafCount;
    }
    this.stored = terms.subarray(0, count);
  }

  shapeOf(statement: Term): ShapeId {
    return this.shapeIds[statement];
  }

  private pushLeaves(statement: Term): void {
    const { dag } = this;
    const op = dag.op(statement);
    const count = dag.operandCount(statement);
    const swapped = isCommutative(op) && this.seenAs(dag.first(statement)) < this.seenAs(dag.second(statement));
    for (let i = 0; i < count; i++) {
      const operand = dag.operand(statement, swapped ? 1 - i : i);
      if (this.seenAs(operand) !== LEAF) this.pushLeaves(operand);
      else {
        if (this.leafCount === this.leaves.length) this.leaves = grown(this.leaves, 2 * this.leafCount);
        this.leaves[this.leafCount++] = operand;
      }
    }
  }

  private seenAs(operand: Term): ShapeId {
    return this.isStored[operand] ? LEAF : this.shapeIds[operand];
  }

  private fuse(terms: Int32Array, largestTree: number): boolean {
    const { dag, isStored, shapeIds } = this;
    const shapes = (this.shapes = new Shapes());
    for (const term of terms) {
      const op = dag.op(term);
      if (!isFusible(op)) continue;
      if (shapes.isFull) return false;
      const count = arity(op);
      const a = this.seenAs(dag.first(term));
      const b = count > 1 ? this.seenAs(dag.second(term)) : LEAF;
      const c = count > 2 ? this.seenAs(dag.third(term)) : LEAF;
      shapeIds[term] = a < b && isCommutative(op) ? shapes.of(op, b, a, c) : shapes.of(op, a, b, c);
      if (shapes.all[shapeIds[term]].size > largestTree) isStored[term] = 1;
    }
    const isUsed = new Uint8Array(shapes.all.length);
    for (const term of terms) if (isStored[term]) isUsed[shapeIds[term]] = 1;
    this.used = new Set([...isUsed.keys()].filter((id) => isUsed[id] && id !== LEAF));
    return [...this.used].reduce((size, id) => size + shapes.all[id].size, 0) <= LARGEST_CODE;
  }
}

function isFusible(op: Op): boolean {
  return op > Op.Input && op < Op.Sum && op !== Op.Output;
}

/** A term that depends on less than its user is stored too, so that it is recomputed only when it changes. */
function mustBeStored(dag: Dag, terms: Int32Array, roots: readonly Term[]): Uint8Array {
  const stored = new Uint8Array(dag.size);
  const used = new Uint8Array(dag.size);
  for (const root of roots) stored[root] = 1;
  for (const term of terms) {
    const fusible = isFusible(dag.op(term));
    if (!fusible) stored[term] = 1;
    for (let i = dag.operandCount(term) - 1; i >= 0; i--) {
      const operand = dag.operand(term, i);
      if (used[operand] || !fusible || dag.sources[operand] !== dag.sources[term]) stored[operand] = 1;
      used[operand] = 1;
    }
  }
  return stored;
}
