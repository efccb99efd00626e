// Maps from unbounded coordinates onto intervals, the simplex and positive definite matrices.
import { type Algebra, INFINITY, MINUS_INFINITY, ONE, ZERO } from '../algebra/algebra';
import type { Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import type { Interval } from './family';
import { fromUpperFactor, upperFactor } from './gaussian';

interface Constrained {
  readonly values: Term[];
  readonly logJacobian: Term;
}

export interface Transform {
  /** The element that each coordinate stands for. */
  readonly offsets: readonly number[];
  constrain(coordinates: readonly Term[]): Constrained;
  unconstrain(values: readonly Term[]): Term[];
}

/** From a coordinate to the distance from the end of a half-line, and back. */
interface Bend {
  readonly distance: (coordinate: Term) => Term;
  readonly logSlope: (coordinate: Term) => Term;
  readonly coordinate: (distance: Term) => Term;
}

function exponential(g: Algebra): Bend {
  return { distance: (q): Term => g.exp(q), logSlope: (q): Term => q, coordinate: (distance): Term => g.log(distance) };
}

function softplus(g: Algebra, scale: Term): Bend {
  const unbend = (z: Term): Term => g.add(z, g.plain(Op.Log1p, g.neg(g.exp(g.neg(z)))));
  return {
    distance: (q): Term => g.mul(scale, g.plain(Op.Softplus, q)),
    logSlope: (q): Term => g.add(g.log(scale), g.log(g.logistic(q))),
    coordinate: (distance): Term => unbend(g.div(distance, scale)),
  };
}

/** With `scale`, a half-line is bent only within about that distance of its end, so that a normal tail stays normal. */
export function ontoInterval(g: Algebra, [lower, upper]: Interval, scale?: Term): Transform {
  const offsets = [0];
  if (lower === MINUS_INFINITY && upper === INFINITY) {
    return { offsets, constrain: ([q]) => ({ values: [q], logJacobian: ZERO }), unconstrain: ([x]) => [x] };
  }
  if (lower === MINUS_INFINITY || upper === INFINITY) {
    const rises = upper === INFINITY;
    const { distance, logSlope, coordinate } = scale === undefined ? exponential(g) : softplus(g, scale);
    return {
      offsets,
      constrain: ([q]) => ({
        values: [rises ? g.add(lower, distance(q)) : g.sub(upper, distance(q))],
        logJacobian: logSlope(q),
      }),
      unconstrain: ([x]) => [coordinate(rises ? g.sub(x, lower) : g.sub(upper, x))],
    };
  }
  const width = g.sub(upper, lower);
  return {
    offsets,
    constrain: ([q]) => ({
      values: [g.add(lower, g.mul(width, g.logistic(q)))],
      logJacobian: g.add(g.log(width), g.sub(q, g.scale(2, g.plain(Op.Softplus, q)))),
    }),
    unconstrain: ([x]) => [g.sub(g.log(g.sub(x, lower)), g.log(g.sub(upper, x)))],
  };
}

/** By breaking a stick, on the log scale so that tiny shares keep their density. Elements that are not `free` are 0. */
export function ontoSimplex(g: Algebra, size: number, free: readonly number[]): Transform {
  const offsets = free.slice(0, -1);
  return {
    offsets,
    constrain(coordinates): Constrained {
      let logRest = ZERO;
      const logs = free.map((_, i) => {
        if (i === coordinates.length) return logRest;
        logRest = g.sub(logRest, g.plain(Op.Softplus, coordinates[i]));
        return g.add(logRest, coordinates[i]);
      });
      const values = new Array<Term>(size).fill(ZERO);
      free.forEach((offset, i) => (values[offset] = g.exp(logs[i])));
      return { values, logJacobian: g.sum(logs) };
    },
    unconstrain: (values) =>
      offsets.map((offset, i) =>
        g.sub(g.log(values[offset]), g.log(g.sum(free.slice(i + 1).map((later) => values[later])))),
      ),
  };
}

/** U Uᵀ for U = T D, with T unit upper triangular and D a positive diagonal, so that scale and shape are apart. */
export function ontoPositiveDefinite(g: Algebra, n: number): Transform {
  const offsets = Array.from({ length: n * n }, (_, at) => at).filter((at) => at % n <= Math.floor(at / n));
  const diagonalOf = (at: number): number => Math.floor(at / n) * (n + 1);
  return {
    offsets,
    constrain(coordinates): Constrained {
      const byOffset = new Map(offsets.map((at, i) => [at, coordinates[i]]));
      const logScale = (at: number): Term => byOffset.get(diagonalOf(at)) ?? ZERO;
      const unit = (at: number): Term => (at === diagonalOf(at) ? ONE : (byOffset.get(at) ?? ZERO));
      const upper = Array.from({ length: n * n }, (_, at) => g.mul(unit(at), g.exp(logScale(at))));
      const powers = Array.from({ length: n }, (_, j) => g.scale(2 * j + 2, logScale(j * n)));
      return { values: fromUpperFactor(g, upper), logJacobian: g.shift(g.sum(powers), n * Math.LN2) };
    },
    unconstrain(values): Term[] {
      const upper = upperFactor(g, values);
      return offsets.map((at) => (at === diagonalOf(at) ? g.log(upper[at]) : g.div(upper[at], upper[diagonalOf(at)])));
    },
  };
}
