// Gives terms their places in memory, and turns sets of them into routines.
import { ZERO } from '../algebra/algebra';
import { blockCost, outputCount } from '../algebra/block-spec';
import { type Dag, Source, type Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { picked, TermMap } from '../algebra/traverse';
import type { BlockCall, Program, Routine } from './machine';
import { Instruction, moduleBytes } from './module';
import { type Dependencies, schedule } from './schedule';
import { Statements } from './statements';
import { TABLE_BYTES, writeTable } from './vector-math';
import { WordList } from './word-list';

const DISPATCH_COST = 3;
/** Statements that are fewer than the terms by this factor are sorted, and not picked from all. */
const FEW_SHARE = 50;
/** Past so many slots, copies would not fit the processor's cache. */
const MOST_COPIED_SLOTS = 400_000;

/** One routine can compute several copies of its statements, each from inputs of its own. */
export interface Lanes {
  readonly count: number;
  /** From a term's slot in one lane to that in the next. */
  readonly stride: number;
}

export class Compiler {
  private readonly statements: Statements;
  private readonly instructions = new Map<number, number>();
  /** Indices into the machine's doubles; 0 for a term that has none. */
  private readonly slots: Int32Array;
  private readonly constants: Term[] = [];
  private slotCount = TABLE_BYTES / 8;
  private readonly code = new WordList();
  /** By the slot of their output. */
  private readonly blocks = new Map<number, BlockCall & { readonly id: number }>();
  private readonly positions = new TermMap();
  readonly lanes: Lanes;

  /** `inputs` get consecutive slots. Routines may compute any of `roots`. */
  constructor(
    private readonly dag: Dag,
    inputs: readonly Term[],
    roots: readonly Term[],
    wantedLanes: number = 1,
  ) {
    this.statements = new Statements(dag, roots);
    for (const id of this.statements.used) this.instructions.set(id, Instruction.FirstShape + this.instructions.size);
    this.slots = new Int32Array(dag.size);
    for (const term of [...inputs, ZERO, ...roots.filter((root) => dag.isConstant(root))]) this.place(term);
    const { stored, starts, leaves } = this.statements;
    for (let i = 0; i < stored.length; i++) {
      this.place(stored[i]);
      for (let at = starts[stored[i]]; at < starts[stored[i] + 1]; at++) this.place(leaves[at]);
    }
    const count = Math.max(1, Math.min(wantedLanes, Math.floor(MOST_COPIED_SLOTS / this.slotCount)));
    this.lanes = { count, stride: this.slotCount };
    this.slotCount *= count;
  }

  slot(term: Term): number {
    if (this.slots[term] === 0) throw new Error('A term that is read must be among the roots.');
    return this.slots[term];
  }

  slotsOf(terms: readonly Term[]): Int32Array {
    return Int32Array.from(terms, (term) => this.slot(term));
  }

  /** Computes those statements beneath `roots` that `isStale` picks. The others must be current when it runs. */
  routine(roots: Iterable<Term>, isStale?: (term: Term) => boolean): Routine {
    const terms = this.reach(roots, isStale);
    return this.routineOf(isStale ? picked(terms, isStale) : terms);
  }

  /**
   * Computes statements from `reach`. With `laned` it does so in every lane, and each lane has its own copy of the
   * terms that depend on that source.
   */
  routineOf(terms: Int32Array, laned: Source = Source.None): Routine {
    const { slots, statements } = this;
    const { starts, leaves } = statements;
    const { sources } = this.dag;
    const lanes = laned ? this.lanes.count : 1;
    const { stride } = this.lanes;
    const slotIn = (lane: number, term: Term): number =>
      slots[term] + (lane && sources[term] & laned ? lane * stride : 0);
    const kinds = new Int32Array(terms.length);
    for (let i = 0; i < terms.length; i++) kinds[i] = this.instructionOf(terms[i]);
    const address = 8 * this.slotCount + 4 * this.code.length;
    let cost = 10;
    schedule(this.dependenciesOf(terms), kinds, (run) => {
      const kind = kinds[run[0]];
      if (kind < Instruction.FirstShape) {
        for (const i of run)
          for (let lane = 0; lane < lanes; lane++)
            cost += DISPATCH_COST + this.emitList(terms[i], kind, (term) => slotIn(lane, term));
        return;
      }
      const shape = statements.shapes.all[statements.shapeOf(terms[run[0]])];
      const count = run.length * lanes;
      cost += DISPATCH_COST + shape.cost * (count + (count & 1));
      this.code.push(kind);
      this.code.push((count + 1) >> 1);
      for (let at = 0; at < count; at += 2) {
        // An odd statement out is its own partner.
        const next = Math.min(at + 1, count - 1);
        const first = terms[run[(at / lanes) | 0]];
        const second = terms[run[(next / lanes) | 0]];
        const firstLane = at % lanes;
        const secondLane = next % lanes;
        this.emitAddress(slotIn(firstLane, first));
        this.emitAddress(slotIn(secondLane, second));
        for (let leaf = 0; leaf < shape.leaves; leaf++) {
          this.emitAddress(slotIn(firstLane, leaves[starts[first] + leaf]));
          this.emitAddress(slotIn(secondLane, leaves[starts[second] + leaf]));
        }
      }
    });
    this.code.push(Instruction.Stop);
    return { address, cost };
  }

  /** The statements beneath `roots` in ascending order, looking only into those that `enters` picks. */
  reach(roots: Iterable<Term>, enters?: (term: Term) => boolean, onInput?: (input: Term) => void): Int32Array {
    const { dag, positions: seen } = this;
    const { starts, leaves } = this.statements;
    seen.clear();
    const found: Term[] = [];
    const visit = (leaf: Term): void => {
      const term = this.makerOf(leaf);
      if (dag.op(term) === Op.Input) onInput?.(term);
      if (dag.op(term) <= Op.Input || seen.has(term)) return;
      seen.set(term, 0);
      found.push(term);
    };
    for (const root of roots) visit(root);
    for (let i = 0; i < found.length; i++)
      if (!enters || enters(found[i]))
        for (let at = starts[found[i]]; at < starts[found[i] + 1]; at++) visit(leaves[at]);
    if (FEW_SHARE * found.length < dag.size) return new Int32Array(found).sort();
    return picked(this.statements.stored, (term) => seen.has(term));
  }

  finish(): Program {
    const module = new WebAssembly.Module(moduleBytes(this.statements.shapes.all, [...this.instructions.keys()]));
    // Shared, so that handing it to a worker copies nothing.
    const image = new SharedArrayBuffer(8 * this.slotCount + 4 * this.code.length);
    writeTable(image);
    const values = new Float64Array(image, 0, this.slotCount);
    for (const term of this.constants) values[this.slots[term]] = this.dag.valueOf(term);
    this.code.copyTo(new Int32Array(image, 8 * this.slotCount));
    return { module, image, blocks: [...this.blocks.values()] };
  }

  private dependenciesOf(terms: Int32Array): Dependencies {
    const { positions, statements } = this;
    const starts = new Int32Array(terms.length + 1);
    positions.clear();
    for (let i = terms.length - 1; i >= 0; i--) positions.set(terms[i], i);
    for (let i = 0; i < terms.length; i++)
      starts[i + 1] = starts[i] + statements.starts[terms[i] + 1] - statements.starts[terms[i]];
    const needs = new Int32Array(starts[terms.length]);
    for (let i = 0; i < terms.length; i++) {
      for (let at = starts[i], from = statements.starts[terms[i]]; at < starts[i + 1]; at++, from++) {
        const maker = this.makerOf(statements.leaves[from]);
        needs[at] = positions.has(maker) ? positions.get(maker) : -1;
      }
    }
    return { starts, needs };
  }

  private makerOf(term: Term): Term {
    return this.dag.op(term) === Op.Output ? this.dag.first(term) : term;
  }

  private instructionOf(term: Term): number {
    switch (this.dag.op(term)) {
      case Op.Sum:
        return Instruction.Sum;
      case Op.Pick:
        return Instruction.Pick;
      case Op.Block:
        return Instruction.Block;
      default:
        return this.instructions.get(this.statements.shapeOf(term)) ?? Instruction.Stop;
    }
  }

  private place(term: Term): void {
    const { dag, slots } = this;
    if (slots[term] !== 0) return;
    const op = dag.op(term);
    if (op === Op.Output) {
      slots[term] = slots[dag.first(term)] + dag.second(term);
      return;
    }
    slots[term] = this.slotCount;
    this.slotCount += op === Op.Block ? outputCount(dag.spec(term)) : 1;
    if (op === Op.Constant) this.constants.push(term);
  }

  /** Gives the cost. */
  private emitList(term: Term, kind: Instruction, slotOf: (term: Term) => number): number {
    const operands = this.dag.list(term);
    const output = slotOf(term);
    this.code.push(kind);
    if (kind === Instruction.Block) {
      const spec = this.dag.spec(term);
      const call = this.blocks.get(output) ?? {
        id: this.blocks.size,
        spec,
        operands: Int32Array.from(operands, slotOf),
        output,
      };
      this.blocks.set(output, call);
      this.code.push(call.id);
      return blockCost(spec, operands.length);
    }
    this.code.push(kind === Instruction.Sum ? Math.ceil(operands.length / 4) : operands.length - 1);
    this.emitAddress(output);
    for (const operand of operands) this.emitAddress(slotOf(operand));
    if (kind === Instruction.Pick) return 2;
    for (let count = operands.length; count % 4 !== 0; count++) this.emitAddress(this.slots[ZERO]);
    return 0.4 * operands.length;
  }

  private emitAddress(slot: number): void {
    this.code.push(8 * slot);
  }
}
