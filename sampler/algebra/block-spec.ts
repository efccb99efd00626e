// Describes, as plain data that can go to a worker, the functions that run outside the generated code.
import type { ArrayFunctionName, DistributionName, ScalarDistributionName } from '../../language/catalogue/names';
import type { Tape } from './tape';

type Dims = readonly number[];

/** Operands are the elements of the arrays of `shapes`, one array after another. */
export type BlockSpec =
  | {
      readonly kind: 'function';
      readonly fn: ArrayFunctionName;
      readonly shapes: readonly Dims[];
      readonly outputs: number;
    }
  | {
      readonly kind: 'distribution';
      readonly form: 'logdensity' | 'cdf' | 'quantile';
      readonly distribution: DistributionName;
      readonly shapes: readonly Dims[];
    }
  /** log P(lower <= X <= upper). Operands: lower, upper, then the parameters. */
  | { readonly kind: 'log-mass'; readonly distribution: ScalarDistributionName }
  /** Operands: a noise input that makes each draw its own term, lower, upper, then the parameters. */
  | {
      readonly kind: 'draw';
      readonly distribution: DistributionName;
      readonly shapes: readonly Dims[];
      readonly outputs: number;
    }
  /** The lower factor of a symmetric matrix. */
  | { readonly kind: 'cholesky'; readonly order: number }
  /** Operands: initial states, times, origin, then the values that `system` takes after the states and the time. */
  | { readonly kind: 'ode'; readonly system: Tape; readonly times: number; readonly tolerance: number }
  /** Operands: those of `of`, then the adjoints of its outputs. Gives the adjoints of the `active` operands. */
  | { readonly kind: 'adjoint'; readonly of: BlockSpec; readonly active: readonly number[] };

export type BlockFunction = (operands: Float64Array, outputs: Float64Array) => void;

export function outputCount(spec: BlockSpec): number {
  switch (spec.kind) {
    case 'function':
    case 'draw':
      return spec.outputs;
    case 'distribution':
    case 'log-mass':
      return 1;
    case 'cholesky':
      return spec.order ** 2;
    case 'ode':
      return spec.times * spec.system.outputs.length;
    case 'adjoint':
      return spec.active.length;
  }
}

/** Rough nanoseconds, on the scale of `costOf`. */
export function blockCost(spec: BlockSpec, operands: number): number {
  switch (spec.kind) {
    case 'ode':
      return (200 + 20 * spec.system.steps.length) * (spec.times + 20);
    case 'adjoint':
      return blockCost(spec.of, operands) * (hasOwnAdjoint(spec.of) ? 4 : 2 * spec.active.length);
    default:
      return 200 + operands ** 1.5;
  }
}

export function hasOwnAdjoint(spec: BlockSpec): boolean {
  return spec.kind === 'cholesky' || (spec.kind === 'function' && (spec.fn === 'inverse' || spec.fn === 'logdet'));
}
