// The distributions of counts, as terms.
import type { DiscreteName } from '../../language/catalogue/names';
import { type Algebra, ONE, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import {
  type FamilyOf,
  HALF_LINE,
  isProbability,
  logChoose,
  logFactorial,
  logRising,
  offZero,
  positive,
  xLogY,
} from './family';
import type { Piece, Row } from './piece';

function binomialRows(g: Algebra, x: Term, p: Term, n: Term): Row[] {
  const excess = g.sub(x, g.mul(n, p));
  const variance = g.mul(p, g.sub(ONE, p));
  if (g.op(p) === Op.Logistic) return [{ of: g.first(p), score: excess, information: g.mul(n, variance) }];
  return [{ of: p, score: g.div(excess, offZero(g, variance)), information: g.div(n, offZero(g, variance)) }];
}

function poissonRows(g: Algebra, x: Term, mean: Term): Row[] {
  const excess = g.sub(x, mean);
  if (g.op(mean) === Op.Exp) return [{ of: g.first(mean), score: excess, information: mean }];
  return [{ of: mean, score: g.div(excess, offZero(g, mean)), information: g.reciprocal(offZero(g, mean)) }];
}

/** (1 - p) / p, taken from the usual r / (r + mean) where it can be, which rounds to 1 for a large r. */
function oddsAgainst(g: Algebra, p: Term): Term {
  const [size, total] = [g.first(p), g.second(p)];
  const isShare = g.op(p) === Op.Div && g.op(total) === Op.Add && (g.first(total) === size || g.second(total) === size);
  return isShare ? g.div(g.sub(total, size), size) : g.div(g.sub(ONE, p), p);
}

export const DISCRETE_FAMILIES: Record<DiscreteName, FamilyOf> = {
  dbern: (g, [p]) => ({
    valid: isProbability(g, p),
    support: [ZERO, ONE],
    density: (x) => bernoulli(g, x, p),
  }),
  dbetabin: (g, [a, b, n]) => ({
    valid: positive(g, [a, b]),
    support: [ZERO, n],
    density: (x) => ({
      log: g.sum([
        logChoose(g, n, x),
        logRising(g, a, x),
        logRising(g, b, g.sub(n, x)),
        g.neg(logRising(g, g.add(a, b), n)),
      ]),
    }),
  }),
  dbin: (g, [p, n]) => ({
    valid: isProbability(g, p),
    support: [ZERO, n],
    density: (x) =>
      n === ONE
        ? bernoulli(g, x, p)
        : {
            log: g.sum([logChoose(g, n, x), xLogY(g, x, p), xLogY(g, g.sub(n, x), g.sub(ONE, p))]),
            rows: () => binomialRows(g, x, p, n),
          },
  }),
  dhyper: (g, [n1, n2, m1]) => ({ valid: [], support: [g.max(ZERO, g.sub(m1, n2)), g.min(n1, m1)] }),
  dnegbin: (g, [p, size]) => ({
    valid: [g.less(ZERO, p), g.lessEq(ZERO, oddsAgainst(g, p)), g.lessEq(ZERO, size)],
    support: HALF_LINE,
    density(x): Piece {
      const odds = oddsAgainst(g, p);
      const ways = g.sub(logRising(g, size, x), logFactorial(g, x));
      const mean = (): Term => g.mul(size, odds);
      return {
        log: g.add(ways, g.sub(xLogY(g, x, odds), g.mul(g.add(size, x), g.plain(Op.Log1p, odds)))),
        rows(): Row[] {
          const share = g.div(size, g.add(size, mean()));
          return poissonRows(g, x, mean()).map(({ of, score, information }) => ({
            of,
            score: g.mul(share, score),
            information: g.mul(share, information),
          }));
        },
      };
    },
  }),
  dpois: (g, [mean]) => ({
    valid: [g.lessEq(ZERO, mean)],
    support: HALF_LINE,
    density: (x) => ({
      log: g.sub(xLogY(g, x, mean), g.add(mean, logFactorial(g, x))),
      rows: () => poissonRows(g, x, mean),
    }),
  }),
};

function bernoulli(g: Algebra, x: Term, p: Term): Piece {
  const failure = g.sub(ONE, p);
  const mass = g.when(x, p, failure);
  return {
    log: g.isConstant(x) ? g.log(mass) : g.when(x, g.log(p), g.log(failure)),
    mass,
    rows: () => binomialRows(g, x, p, ONE),
  };
}
