// The continuous scalar distributions, as terms.
import type { ContinuousName } from '../../language/catalogue/names';
import { type Algebra, INFINITY, ONE, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { type Family, type FamilyOf, HALF_LINE, logBeta, logRising, positive, REAL_LINE, xLogY } from './family';
import { normalPiece } from './gaussian';
import type { Piece } from './piece';
import { betaRows, doubleExponentialRows, gammaRows, studentRows } from './rows';

function onHalfLine(g: Algebra, params: readonly Term[], centre: () => Term, density?: Family['density']): Family {
  return { valid: positive(g, params), support: HALF_LINE, centre, density };
}

function located(g: Algebra, [mean, ...others]: readonly Term[], density?: Family['density']): Family {
  return { valid: positive(g, others), support: REAL_LINE, centre: () => mean, density };
}

/** The part of a density in which exp(logScaled) is gamma with rate 1. */
function gammaKernel(g: Algebra, shape: Term, scaled: Term, logScaled: Term, rest: Term): Piece {
  return { log: g.sub(rest, g.add(scaled, g.logGamma(shape))), rows: () => gammaRows(g, shape, logScaled) };
}

function gamma(g: Algebra, [shape, rate]: readonly Term[]): Family {
  return onHalfLine(
    g,
    [shape, rate],
    () => g.div(shape, rate),
    (x) => {
      const rest = g.add(g.mul(shape, g.log(rate)), xLogY(g, g.shift(shape, -1), x));
      return gammaKernel(g, shape, g.mul(rate, x), g.log(g.mul(rate, x)), rest);
    },
  );
}

/** x times the factor is the odds of a beta variable. */
function betaPrime(g: Algebra, a: Term, b: Term, factor: Term): Family['density'] {
  return (x) => {
    const kernel = g.sub(xLogY(g, g.shift(a, -1), x), g.mul(g.add(a, b), g.plain(Op.Log1p, g.mul(factor, x))));
    return { log: g.sub(g.add(g.mul(a, g.log(factor)), kernel), logBeta(g, a, b)) };
  };
}

/** The log density of a t distribution in `order` dimensions, but for the determinant of its precision. */
export function studentKernel(g: Algebra, distance: Term, freedom: Term, order: number): Term {
  const half = g.scale(0.5, freedom);
  const constant = g.sub(
    logRising(g, half, g.constant(order / 2)),
    g.scale(order / 2, g.log(g.scale(Math.PI, freedom))),
  );
  return g.sub(constant, g.mul(g.shift(half, order / 2), g.plain(Op.Log1p, g.div(distance, freedom))));
}

export const CONTINUOUS_FAMILIES: Record<ContinuousName, FamilyOf> = {
  dbeta: (g, [a, b]) => ({
    valid: positive(g, [a, b]),
    support: [ZERO, ONE],
    centre: () => g.div(a, g.add(a, b)),
    density: (x) => ({
      log: g.sub(g.add(xLogY(g, g.shift(a, -1), x), xLogY(g, g.shift(b, -1), g.sub(ONE, x))), logBeta(g, a, b)),
      rows: () => betaRows(g, a, b, x),
    }),
  }),
  dchisqr: (g, [k]) => gamma(g, [g.scale(0.5, k), g.constant(0.5)]),
  ddexp: (g, [mean, rate]) =>
    located(g, [mean, rate], (x) => ({
      log: g.sub(g.log(g.scale(0.5, rate)), g.mul(rate, g.plain(Op.Abs, g.sub(x, mean)))),
      rows: () => doubleExponentialRows(g, g.mul(rate, g.sub(x, mean))),
    })),
  dexp: (g, [rate]) => gamma(g, [ONE, rate]),
  df: (g, [n, m]) => onHalfLine(g, [n, m], () => ONE, betaPrime(g, g.scale(0.5, n), g.scale(0.5, m), g.div(n, m))),
  dflat: (g) => located(g, [ZERO], () => ({ log: ZERO })),
  dgamma: gamma,
  'dgen.gamma': (g, [shape, rate, power]) =>
    onHalfLine(
      g,
      [shape, rate, power],
      () => g.reciprocal(rate),
      (x) => {
        const scaled = g.mul(rate, x);
        const rest = g.add(g.log(g.mul(power, rate)), xLogY(g, g.shift(g.mul(power, shape), -1), scaled));
        const logPower = g.mul(power, g.log(scaled));
        return gammaKernel(g, shape, g.exp(logPower), logPower, rest);
      },
    ),
  dlnorm: (g, [mean, precision]) =>
    onHalfLine(
      g,
      [precision],
      () => g.exp(mean),
      (x) => {
        const { log, rows } = normalPiece(g, { value: g.log(x), mean, precision });
        return { log: g.sub(log, g.log(x)), rows };
      },
    ),
  dlogis: (g, [mean, rate]) =>
    located(g, [mean, rate], (x) => {
      const z = g.mul(rate, g.sub(x, mean));
      return {
        log: g.add(g.log(rate), g.sub(z, g.scale(2, g.plain(Op.Softplus, z)))),
        rows: () => [{ of: z, score: g.sub(ONE, g.scale(2, g.logistic(z))), information: g.constant(1 / 3) }],
      };
    }),
  dnchisqr: (g, [k, shift]) => onHalfLine(g, [k], () => g.add(k, shift)),
  dnorm: (g, [mean, precision]) =>
    located(g, [mean, precision], (value) => ({ ...normalPiece(g, { value, mean, precision }), normal: undefined })),
  dnt: (g, params) => located(g, params),
  dpar: (g, [shape, least]) => ({
    valid: positive(g, [shape, least]),
    support: [least, INFINITY],
    centre: () => g.add(least, g.div(least, shape)),
    density: (x) => ({
      log: g.sub(g.add(g.log(shape), g.mul(shape, g.log(least))), g.mul(g.add(shape, ONE), g.log(x))),
    }),
  }),
  'dscaled.gamma': (g, [scale, k]) =>
    onHalfLine(
      g,
      [scale, k],
      () => g.reciprocal(g.square(scale)),
      betaPrime(g, g.scale(0.5, k), g.constant(0.5), g.mul(k, g.square(scale))),
    ),
  dt: (g, [mean, precision, k]) =>
    located(g, [mean, precision, k], (x) => {
      const error = g.sub(x, mean);
      const distance = g.mul(precision, g.square(error));
      return {
        log: g.add(g.scale(0.5, g.log(precision)), studentKernel(g, distance, k, 1)),
        rows: () => studentRows(g, [g.mul(g.sqrt(precision), error)], k),
      };
    }),
  dunif: (g, [lower, upper]) => ({
    valid: [g.less(lower, upper)],
    support: [lower, upper],
    density: () => ({ log: g.neg(g.log(g.sub(upper, lower))) }),
  }),
  dweib: (g, [shape, rate]) =>
    onHalfLine(
      g,
      [shape, rate],
      () => g.pow(rate, g.neg(g.reciprocal(shape))),
      (x) => {
        const logHazard = g.add(g.log(rate), g.mul(shape, g.log(x)));
        const rest = g.add(g.add(g.log(shape), g.log(rate)), xLogY(g, g.shift(shape, -1), x));
        return gammaKernel(g, ONE, x === ZERO ? ZERO : g.exp(logHazard), logHazard, rest);
      },
    ),
};
