// What a build of the graph is given, and what it gives back.
import type { DistributionName } from '../catalogue/names';
import type { NumericArray, Values } from '../data/values';
import type { Diagnostic } from '../diagnostic';
import type { Relation } from '../generated/ast';
import type { Graph, NodeId } from './graph';

/** One random draw, by column. NaN stands for invalid arguments. */
export type DataDraw = (
  distribution: DistributionName,
  args: NumericArray[],
  bounds: { readonly lower: number; readonly upper: number } | undefined,
  size: number,
) => ArrayLike<number>;

export interface Horizon {
  readonly steps: number;
  /** Values of covariates over those steps. One number stands for every step. */
  readonly future: Values;
  /** What is to be predicted, such as `N[18:22]`: only covariates that these need must be given. */
  readonly nodes?: readonly string[];
  /** The counter or the bound of the time loop, for a model in which it is not evident. */
  readonly along?: string;
}

export interface BuildOptions {
  readonly horizon?: Horizon;
  /** Simulates the `~` relations of a data block. Without it their values are unknown, and the graph is incomplete. */
  readonly draw?: DataDraw;
  /** Asked every few milliseconds. If it says yes, the build throws `BuildCancelled`. */
  readonly isCancelled?: () => boolean;
}

export interface VariableElement {
  readonly variable: string;
  readonly offset: number;
}

export interface BuildResult {
  /** Sound even after errors: a node that is at fault is left out, with all that depends on it. */
  readonly graph: Graph;
  /** Without the model's syntax errors. */
  readonly diagnostics: readonly Diagnostic[];
  /** There is no error, and every relation is in the graph. */
  readonly complete: boolean;
  readonly origins: Origins;
}

/** Leads back from the graph, in which constants are folded, to the text and the data. It serves to explain faults. */
export interface Origins {
  relationOf(statement: number): Relation;
  /** The elements that an argument reads, indices apart, followed through computed nodes, the nearest first. */
  sourcesOf(node: NodeId, argument: number): VariableElement[];
  /** The same for a computed element. */
  sourcesOfElement(variable: string, offset: number): VariableElement[];
}

export class BuildCancelled extends Error {
  constructor() {
    super('The check was cancelled.');
    this.name = 'BuildCancelled';
  }
}
