// Finds given values that a node cannot take, whatever the other unknowns are.
import { DISTRIBUTIONS } from '../../catalogue/catalogue';
import { DOMAIN_LIMITS } from '../../catalogue/domains';
import { UNDEFINED, type NodeId, type StochasticNode } from '../../graph/graph';
import { isWhole, WHOLE_TOLERANCE } from '../../numerics/family';
import type { CheckContext } from '../check-context';
import { argumentName, distributionOf, showValue } from '../wording';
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

function limitReason({ context, id, node }: Subject, side: 'least' | 'most', limit: number, argument?: number): Reason {
  const clause = (): string => {
    const allows = `${distributionOf(context, id).name} allows at ${side} ${showValue(limit)}`;
    if (argument === undefined) {
      const isCategory = DISTRIBUTIONS[node.distribution].support === 'positive-count';
      return isCategory
        ? `${allows}: its categories are numbered from 1${side === 'most' ? ` to ${limit}` : ''}`
        : allows;
    }
    const name = argumentName(context, id, argument);
    const parameter = `its ${DISTRIBUTIONS[node.distribution].parameters[argument].meaning}${name ? ` ${name}` : ''}`;
    const isFixed = isExact(context.ranges.of(node.args[argument].elements[0]));
    return isFixed ? `${allows}, ${parameter}` : `${allows}, the ${side} that ${parameter} can be`;
  };
  return { clause, argument };
}

function boundsReason({ context: { ranges }, node: { bounds } }: Subject, value: number): Reason | undefined {
  const { lower } = ranges.of(bounds?.lower ?? UNDEFINED);
  const { upper } = ranges.of(bounds?.upper ?? UNDEFINED);
  if (value < lower) return { clause: () => `its bounds allow at least ${showValue(lower)}` };
  return value > upper ? { clause: () => `its bounds allow at most ${showValue(upper)}` } : undefined;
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
  if (value < lower - slack) return limitReason(subject, 'least', lower, lowerFrom);
  if (value > upper + slack) return limitReason(subject, 'most', upper, upperFrom);
  const isObserved = context.graph.expressions[node.value.elements[position]].kind === 'constant';
  // The bounds of a censored value say where it lay if it was not seen.
  const outOfBounds = node.bounds?.kind === 'censored' && isObserved ? undefined : boundsReason(subject, value);
  if (outOfBounds) return outOfBounds;
  if (entry.observable) return observableFault(subject, position, value);
  return whole ? noChanceFault(subject, position, Math.round(value)) : edgeFault(subject, position, value);
}

/** `values` has one entry for each element of the node, undefined where none is given. */
export function valueFault(subject: Subject, values: readonly (number | undefined)[]): ValueFault | undefined {
  for (const [position, value] of values.entries()) {
    const reason = value === undefined ? undefined : elementReason(subject, position, value);
    if (reason && value !== undefined) return { ...reason, at: { position, value } };
  }
  return values.every((value) => value !== undefined) ? wholeValueFault(subject, values) : undefined;
}
