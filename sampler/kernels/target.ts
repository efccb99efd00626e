// Evaluates a compiled posterior. An invalid density is -Infinity, and so a rejected step.
import { Machine } from '../codegen/machine';
import type { Random } from '../random/random';
import type { RecordCode, TargetCode } from './target-code';

export function finiteOrImpossible(logDensity: number): number {
  return logDensity < Infinity ? logDensity : -Infinity;
}

/** A point in the coordinates that chains move in. */
export interface Position {
  readonly shared: Float64Array;
  /** Clone after clone. */
  readonly latent: Float64Array;
}

export function fillNoise({ values }: Machine, { normals, uniforms }: RecordCode, random: Random): void {
  for (let i = 0; i < normals.length; i++) values[normals[i]] = random.normal();
  for (let i = 0; i < uniforms.length; i++) values[uniforms[i]] = random.uniform();
}

export class Target {
  readonly machine: Machine;
  readonly values: Float64Array;

  constructor(readonly code: TargetCode) {
    this.machine = new Machine(code.program);
    this.values = this.machine.values;
  }

  setAnchors(anchors: Float64Array): void {
    const code = this.code.anchors;
    if (!code) return;
    this.values.set(anchors, code.slot);
    this.machine.run(code.settle);
  }

  writeShared(shared: Float64Array): void {
    const { values } = this;
    const { slot, count } = this.code.shared;
    for (let i = 0; i < count; i++) values[slot + i] = shared[i];
  }

  writeClone(latent: Float64Array, clone: number): void {
    const { values } = this;
    const { slot, count } = this.code.latent;
    for (let i = 0, from = clone * count; i < count; i++) values[slot + i] = latent[from + i];
  }

  /** Runs the shared stage. Gives the prior and the exact part of so many clones. */
  enterShared(shared: Float64Array, clones: number = this.code.clones): number {
    const { code, values } = this;
    this.writeShared(shared);
    this.machine.run(code.density.shared);
    return finiteOrImpossible(values[code.prior] + clones * values[code.exact]);
  }

  /** Runs the latent stage, after the shared one. Gives the sum of its groups. */
  enterClone(latent: Float64Array, clone: number): number {
    const { code, values } = this;
    this.writeClone(latent, clone);
    this.machine.run(code.density.latent);
    let total = 0;
    for (let group = 0; group < code.groups.length; group++) total += values[code.groups[group]];
    return finiteOrImpossible(total);
  }

  logDensity({ shared, latent }: Position): number {
    const { code } = this;
    let total = this.enterShared(shared);
    if (code.latent.count > 0)
      for (let clone = 0; clone < code.clones && total > -Infinity; clone++) total += this.enterClone(latent, clone);
    return total;
  }

  /** With whitened coordinates at 0, this is Laplace's approximation to the parameters' log posterior. */
  approximate(shared: Float64Array, clones: number): number {
    const total = this.enterShared(shared, clones);
    const { count } = this.code.latent;
    return count > 0 && total > -Infinity
      ? total + clones * this.enterClone((this.zeros ??= new Float64Array(count)), 0)
      : total;
  }

  private zeros?: Float64Array;
}
