// Gives terms their places in memory, and turns sets of them into routines.
import { ZERO } from '../algebra/algebra';
import { blockCost, outputCount } from '../algebra/block-spec';
import { type Dag, grown, type Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { TermMap } from '../algebra/traverse';
import type { BlockCall, Program, Routine } from './machine';
import { Instruction, moduleBytes } from './module';
import { schedule } from './schedule';
import { Statements } from './statements';
import { TABLE_BYTES, writeTable } from './vector-math';

const DISPATCH_COST = 3;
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
  private code = new Int32Array(1024);
  private codeLength = 0;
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
    for (const term of this.statements.stored) {
      this.place(term);
      this.placeConstants(term);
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

  /**
   * Computes those statements beneath `roots` that `isStale` picks. The others must be current when it runs.
   * With `inLanes`, it does so in every lane, and each has its own copy of the inputs that `isStale` picks.
   */
  routine(roots: Iterable<Term>, isStale: (term: Term) => boolean = () => true, inLanes: boolean = false): Routine {
    const { dag, positions } = this;
    const lanes = inLanes ? this.lanes.count : 1;
    const slotIn = (lane: number, term: Term): number =>
      this.slots[term] + (lane > 0 && isStale(term) ? lane * this.lanes.stride : 0);
    const terms = this.reach(roots, isStale).filter(isStale).sort();
    positions.clear();
    terms.forEach((term, i) => positions.set(term, i));
    const leaves: Term[] = [];
    const starts = new Int32Array(terms.length + 1);
    terms.forEach((term, i) => {
      this.statements.pushLeaves(term, leaves);
      starts[i + 1] = leaves.length;
    });
    const needs = new Int32Array(leaves.length);
    for (let at = 0; at < leaves.length; at++) {
      const maker = this.makerOf(leaves[at]);
      needs[at] = positions.has(maker) ? positions.get(maker) : -1;
    }
    const kinds = terms.map((term) => this.instructionOf(term));
    const address = 8 * this.slotCount + 4 * this.codeLength;
    let cost = 10;
    schedule({ starts, needs }, kinds, (run) => {
      const kind = kinds[run[0]];
      if (kind < Instruction.FirstShape) {
        for (const i of run)
          for (let lane = 0; lane < lanes; lane++)
            cost += DISPATCH_COST + this.emitList(terms[i], kind, (term) => slotIn(lane, term));
        return;
      }
      const shape = this.statements.shapes.all[this.statements.shapeOf(terms[run[0]])];
      const count = run.length * lanes;
      cost += DISPATCH_COST + shape.cost * (count + (count & 1));
      this.emit(kind);
      this.emit((count + 1) >> 1);
      for (let at = 0; at < count; at += 2) {
        // An odd statement out is its own partner.
        const next = Math.min(at + 1, count - 1);
        const first = run[Math.floor(at / lanes)];
        const second = run[Math.floor(next / lanes)];
        this.emitAddress(slotIn(at % lanes, terms[first]));
        this.emitAddress(slotIn(next % lanes, terms[second]));
        for (let leaf = 0; leaf < shape.leaves; leaf++) {
          this.emitAddress(slotIn(at % lanes, leaves[starts[first] + leaf]));
          this.emitAddress(slotIn(next % lanes, leaves[starts[second] + leaf]));
        }
      }
    });
    this.emit(Instruction.Stop);
    return { address, cost };
  }

  /** The statements beneath `roots`, looking only into those that `enters` picks. */
  reach(
    roots: Iterable<Term>,
    enters: (term: Term) => boolean = () => true,
    onInput?: (input: Term) => void,
  ): Int32Array {
    const { dag, positions: seen } = this;
    seen.clear();
    const found: Term[] = [];
    const pending = [...roots];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const term = this.makerOf(next);
      if (dag.op(term) === Op.Input) onInput?.(term);
      if (dag.op(term) <= Op.Input || seen.has(term)) continue;
      seen.set(term, 0);
      found.push(term);
      if (enters(term)) this.statements.pushLeaves(term, pending);
    }
    return Int32Array.from(found);
  }

  finish(): Program {
    const module = new WebAssembly.Module(moduleBytes(this.statements.shapes.all, [...this.instructions.keys()]));
    // Shared, so that handing it to a worker copies nothing.
    const image = new SharedArrayBuffer(8 * this.slotCount + 4 * this.codeLength);
    writeTable(image);
    const values = new Float64Array(image, 0, this.slotCount);
    for (const term of this.constants) values[this.slots[term]] = this.dag.valueOf(term);
    new Int32Array(image, 8 * this.slotCount).set(this.code.subarray(0, this.codeLength));
    return { module, image, blocks: [...this.blocks.values()] };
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

  private readonly scratch: Term[] = [];

  private placeConstants(statement: Term): void {
    const { scratch } = this;
    this.statements.pushLeaves(statement, scratch);
    for (let leaf = scratch.pop(); leaf !== undefined; leaf = scratch.pop()) this.place(leaf);
  }

  /** Gives the cost. */
  private emitList(term: Term, kind: Instruction, slotOf: (term: Term) => number): number {
    const operands = this.dag.list(term);
    const output = slotOf(term);
    this.emit(kind);
    if (kind === Instruction.Block) {
      const spec = this.dag.spec(term);
      const call = this.blocks.get(output) ?? {
        id: this.blocks.size,
        spec,
        operands: Int32Array.from(operands, slotOf),
        output,
      };
      this.blocks.set(output, call);
      this.emit(call.id);
      return blockCost(spec, operands.length);
    }
    this.emit(kind === Instruction.Sum ? Math.ceil(operands.length / 4) : operands.length - 1);
    this.emitAddress(output);
    for (const operand of operands) this.emitAddress(slotOf(operand));
    if (kind === Instruction.Pick) return 2;
    for (let count = operands.length; count % 4 !== 0; count++) this.emitAddress(this.slots[ZERO]);
    return 0.4 * operands.length;
  }

  private emitAddress(slot: number): void {
    this.emit(8 * slot);
  }

  private emit(word: number): void {
    if (this.codeLength === this.code.length) this.code = grown(this.code, 2 * this.codeLength);
    this.code[this.codeLength++] = word;
  }
}
