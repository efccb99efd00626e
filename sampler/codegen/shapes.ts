// Trees of operations with their leaves left open. Thousands of statements share a few, so the code stays small.
import { arity, costOf, Op } from '../algebra/ops';

export type ShapeId = number;

/** The shape of a value that is read from memory. */
export const LEAF: ShapeId = 0;

export interface Shape {
  readonly op: Op;
  readonly operands: readonly ShapeId[];
  /** Leaves and operations. */
  readonly size: number;
  readonly leaves: number;
  /** Rough nanoseconds. */
  readonly cost: number;
}

const ID_RANGE = 2 ** 15;

export class Shapes {
  readonly all: Shape[] = [{ op: Op.Input, operands: [], size: 1, leaves: 1, cost: 0.3 }];
  private readonly ids = new Map<number, ShapeId>();

  get isFull(): boolean {
    return this.all.length >= ID_RANGE;
  }

  of(op: Op, a: ShapeId, b: ShapeId, c: ShapeId): ShapeId {
    const key = op + 64 * (a + ID_RANGE * (b + ID_RANGE * c));
    let id = this.ids.get(key);
    if (id === undefined) {
      const operands = [a, b, c].slice(0, arity(op));
      const total = (field: 'size' | 'leaves' | 'cost'): number =>
        operands.reduce((sum, operand) => sum + this.all[operand][field], 0);
      id =
        this.all.push({
          op,
          operands,
          size: 1 + total('size'),
          leaves: total('leaves'),
          cost: costOf(op) + total('cost'),
        }) - 1;
      this.ids.set(key, id);
    }
    return id;
  }
}
