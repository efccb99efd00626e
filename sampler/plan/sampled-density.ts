// The density in the coordinates that chains move in.
import { type Addend, addendsOf } from '../algebra/addends';
import type { Algebra } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import type { Factor, Joint } from './joint';

/** The point around which a Laplace fit is made. Chains set it in warm-up, and any value leaves the posterior exact. */
export interface Anchoring {
  /** One for each whitened unknown, then those that follow and the curvatures. */
  readonly anchors: readonly Term[];
  /** Newton's step for each whitened unknown's anchor. */
  readonly steps: readonly Term[];
  /** The joint log density at the anchors, which the steps raise. */
  readonly merit: Term;
  /** The anchors after those of the unknowns are copies of these terms. */
  readonly followed: readonly Term[];
  /** Slopes of factors that have no rows. The last anchors are their curvatures, which are found by differences. */
  readonly probes: readonly { readonly state: number; readonly slope: Term }[];
}

export interface SampledDensity {
  readonly prior: readonly Addend[];
  /** Of one clone. */
  readonly likelihood: readonly Addend[];
  /** Rewrites a term of the joint density's unknowns. */
  readonly rewrite: (term: Term) => Term;
  /** For each whitened unknown's input, the standard normal coordinate that takes its place. */
  readonly replaced: ReadonlyMap<Term, Term>;
  readonly anchoring?: Anchoring;
}

export function addendsOfFactors(g: Algebra, factors: readonly Factor[], isPrior: boolean): Addend[] {
  return addendsOf(
    g,
    factors.filter((factor) => factor.isPrior === isPrior).map(({ log }) => log),
  );
}

export function plainDensity(g: Algebra, { factors }: Joint): SampledDensity {
  return {
    prior: addendsOfFactors(g, factors, true),
    likelihood: addendsOfFactors(g, factors, false),
    rewrite: (term) => term,
    replaced: new Map(),
  };
}
