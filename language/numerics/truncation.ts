// Probabilities and quantiles of a scalar distribution between two bounds, exact far out in either tail.
import type { ScalarDistributionName } from '../catalogue/names';
import { WHOLE_TOLERANCE, type Params, type ScalarDistribution } from './family';
import { logAddExp, logSubtractExp } from './log-arithmetic';
import { SCALAR_DISTRIBUTIONS } from './scalar-distributions';

/** The log tails at both bounds, on the side where they are small, so that their difference keeps its digits. */
interface Tails {
  readonly upperTail: boolean;
  readonly inner: number;
  readonly outer: number;
}

function tailsAt(family: ScalarDistribution, params: Params, lower: number, upper: number): Tails {
  const below = family.discrete ? Math.ceil(lower - WHOLE_TOLERANCE) - 1 : lower;
  const logBelow = family.logCdf(below, params, false);
  if (logBelow < -Math.LN2) return { upperTail: false, inner: family.logCdf(upper, params, false), outer: logBelow };
  return { upperTail: true, inner: family.logCdf(below, params, true), outer: family.logCdf(upper, params, true) };
}

/** log P(lower <= X <= upper). For `dflat` it is the width between two finite bounds, and else 0. */
export function logProbabilityBetween(
  name: ScalarDistributionName,
  params: Params,
  lower = -Infinity,
  upper = Infinity,
): number {
  if (lower > upper) return -Infinity;
  if (name === 'dflat') return upper - lower === Infinity ? 0 : Math.log(upper - lower);
  const { inner, outer } = tailsAt(SCALAR_DISTRIBUTIONS[name], params, lower, upper);
  return logSubtractExp(inner, outer);
}

/** The quantile of X given lower <= X <= upper, for 0 < p < 1. NaN where that has no probability. */
export function truncatedQuantile(
  name: ScalarDistributionName,
  p: number,
  params: Params,
  lower = -Infinity,
  upper = Infinity,
): number {
  if (name === 'dflat') return SCALAR_DISTRIBUTIONS.dunif.quantile(p, [lower, upper]);
  const family = SCALAR_DISTRIBUTIONS[name];
  const { upperTail, inner, outer } = tailsAt(family, params, lower, upper);
  if (!(lower <= upper && inner > outer)) return NaN;
  const share = upperTail ? 1 - p : p;
  const logP = Math.min(0, logAddExp(inner + Math.log(share), outer + Math.log1p(-share)));
  const x = family.tailQuantile(logP, params, upperTail);
  if (!family.discrete) return Math.min(upper, Math.max(lower, x));
  return Math.min(Math.floor(upper + WHOLE_TOLERANCE), Math.max(Math.ceil(lower - WHOLE_TOLERANCE), x)) + 0;
}
