// Runs a compiled program on a memory of its own.
import { blockFunction } from '../algebra/block-functions';
import { type BlockSpec, outputCount } from '../algebra/block-spec';
import { applyOp } from '../algebra/ops';
import type { Random } from '../random/random';

export interface BlockCall {
  readonly spec: BlockSpec;
  readonly operands: Int32Array;
  readonly output: number;
}

/** It can be posted to a worker. */
export interface Program {
  readonly module: WebAssembly.Module;
  /** The memory at the start: constants and routines. */
  readonly image: SharedArrayBuffer;
  readonly blocks: readonly BlockCall[];
}

export interface Routine {
  readonly address: number;
  /** Rough nanoseconds. */
  readonly cost: number;
}

const PAGE_BYTES = 65536;

export class Machine {
  /** Indexed by slot. */
  readonly values: Float64Array;
  /** The stream for blocks that draw. */
  random?: Random;
  private readonly execute: (address: number) => void;

  constructor({ module, image, blocks }: Program) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(image.byteLength / PAGE_BYTES) });
    new Uint8Array(memory.buffer).set(new Uint8Array(image));
    this.values = new Float64Array(memory.buffer);
    const runners: (() => void)[] = [];
    const runBlock = (id: number): void => (runners[id] ??= this.runnerOf(blocks[id]))();
    const host = { memory, 0: applyOp, 1: runBlock };
    this.execute = new WebAssembly.Instance(module, { host }).exports.run as (address: number) => void;
  }

  run(routine: Routine): void {
    this.execute(routine.address);
  }

  private runnerOf({ spec, operands, output }: BlockCall): () => void {
    const { values } = this;
    const run = blockFunction(spec, () => this.random);
    const gathered = new Float64Array(operands.length);
    const outputs = values.subarray(output, output + outputCount(spec));
    return () => {
      for (let i = 0; i < operands.length; i++) gathered[i] = values[operands[i]];
      run(gathered, outputs);
    };
  }
}
