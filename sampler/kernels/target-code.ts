// A compiled posterior as the kernels see it: a program, and where in its memory everything is. It can go to a worker.
import type { Lanes } from '../codegen/compiler';
import type { Program, Routine } from '../codegen/machine';

/** Consecutive slots. Those that have a gradient come first. */
export interface Coordinates {
  readonly slot: number;
  readonly count: number;
  readonly smooth: number;
}

/** `shared` runs when the parameters change, and `latent` after it for each clone. */
export interface Stages {
  readonly shared: Routine;
  readonly latent: Routine;
  /** `latent` for a clone in each lane. One series is a chain of steps that wait for each other, but several overlap. */
  readonly inLanes: Routine;
}

export interface GradientCode extends Stages {
  /** One clone's share of the log density, and its slopes in the smooth shared and latent coordinates. */
  readonly total: number;
  readonly slopes: Int32Array;
  /** For `total` and then each slope, the stride between lanes: 0 if no latent coordinate enters it. */
  readonly strides: Int32Array;
  /** The lower and upper bound of each count that follows the smooth latent coordinates, and has a slope as they do. */
  readonly relaxed: Float64Array;
}

export interface AnchorCode {
  readonly slot: number;
  readonly count: number;
  /** Brings all that depends on the anchors alone up to date. */
  readonly settle: Routine;
  readonly meritRoutine: Routine;
  readonly merit: number;
  readonly followed: Int32Array;
  readonly probedStates: Int32Array;
  readonly probedSlopes: Int32Array;
  readonly stepRoutine: Routine;
  readonly steps: Int32Array;
}

/** It expects the shared stage to be current. */
export interface RecordCode {
  readonly routine: Routine;
  readonly normals: Int32Array;
  readonly uniforms: Int32Array;
  readonly slots: Int32Array;
}

export interface SteppedCoordinate {
  /** Among the shared or the latent coordinates. */
  readonly position: number;
  readonly sign: number;
  readonly lower: number;
  readonly upper: number;
}

/** An update of one coordinate, or of two in step, with all else held. */
export interface Move {
  readonly kind: 'categories' | 'whole' | 'real';
  readonly shared: boolean;
  /** Its coordinates are counts that can be relaxed. */
  readonly isRelaxed: boolean;
  readonly coordinates: readonly SteppedCoordinate[];
  /** The factors that it changes. Absent where those are most of the density, or clones share the coordinate. */
  readonly local?: { readonly routine: Routine; readonly slot: number };
}

export interface TargetCode {
  readonly program: Program;
  readonly clones: number;
  readonly lanes: Lanes;
  readonly shared: Coordinates;
  readonly latent: Coordinates;
  /** The shared coordinates on which the precision of a normal node depends. */
  readonly variances: Int32Array;
  readonly density: Stages;
  readonly prior: number;
  /** The part of one clone's log likelihood that no latent coordinate enters. */
  readonly exact: number;
  /** The rest, in independent groups, and the group of each latent coordinate. */
  readonly groups: Int32Array;
  readonly groupOf: Int32Array;
  readonly gradient?: GradientCode;
  /** Only for large groups: `density.inLanes` with the slopes in the latent coordinates, and its cost for one clone. */
  readonly stateSlopes?: { readonly inLanes: Routine; readonly slots: Int32Array; readonly cost: number };
  readonly anchors?: AnchorCode;
  readonly moves: readonly Move[];
  readonly record: RecordCode;
  /** Runs after `record`. */
  readonly sparse: RecordCode;
}
