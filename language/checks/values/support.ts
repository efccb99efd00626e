// The widest limits that a node's distribution puts on each of its elements.
import { DISTRIBUTIONS } from '../../catalogue/catalogue';
import { DOMAIN_LIMITS } from '../../catalogue/domains';
import type { StochasticNode } from '../../graph/graph';
import { orderOf } from '../../numerics/matrix';
import type { ValueRange } from './value-range';
import type { ValueRanges } from './value-ranges';

export interface Support {
  readonly lower: number;
  readonly upper: number;
  /** The argument whose value is that limit. */
  readonly lowerFrom?: number;
  readonly upperFrom?: number;
}

export function supportOf({ distribution, args }: StochasticNode, ranges: ValueRanges): Support {
  const first = (argument: number): ValueRange => ranges.of(args[argument].elements[0]);
  const counting = (upperFrom: number): Support => ({ lower: 0, upper: first(upperFrom).upper, upperFrom });
  switch (distribution) {
    case 'dunif':
      return { lower: first(0).lower, upper: first(1).upper, lowerFrom: 0, upperFrom: 1 };
    case 'dpar':
      return { lower: Math.max(0, first(1).lower), upper: Infinity, lowerFrom: 1 };
    case 'dbin':
    case 'dmulti':
      return counting(1);
    case 'dbetabin':
      return counting(2);
    case 'dhyper':
      return {
        ...counting(first(0).upper < first(2).upper ? 0 : 2),
        lower: Math.max(0, first(2).lower - first(1).upper),
      };
    case 'dcat':
      return { lower: 1, upper: args[0].elements.length };
    case 'dmstate':
      return { lower: 1, upper: orderOf(args[2].elements) };
    case 'dordered.logit':
    case 'dordered.probit':
      return { lower: 1, upper: args[1].elements.length + 1 };
    case 'dinterval':
      return { lower: 0, upper: args[1].elements.length };
    default:
      return DOMAIN_LIMITS[DISTRIBUTIONS[distribution].support];
  }
}
