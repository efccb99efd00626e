// A model bound to its data, with loops unrolled: plain values that the checks, the editor and the sampler share.
import type { ArrayFunctionName, DistributionName, ScalarFunctionName } from '../catalogue/names';
import type { Place } from '../diagnostic';

/** An index into `Graph.expressions`. An expression refers only to smaller ids. */
export type ExprId = number;

/** An index into `Graph.nodes`. */
export type NodeId = number;

/** Marks an element that neither the model nor the data defines. */
export const UNDEFINED: ExprId = -1;

/** An array of scalar expressions, by column. `dims` is empty for a scalar. */
export interface Operand {
  readonly dims: readonly number[];
  readonly elements: readonly ExprId[];
}

/** All that data alone decide, observed values included, is folded to constants. */
export type Expr =
  | { readonly kind: 'constant'; readonly value: number }
  /** An unobserved element of a stochastic node. It comes after all of that node's arguments and bounds. */
  | { readonly kind: 'unknown'; readonly node: NodeId; readonly offset: number }
  | { readonly kind: 'call'; readonly fn: ScalarFunctionName; readonly args: readonly ExprId[] }
  /** A stochastic index: `options[index - 1]`. An index out of range, or at an UNDEFINED option, is invalid. */
  | { readonly kind: 'select'; readonly index: ExprId; readonly options: readonly ExprId[] }
  /** `logdensity.norm`, `pnorm` or `qnorm`; `args[0]` is the value or the probability. */
  | {
      readonly kind: 'distribution-call';
      readonly form: 'logdensity' | 'cdf' | 'quantile';
      readonly distribution: DistributionName;
      readonly args: readonly Operand[];
    }
  /** An array, read only through `element`, even when it has one element. */
  | {
      readonly kind: 'array-call';
      readonly fn: ArrayFunctionName;
      readonly args: readonly Operand[];
      readonly dims: readonly number[];
    }
  | OdeSolution
  | { readonly kind: 'element'; readonly of: ExprId; readonly offset: number }
  /** These two occur only beneath `OdeSolution.derivatives`. */
  | { readonly kind: 'ode-state'; readonly offset: number }
  | { readonly kind: 'ode-time' };

/** An array with a row for each time and a column for each state, read only through `element`. */
export interface OdeSolution {
  readonly kind: 'ode';
  readonly initial: readonly ExprId[];
  readonly times: readonly ExprId[];
  readonly derivatives: readonly ExprId[];
  readonly origin: ExprId;
  readonly tolerance: number;
}

/** One `~` relation at one value of its loop counters. */
export interface StochasticNode {
  readonly variable: string;
  /** The places of its elements in the variable. */
  readonly offsets: readonly number[];
  /** Each element is a constant if observed, else an `unknown`. */
  readonly value: Operand;
  readonly distribution: DistributionName;
  readonly args: readonly Operand[];
  readonly bounds?: Bounds;
  /** An index into `Graph.statements`. */
  readonly statement: number;
}

/** Truncation renormalises the density; censoring says that the value was seen to lie within the bounds. */
export interface Bounds {
  readonly kind: 'truncated' | 'censored';
  readonly lower?: ExprId;
  readonly upper?: ExprId;
}

export interface Variable {
  readonly name: string;
  readonly dims: readonly number[];
  /** The expression of each element, by column, or UNDEFINED. */
  readonly elements: Int32Array;
  /** The statement that defines each element, or -1 for plain data and undefined elements. */
  readonly definedBy: Int32Array;
}

export interface Statement {
  readonly kind: 'stochastic' | 'deterministic';
  readonly variable: string;
  readonly place: Place;
  /** As the user wrote it, on one line. */
  readonly text: string;
  /** The variables that it mentions, apart from the one that it defines there. */
  readonly reads: readonly string[];
  /** The loops around it, outermost first. A label is such as `t in 2:T`; statements in one loop share its id. */
  readonly loops: readonly { readonly id: number; readonly label: string }[];
}

/** The dimension of a variable that the model's time loop runs over. */
export interface TimeDimension {
  readonly axis: number;
  /** The last index along it that the model reaches without a horizon. */
  readonly fitted: number;
}

export interface Graph {
  readonly expressions: readonly Expr[];
  /** Parents come before their children. */
  readonly nodes: readonly StochasticNode[];
  readonly variables: ReadonlyMap<string, Variable>;
  readonly statements: readonly Statement[];
  /** Present in a graph that was built with a horizon. */
  readonly timeAxes?: ReadonlyMap<string, TimeDimension>;
}
