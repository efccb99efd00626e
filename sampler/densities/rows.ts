// How continuous densities that are not normal enter a Laplace fit.
// The fit holds each row's quantity at its anchor, so that quantity must stay put when a scale or shape changes.
import { type Algebra, ONE } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import type { Row } from './piece';

/** Iterated least squares: the weight lets an outlier go. */
function weighted(g: Algebra, standardised: Term, weight: Term): Row {
  return { of: standardised, score: g.neg(g.mul(weight, standardised)), information: weight };
}

export function studentRows(g: Algebra, standardised: readonly Term[], freedom: Term): Row[] {
  const distance = g.sum(standardised.map((error) => g.square(error)));
  const weight = g.div(g.shift(freedom, standardised.length), g.add(freedom, distance));
  return standardised.map((error) => weighted(g, error, weight));
}

/** The kink is rounded so that the fit has the distribution's variance of 2. */
export function doubleExponentialRows(g: Algebra, standardised: Term): Row[] {
  return [weighted(g, standardised, g.reciprocal(g.sqrt(g.shift(g.square(standardised), 4))))];
}

/** For exp(logScaled) gamma with rate 1: the log of its ratio to its mean, and the log of the shape. */
export function gammaRows(g: Algebra, shape: Term, logScaled: Term): Row[] {
  const logShape = g.log(shape);
  const logRatio = g.sub(logScaled, logShape);
  const shortfall = g.sub(ONE, g.exp(logRatio));
  // k (log k - digamma k) and k² trigamma k - k, each within 4%.
  const nearHalf = (slope: number): Term => g.shift(g.reciprocal(g.shift(g.scale(slope, shape), 2)), 0.5);
  return [
    { of: logRatio, score: g.mul(shape, shortfall), information: shape },
    { of: logShape, score: g.add(nearHalf(12), g.mul(shape, g.add(logRatio, shortfall))), information: nearHalf(6) },
  ];
}

/** In the log of the ratio of the value's odds to the mean's. */
export function betaRows(g: Algebra, a: Term, b: Term, x: Term): Row[] {
  const meanOdds = g.log(g.div(a, b));
  const logRatio = g.sub(g.sub(g.log(x), g.log(g.sub(ONE, x))), meanOdds);
  const total = g.add(a, b);
  const score = g.sub(a, g.mul(total, g.logistic(g.add(logRatio, meanOdds))));
  return [{ of: logRatio, score, information: g.div(g.mul(a, b), total) }];
}
