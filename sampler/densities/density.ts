// The density of any distribution, and the probability between two bounds.
import type { DistributionName, ScalarDistributionName } from '../../language/catalogue/names';
import { isObservable } from '../../language/numerics/observables';
import { isScalarDistribution } from '../../language/numerics/scalar-distributions';
import { type Algebra, INFINITY, MINUS_INFINITY, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { ARRAY_FAMILIES } from './array-families';
import { CONTINUOUS_FAMILIES } from './continuous-families';
import { DISCRETE_FAMILIES } from './discrete-families';
import type { Family, FamilyOf, Interval } from './family';
import { observedCondition } from './observables';
import { constraint, type Piece, provided, type TermArray } from './piece';

const FAMILIES: Record<ScalarDistributionName, FamilyOf> = { ...CONTINUOUS_FAMILIES, ...DISCRETE_FAMILIES };

export function familyOf(g: Algebra, name: ScalarDistributionName, args: readonly TermArray[]): Family {
  return FAMILIES[name](
    g,
    args.map(({ terms }) => terms[0]),
  );
}

export function isWithin(g: Algebra, x: Term, [lower, upper]: Interval): Term {
  return g.mul(g.lessEq(lower, x), g.lessEq(x, upper));
}

export function distributionBlock(
  g: Algebra,
  form: 'logdensity' | 'cdf' | 'quantile',
  distribution: DistributionName,
  args: readonly TermArray[],
): Term {
  return g.block(
    { kind: 'distribution', form, distribution, shapes: args.map(({ dims }) => dims) },
    args.flatMap(({ terms }) => terms),
  )[0];
}

/** `inSupport` spares the check of a value that a transform keeps within the support. */
export function densityOf(
  g: Algebra,
  name: DistributionName,
  value: TermArray,
  args: readonly TermArray[],
  inSupport: boolean = false,
): Piece {
  const byBlock = (): Piece => ({ log: distributionBlock(g, 'logdensity', name, [value, ...args]) });
  if (isScalarDistribution(name)) {
    const [x] = value.terms;
    const { valid, support, density } = familyOf(g, name, args);
    return density
      ? provided(g, g.all(inSupport ? valid : [...valid, isWithin(g, x, support)]), density(x))
      : byBlock();
  }
  const lists = args.map(({ terms }) => terms);
  if (isObservable(name)) return constraint(g, observedCondition(g, name, value.terms, lists));
  return ARRAY_FAMILIES[name]?.(g, value.terms, lists) ?? byBlock();
}

export function logMassWithin(
  g: Algebra,
  name: ScalarDistributionName,
  args: readonly TermArray[],
  bounds: Interval,
): Term {
  const params = args.map(({ terms }) => terms[0]);
  const { support } = familyOf(g, name, args);
  const lower = g.valueOf(bounds[0]) <= g.valueOf(support[0]) ? MINUS_INFINITY : bounds[0];
  const upper = g.valueOf(bounds[1]) >= g.valueOf(support[1]) ? INFINITY : bounds[1];
  if (lower === MINUS_INFINITY && upper === INFINITY) return ZERO;
  if ((name === 'dnorm' || name === 'dlnorm') && (lower === MINUS_INFINITY || upper === INFINITY)) {
    const scaled = (bound: Term): Term => (name === 'dnorm' ? bound : g.log(g.max(bound, ZERO)));
    const margin = upper === INFINITY ? g.sub(params[0], scaled(lower)) : g.sub(scaled(upper), params[0]);
    return g.plain(Op.LogPhi, g.mul(margin, g.sqrt(params[1])));
  }
  return g.block({ kind: 'log-mass', distribution: name }, [lower, upper, ...params])[0];
}
