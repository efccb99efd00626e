// Finds given values that a node cannot take, whatever the other unknowns are.
import { DISTRIBUTIONS } from '../../catalogue/catalogue';
import { DOMAIN_LIMITS } from '../../catalogue/domains';
import { isObserved } from '../../graph/dependencies';
import { UNDEFINED, type NodeId, type StochasticNode } from '../../graph/graph';
import { isWhole, WHOLE_TOLERANCE } from '../../numerics/family';
import { textOf } from '../../syntax/parsed-model';
import type { CheckContext } from '../check-context';
import { argumentName, distributionOf, relationOf, showValue } from '../wording';
import { edgeFault, noChanceFault, wholeValueFault } from './density-faults';
import { observableFault } from './observable-faults';
import { supportOf } from './support';
import { isExact } from './value-range';

/** One node, with the ranges under which it is judged. */
export interface Subject {
  readonly context: CheckContext;
  readonly id: NodeId;
  readonly node: StochasticNode;
}

export interface Reason {
  /** A clause to follow "but". Put off, because most faults of a loop are only counted. */
  readonly clause: () => string;
  /** The argument that the value clashes with. */
  readonly argument?: number;
}

export interface ValueFault extends Reason {
  /** The element at fault and its value, or, for the array as a whole, a clause such as "sums to 9". */
  readonly at: { readonly position: number; readonly value: number } | string;
}

function limitReason(
  { context, id, node }: Subject,
  side: 'below' | 'above',
  limit: number,
  argument?: number,
): Reason {
  const clause = (): string => {
    const { name: distribution } = distributionOf(context, id);
    const { support, parameters } = DISTRIBUTIONS[node.distribution];
    if (argument !== undefined) {
      const name = argumentName(context, id, argument);
      const isFixed = isExact(context.ranges.of(node.args[argument].elements[0]));
      const value = `${isFixed ? '' : side === 'below' ? 'at least ' : 'at most '}${showValue(limit)}`;
      return `${distribution} allows nothing ${side} its ${parameters[argument].meaning}, ${name ? `and ${name} is ` : ''}${value}`;
    }
    if (support === 'positive-count')
      return `${distribution} numbers its categories from 1${side === 'above' ? ` to ${limit}` : ''}`;
    if (support === 'probability' || support === 'simplex') return `${distribution} needs a value between 0 and 1`;
    if (support === 'positive') return `${distribution} needs a positive value`;
    return `${distribution} allows ${limit === 0 ? 'no negative value' : `nothing ${side} ${showValue(limit)}`}`;
  };
  return { clause, argument };
}

function boundsReason({ context, id, node: { bounds } }: Subject, value: number): Reason | undefined {
  const { lower } = context.ranges.of(bounds?.lower ?? UNDEFINED);
  const { upper } = context.ranges.of(bounds?.upper ?? UNDEFINED);
  if (value >= lower && value <= upper) return undefined;
  const limit = value < lower ? `below ${showValue(lower)}` : `above ${showValue(upper)}`;
  const relation = relationOf(context, id);
  return {
    clause: () =>
      `the ${bounds?.kind === 'censored' ? 'censoring' : 'truncation'} ${textOf(relation.bounds ?? relation)} allows nothing ${limit}`,
  };
}

function elementReason(subject: Subject, position: number, value: number): Reason | undefined {
  const { context, id, node } = subject;
  const entry = DISTRIBUTIONS[node.distribution];
  const needs = (what: string): Reason => ({ clause: () => `${distributionOf(context, id).name} needs ${what}` });
  const { whole } = DOMAIN_LIMITS[entry.support];
  if (!Number.isFinite(value)) return needs('a finite number');
  if (entry.support === 'binary' && !(isWhole(value) && value > -1 && value < 2)) return needs('0 or 1');
  if (whole && !isWhole(value)) return needs('a whole number');
  const { lower, upper, lowerFrom, upperFrom } = supportOf(node, context.ranges);
  const slack = whole ? WHOLE_TOLERANCE : 0;
  if (value < lower - slack) return limitReason(subject, 'below', lower, lowerFrom);
  if (value > upper + slack) return limitReason(subject, 'above', upper, upperFrom);

  // The bounds of a censored value say where it lay if it was not seen.
  const isBound = node.bounds && !(node.bounds.kind === 'censored' && isObserved(context.graph, node));
  const outOfBounds = isBound && boundsReason(subject, value);
  if (outOfBounds) return outOfBounds;
  if (entry.observable) return observableFault(subject, position, value);
  return whole ? noChanceFault(subject, position, Math.round(value)) : edgeFault(subject, position, value);
}

/** `values` has one entry for each element of the node, undefined where none is given. */
export function valueFault(subject: Subject, values: readonly (number | undefined)[]): ValueFault | undefined {
  for (const [position, value] of values.entries()) {
    if (value === undefined) continue;
    const reason = elementReason(subject, position, value);
    if (reason) return { ...reason, at: { position, value } };
  }
  return values.every((value) => value !== undefined) ? wholeValueFault(subject, values) : undefined;
}
