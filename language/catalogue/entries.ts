// What the catalogue knows about a distribution or a function.
import type { ArrayFunctionName, DistributionName, ScalarFunctionName } from './names';

export type Dims = readonly number[];

/** A scalar, a vector, a matrix, or an array of any shape. A scalar also counts as a vector or a matrix of one element. */
export type Rank = 0 | 1 | 2 | 'any';

/** A condition on each element. */
export type ElementDomain =
  | 'real'
  | 'positive'
  | 'non-negative'
  | 'probability'
  | 'positive-probability'
  | 'count'
  | 'positive-count'
  | 'integer'
  | 'binary'
  | 'within-one'
  | 'at-least-one'
  | 'above-minus-one';

/** A condition on a whole vector or matrix. */
export type ArrayDomain = 'weights' | 'simplex' | 'increasing' | 'positive-definite' | 'intensity';

export type Domain = ElementDomain | ArrayDomain;

export interface Parameter {
  /** As in a signature: `tau`. */
  readonly name: string;
  /** As in a sentence: `precision`. */
  readonly meaning: string;
  readonly rank: Rank;
  readonly domain: Domain;
}

export interface Signature {
  /** The canonical spelling. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly parameters: readonly Parameter[];
  /** The last parameter may be repeated. */
  readonly variadic: boolean;
  /** Takes dimensions of the right number and ranks; undefined where they do not fit each other. */
  readonly resultDims: (args: readonly Dims[]) => Dims | undefined;
}

export interface DistributionEntry extends Signature {
  readonly name: DistributionName;
  readonly title: string;
  /** What holds for the value whatever the parameters, which may narrow it. */
  readonly support: Domain;
  /** Sums and rounded values are whole or not according to their arguments. */
  readonly discrete: boolean | 'as-arguments';
  readonly valueRank: Rank;
  /** It accepts `T(,)`, `I(,)` and `C(,)`. */
  readonly truncatable: boolean;
  /** Its value is a function of its arguments. */
  readonly observable: boolean;
}

export type ExpandedFunctionName = '%*%' | 'c' | 'dim' | 'inprod' | 'length' | 'mean' | 'rep' | 'sd' | 't';

export type DistributionForm = 'density' | 'logdensity' | 'cdf' | 'quantile';

/** How a call becomes expressions of a graph. */
export type Evaluation =
  /** Element by element, scalars recycled. */
  | { readonly kind: 'scalar'; readonly fn: ScalarFunctionName }
  /** One call on all elements of all arguments. */
  | { readonly kind: 'reduction'; readonly fn: 'max' | 'min' | 'prod' | 'sum' }
  /** Rearranged or written out as scalar calls. The length of `rep` depends on values, so `resultDims` cannot give it. */
  | { readonly kind: 'expanded'; readonly fn: ExpandedFunctionName }
  | { readonly kind: 'array'; readonly fn: ArrayFunctionName }
  /** The value that the observable function of this name would have. */
  | { readonly kind: 'observable'; readonly fn: 'dinterval' | 'dround' | 'dsum' }
  /** The forms of a scalar distribution go element by element, like scalar functions. */
  | { readonly kind: 'distribution'; readonly form: DistributionForm; readonly distribution: DistributionName }
  | { readonly kind: 'ode' };

export type FunctionEntry = Signature & Evaluation;

export function parameter(name: string, meaning: string, domain: Domain = 'real', rank: Rank = 0): Parameter {
  return { name, meaning, domain, rank };
}
