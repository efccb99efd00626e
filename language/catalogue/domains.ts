// Each condition on a parameter or a value, in words that follow "must be".
import type { Domain } from './entries';

export const DOMAIN_WORDS: Record<Domain, string> = {
  real: 'a finite number',
  positive: 'positive',
  'non-negative': '0 or more',
  probability: 'between 0 and 1',
  'positive-probability': 'above 0 and at most 1',
  count: 'a whole number, 0 or more',
  'positive-count': 'a whole number, 1 or more',
  integer: 'a whole number',
  binary: '0 or 1',
  'within-one': 'between -1 and 1',
  'at-least-one': '1 or more',
  'above-minus-one': 'above -1',
  weights: '0 or more, and not all 0',
  simplex: '0 or more, with a sum of 1',
  increasing: 'increasing',
  'positive-definite': 'symmetric and positive definite',
  intensity: '0 or more off the diagonal, with rows that sum to 0',
};

/** What a domain asks of each element. */
export interface ElementLimits {
  readonly lower: number;
  readonly upper: number;
  /** `lower` itself is not allowed. */
  readonly open: boolean;
  readonly whole: boolean;
}

function limits(lower: number, upper: number, details: Partial<ElementLimits> = {}): ElementLimits {
  return { lower, upper, open: false, whole: false, ...details };
}

const ANY = limits(-Infinity, Infinity);

export const DOMAIN_LIMITS: Record<Domain, ElementLimits> = {
  real: ANY,
  positive: limits(0, Infinity, { open: true }),
  'non-negative': limits(0, Infinity),
  probability: limits(0, 1),
  'positive-probability': limits(0, 1, { open: true }),
  count: limits(0, Infinity, { whole: true }),
  'positive-count': limits(1, Infinity, { whole: true }),
  integer: limits(-Infinity, Infinity, { whole: true }),
  binary: limits(0, 1, { whole: true }),
  'within-one': limits(-1, 1),
  'at-least-one': limits(1, Infinity),
  'above-minus-one': limits(-1, Infinity, { open: true }),
  weights: limits(0, Infinity),
  simplex: limits(0, 1),
  increasing: ANY,
  'positive-definite': ANY,
  intensity: ANY,
};
