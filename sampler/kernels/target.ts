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
  private readonly zeros: Float64Array;
  private readonly groups: Float64Array;

  constructor(readonly code: TargetCode) {
    this.machine = new Machine(code.program);
    this.values = this.machine.values;
    this.zeros = new Float64Array(code.latent.count);
    this.groups = new Float64Array(code.clones * code.groups.length);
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

  writeClone(latent: Float64Array, clone: number, lane: number = 0): void {
    const { values, code } = this;
    const { count } = code.latent;
    const slot = code.latent.slot + lane * code.lanes.stride;
    for (let i = 0, from = clone * count; i < count; i++) values[slot + i] = latent[from + i];
  }

  /** Runs the shared stage. */
  enterShared(shared: Float64Array): number {
    this.writeShared(shared);
    this.machine.run(this.code.density.shared);
    return this.sharedDensity(this.code.clones);
  }

  /** The prior, and the exact part of so many clones. */
  sharedDensity(clones: number): number {
    return finiteOrImpossible(this.values[this.code.prior] + clones * this.values[this.code.exact]);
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

  /** Runs the latent stage of all clones. Gives the log density of each group in each, and perhaps its slopes. */
  enterClones(latent: Float64Array, into: Float64Array, slopes?: Float64Array): void {
    const { code, values } = this;
    const { clones, lanes, groups } = code;
    const withSlopes = slopes && code.stateSlopes;
    for (let first = 0, at = 0; first < clones; first += lanes.count) {
      for (let lane = 0; lane < lanes.count; lane++) this.writeClone(latent, Math.min(first + lane, clones - 1), lane);
      this.machine.run((withSlopes ?? code.density).inLanes);
      for (let lane = 0; lane < lanes.count && first + lane < clones; lane++) {
        const shift = lane * lanes.stride;
        for (let group = 0; group < groups.length; group++) into[at++] = values[groups[group] + shift];
        if (!withSlopes) continue;
        const { slots } = withSlopes;
        for (let i = 0, to = (first + lane) * slots.length; i < slots.length; i++)
          slopes[to + i] = values[slots[i] + shift];
      }
    }
  }

  /** Of the shared stage that has run, and of groups from `enterClones`. */
  totalWith(groups: Float64Array): number {
    let total = this.sharedDensity(this.code.clones);
    for (let at = 0; at < groups.length; at++) total += groups[at];
    return finiteOrImpossible(total);
  }

  logDensity({ shared, latent }: Position, groups: Float64Array = this.groups): number {
    const total = this.enterShared(shared);
    if (groups.length === 0 || total === -Infinity) return total;
    this.enterClones(latent, groups);
    return this.totalWith(groups);
  }

  /** With whitened coordinates at 0, this is Laplace's approximation to the parameters' log posterior. */
  approximate(shared: Float64Array, clones: number): number {
    this.enterShared(shared);
    return this.approximateHere(clones);
  }

  approximateHere(clones: number): number {
    const total = this.sharedDensity(clones);
    return this.zeros.length > 0 && total > -Infinity ? total + clones * this.enterClone(this.zeros, 0) : total;
  }
}
