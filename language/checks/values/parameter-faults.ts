// Finds arguments that are invalid for their distribution whatever the unknowns are.
import { DISTRIBUTIONS, parameterAt, type Domain } from '../../catalogue/catalogue';
import { DOMAIN_LIMITS } from '../../catalogue/domains';
import type { Operand, StochasticNode } from '../../graph/graph';
import { isIncreasing } from '../../numerics/array-functions';
import { isIntensityMatrix } from '../../numerics/categories';
import { cholesky, orderOf, total } from '../../numerics/matrix';
import { showValue } from '../wording';
import { canMeet, type ValueRange } from './value-range';
import type { ValueRanges } from './value-ranges';

export interface ParameterFault {
  readonly argument: number;
  /** Replaces the words of the parameter's domain. */
  readonly requirement?: string;
  /** The place of the element at fault, or, for a fault of the array as a whole, a clause such as "is all 0". */
  readonly at: number | string;
}

const SYMMETRY_TOLERANCE = 1e-6;

/** Why a matrix cannot be a precision or a covariance, as a clause. */
export function definitenessFault(matrix: Float64Array): string | undefined {
  const n = orderOf(matrix);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < j; i++) {
      const [above, below] = [matrix[i + j * n], matrix[j + i * n]];
      const scale = Math.sqrt(Math.abs(matrix[i + i * n] * matrix[j + j * n]));
      if (Math.abs(above - below) <= SYMMETRY_TOLERANCE * scale) continue;
      return `has ${showValue(above)} at [${i + 1},${j + 1}] and ${showValue(below)} at [${j + 1},${i + 1}]`;
    }
  }
  // The rows of an intrinsic autoregression sum to 0, yet rounding may let its factorisation pass.
  const isIntrinsic = Array.from({ length: n }, (_, j) => total(matrix.subarray(j * n, (j + 1) * n))).every(
    (sum) => sum === 0,
  );
  return !isIntrinsic && cholesky(matrix, n) ? undefined : 'is singular or has a negative eigenvalue';
}

function invalidPosition(domain: Domain, { elements }: Operand, ranges: ValueRanges): number | undefined {
  const limits = DOMAIN_LIMITS[domain];
  for (let position = 0; position < elements.length; position++) {
    const range = ranges.of(elements[position]);
    // An infinite cutpoint stands for no censoring at that end.
    if (domain === 'increasing' ? range.kind === 'not-a-number' : !canMeet(range, limits)) return position;
  }
  return undefined;
}

function wholeArrayFault(domain: Domain, operand: Operand, ranges: ValueRanges): string | undefined {
  if (domain === 'weights') return operand.elements.every((id) => ranges.of(id).upper <= 0) ? 'is all 0' : undefined;
  if (domain !== 'increasing' && domain !== 'positive-definite' && domain !== 'intensity') return undefined;
  const values =
    ranges.exactValues(operand) ?? (domain === 'positive-definite' ? ranges.valuesUpToScale(operand) : undefined);
  if (!values) return undefined;
  if (domain === 'positive-definite') return definitenessFault(values);
  if (domain === 'intensity') return isIntensityMatrix(values) ? undefined : 'is not';
  if (isIncreasing(values)) return undefined;
  const next = values.findIndex((value, i) => value <= values[i - 1]);
  return `has ${showValue(values[next])} after ${showValue(values[next - 1])}`;
}

/** The conditions that tie one argument to another. */
function jointFault({ distribution, args }: StochasticNode, ranges: ValueRanges): ParameterFault | undefined {
  const first = (argument: number): ValueRange => ranges.of(args[argument].elements[0]);
  const atMost = (argument: number, most: number, what: string): ParameterFault | undefined =>
    first(argument).lower > most ? { argument, at: 0, requirement: `at most ${what} (${showValue(most)})` } : undefined;
  const above = (argument: number, least: number, what: string): ParameterFault | undefined =>
    first(argument).upper <= least
      ? { argument, at: 0, requirement: `above ${what} (${showValue(least)})` }
      : undefined;
  switch (distribution) {
    case 'dunif':
      return above(1, first(0).lower, 'the lower limit');
    case 'dhyper':
      return atMost(2, first(0).upper + first(1).upper, 'the size of both groups together');
    case 'dsample':
      return atMost(1, args[0].elements.filter((id) => ranges.of(id).upper > 0).length, 'the number of items');
    case 'dmstate':
      return atMost(0, orderOf(args[2].elements), 'the number of states');
    case 'dwish':
      return above(1, orderOf(args[0].elements) - 1, 'the number of rows less 1');
    default:
      return undefined;
  }
}

export function parameterFaultFinder(ranges: ValueRanges): (node: StochasticNode) => ParameterFault | undefined {
  // Many nodes share one array, and a matrix is slow to check.
  const sound = new Map<Operand, Domain>();
  return (node) => {
    const entry = DISTRIBUTIONS[node.distribution];
    for (let argument = 0; argument < node.args.length; argument++) {
      const operand = node.args[argument];
      // As in JAGS, no trials need no probabilities.
      if (node.distribution === 'dmulti' && argument === 0 && ranges.of(node.args[1].elements[0]).lower <= 0) {
        if (invalidPosition('weights', operand, ranges) === undefined) continue;
      }
      const domain = parameterAt(entry, argument)?.domain ?? 'real';
      if (operand.elements.length > 1 && sound.get(operand) === domain) continue;
      const at = invalidPosition(domain, operand, ranges) ?? wholeArrayFault(domain, operand, ranges);
      if (at !== undefined) return { argument, at };
      if (operand.elements.length > 1) sound.set(operand, domain);
    }
    return jointFault(node, ranges);
  };
}
