// What the analyses ask of the inference engine. How it samples is its own business.
import type { Values } from '../../language/data/values';
import type { ExprId, Graph, NodeId } from '../../language/graph/graph';

export interface Draws {
  readonly chains: number;
  /** Kept draws in each chain. */
  readonly length: number;
  /** One array for each recorded value: chain after chain, `chains * length` in all. */
  readonly columns: readonly Float64Array[];
}

export interface MultivariateNormal {
  readonly mean: readonly number[];
  readonly covariance: readonly (readonly number[])[];
}

/** All that chains need to go on where they stopped. It is plain JSON, and only the engine reads it. */
export interface FitState {
  readonly strategy: number;
  readonly chains: readonly unknown[];
}

export interface FitRequest {
  readonly graph: Graph;
  /** Any expressions of the graph. Under cloning, latent values are those of the first clone. */
  readonly record: readonly ExprId[];
  /** More expressions, recorded only at every `every`th kept draw, starting with the first. */
  readonly sparse?: { readonly record: readonly ExprId[]; readonly every: number };
  /** The nodes that clones share. */
  readonly parameters: readonly NodeId[];
  /** How often all the other nodes are repeated. A graph with its own clone loop takes 1: its copies are found. */
  readonly clones: number;
  readonly chains: number;
  readonly warmup: number;
  /** Iterations in each chain after warm-up, of which every `thin`th is kept. */
  readonly iter: number;
  readonly thin: number;
  readonly seed: string;
  /** Chain i takes entry i, cyclically. */
  readonly inits?: readonly Values[];
  /** Replaces the priors of `parameters`, on the scale of `Fit.unconstrained`. */
  readonly parameterPrior?: MultivariateNormal;
  /** An earlier fit of the same model, at any number of clones, from whose parameter values warm-up starts. */
  readonly startFrom?: Fit;
  /** The state of an earlier fit of this very request: its chains run `iter` further, with no warm-up. */
  readonly resume?: FitState;
}

export interface FitProgress {
  readonly phase: 'warmup' | 'sampling';
  /** Of the whole fit, from 0 to 1. */
  readonly fraction: number;
  /** The fit so far, with the state from which to resume it. Copied only when called. */
  readonly snapshot: () => Fit | undefined;
}

export interface FitControl {
  /** Aborting ends the fit within a second, with the draws so far, perhaps none. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: FitProgress) => void;
}

export interface ChainReport {
  readonly divergences: number;
  /** Iterations whose trajectory was cut at the longest length allowed. */
  readonly saturated: number;
  readonly meanLogDensity: number;
}

export interface Fit {
  readonly draws: Draws;
  /** Of `FitRequest.sparse`. */
  readonly sparse?: Draws;
  /** The parameters' continuous coordinates on the real line, in the order of `Likelihood.coordinates`. */
  readonly unconstrained: Draws;
  /** A sentence for each part of the model, on the method that it got. */
  readonly methods: readonly string[];
  readonly reports: readonly ChainReport[];
  readonly warnings: readonly { readonly code: string; readonly message: string }[];
  /** Cancelled before `iter` was reached. */
  readonly partial: boolean;
  /** Absent if cancelled during warm-up. */
  readonly state?: FitState;
}

/** The likelihood of one copy of the data, with latent nodes integrated out. */
export interface Likelihood {
  /** The parameter element that each unconstrained coordinate stands for. */
  readonly coordinates: readonly { readonly node: NodeId; readonly offset: number }[];
  readonly exact: boolean;
  /** The same `samples` use the same random numbers, so that the value is smooth in `point` where it can be. */
  logLik(point: ArrayLike<number>, samples?: number): { readonly value: number; readonly se: number };
  /** Compiles expressions that depend on parameters alone into a function of the unconstrained point. */
  evaluator(expressions: readonly ExprId[]): (point: ArrayLike<number>) => Float64Array;
}

export interface SimulationRequest {
  readonly graph: Graph;
  /** Values of `unknown` expressions, one for each draw or one for all. Every other unknown is drawn from its parents. */
  readonly given: ReadonlyMap<ExprId, Float64Array | number>;
  readonly record: readonly ExprId[];
  readonly count: number;
  readonly seed: string;
}

/** Every method reports a fault of the model by throwing a UserError. */
export interface Engine {
  fit(request: FitRequest, control?: FitControl): Promise<Fit>;
  /** `near` is a fit of the same model, around whose estimate latent nodes are approximated. */
  likelihood(graph: Graph, parameters: readonly NodeId[], near: Fit, seed: string): Likelihood;
  /** Runs the graph forward, ignoring what is observed downstream. Gives one column for each of `record`. */
  simulate(request: SimulationRequest): Float64Array[];
  /** Stops the workers. */
  dispose(): Promise<void>;
}
