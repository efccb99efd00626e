// The distributions whose value or parameters are arrays, as terms.
import type { ArrayDistributionName } from '../../language/catalogue/names';
import { type Algebra, ONE, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { studentKernel } from './continuous-families';
import { logFactorial, offZero, xLogY } from './family';
import { conditionals, logDeterminant, normalPiece } from './gaussian';
import { type Piece, provided, type Row } from './piece';
import { studentRows } from './rows';

type Terms = readonly Term[];
type ArrayDensity = (g: Algebra, x: Terms, args: readonly Terms[]) => Piece;

function nonNegative(g: Algebra, terms: Terms): Term {
  return g.all(terms.map((term) => g.lessEq(ZERO, term)));
}

function multinomialRows(g: Algebra, counts: Terms, weights: Terms, trials: Term): Row[] {
  const total = g.sum(weights);
  return weights.map((weight, i) => {
    const p = g.div(weight, total);
    return { of: p, score: g.div(counts[i], offZero(g, p)), information: g.div(trials, offZero(g, p)) };
  });
}

function categorical(g: Algebra, x: Term, weights: Terms): Piece {
  const total = g.sum(weights);
  const chosen = g.pick(x, weights);
  const counts = (): Term[] => weights.map((_, i) => g.plain(Op.Equal, x, g.constant(i + 1)));
  return provided(g, g.mul(nonNegative(g, weights), g.less(ZERO, total)), {
    log: g.sub(g.log(chosen), g.log(total)),
    mass: g.div(chosen, total),
    rows: () => multinomialRows(g, counts(), weights, ONE),
  });
}

function ordered(cdf: Op): ArrayDensity {
  return (g, [x], [[location], cutpoints]) => {
    const below = (i: number): Term => g.plain(cdf, g.sub(cutpoints[i], location));
    const above = (i: number): Term => g.plain(cdf, g.sub(location, cutpoints[i]));
    // Differences are taken in the smaller tail, where they keep their digits.
    const middle = cutpoints
      .slice(1)
      .map((_, i) =>
        g.when(g.less(location, cutpoints[i]), g.sub(above(i), above(i + 1)), g.sub(below(i + 1), below(i))),
      );
    const mass = g.pick(x, [below(0), ...middle, above(cutpoints.length - 1)]);
    const increasing = g.all(cutpoints.slice(1).map((cutpoint, i) => g.less(cutpoints[i], cutpoint)));
    return provided(g, increasing, { log: g.log(mass), mass });
  };
}

function multinormal(isCovariance: boolean): ArrayDensity {
  return (g, x, [mean, matrix]) => ({
    log: g.sum(conditionals(g, mean, matrix, isCovariance, (i) => x[i]).map((normal) => normalPiece(g, normal).log)),
  });
}

export function logSumExp(g: Algebra, logs: Terms): Term {
  const peak = g.plain(
    Op.Frozen,
    logs.reduce((a, b) => g.max(a, b)),
  );
  return g.add(peak, g.log(g.sum(logs.map((log) => g.exp(g.sub(log, peak))))));
}

/** The factors of a Wishart density that do not involve its scale matrix. */
function wishartKernel(g: Algebra, x: Terms, k: Term): Term {
  const n = Math.sqrt(x.length);
  const gammas = Array.from({ length: n }, (_, i) => g.logGamma(g.scale(0.5, g.shift(k, -i))));
  const normaliser = g.shift(g.sum(gammas), ((n * (n - 1)) / 4) * Math.log(Math.PI));
  return g.sub(g.mul(g.scale(0.5, g.shift(k, -n - 1)), logDeterminant(g, x)), normaliser);
}

/** A block computes the density of the others. */
export const ARRAY_FAMILIES: Partial<Record<ArrayDistributionName, ArrayDensity>> = {
  dcat: (g, [x], [weights]) => categorical(g, x, weights),
  ddirch(g, x, [alpha]) {
    const parts = alpha.map((a, i) =>
      a === ZERO ? g.barrier(g.plain(Op.Equal, x[i], ZERO)) : g.sub(xLogY(g, g.shift(a, -1), x[i]), g.logGamma(a)),
    );
    return { log: g.sum([g.logGamma(g.sum(alpha)), ...parts]) };
  },
  dmnorm: multinormal(false),
  'dmnorm.vcov': multinormal(true),
  dmt(g, x, [location, matrix, [k]]) {
    const normals = conditionals(g, location, matrix, false, (i) => x[i]);
    const distance = g.sum(normals.map(({ value, mean, precision }) => g.mul(precision, g.square(g.sub(value, mean)))));
    return {
      log: g.add(
        g.scale(0.5, g.sum(normals.map(({ precision }) => g.log(precision)))),
        studentKernel(g, distance, k, x.length),
      ),
      rows: () =>
        studentRows(
          g,
          normals.map(({ value, mean, precision }) => g.mul(g.sqrt(precision), g.sub(value, mean))),
          k,
        ),
    };
  },
  dmulti(g, x, [weights, [trials]]) {
    const parts = x.map((count, i) => g.sub(xLogY(g, count, weights[i]), logFactorial(g, count)));
    const possible = g.all([nonNegative(g, weights), nonNegative(g, x), g.plain(Op.Equal, g.sum(x), trials)]);
    return provided(g, possible, {
      log: g.sub(g.sum([logFactorial(g, trials), ...parts]), xLogY(g, trials, g.sum(weights))),
      rows: () => multinomialRows(g, x, weights, trials),
    });
  },
  dnormmix(g, [value], [means, precisions, weights]) {
    const components = means.map((mean, i) => normalPiece(g, { value, mean, precision: precisions[i] }));
    const logs = components.map(({ log }, i) => g.add(g.log(weights[i]), log));
    const total = logSumExp(g, logs);
    const rowsOf = ({ rows }: Piece, i: number): Row[] =>
      (rows?.() ?? []).map((row) => ({ ...row, share: g.exp(g.sub(logs[i], total)) }));
    return { log: g.sub(total, g.log(g.sum(weights))), rows: () => components.flatMap(rowsOf) };
  },
  'dordered.logit': ordered(Op.Logistic),
  'dordered.probit': ordered(Op.Phi),
  'dscaled.wishart'(g, x, [scales, [freedom]]) {
    const n = scales.length;
    const k = g.shift(freedom, n - 1);
    const power = g.scale(0.5, g.add(k, ONE));
    const constant = g.shift(
      g.add(g.mul(g.scale(0.5, k), g.log(freedom)), g.logGamma(power)),
      -0.5 * Math.log(Math.PI),
    );
    const parts = scales.map((scale, i) => {
      const spread = g.plain(Op.Log1p, g.mul(g.mul(freedom, g.square(scale)), x[i + i * n]));
      return g.add(constant, g.sub(g.mul(k, g.log(scale)), g.mul(power, spread)));
    });
    return { log: g.sum([wishartKernel(g, x, k), ...parts]) };
  },
  dwish(g, x, [inverseScale, [k]]) {
    const scale = g.mul(k, g.shift(logDeterminant(g, inverseScale), -Math.sqrt(x.length) * Math.LN2));
    return { log: g.add(wishartKernel(g, x, k), g.scale(0.5, g.sub(scale, g.dot(x, inverseScale)))) };
  },
};
