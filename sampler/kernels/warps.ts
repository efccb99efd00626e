// Power transforms of single coordinates, which straighten skewed and bent posteriors for the independence proposal.
import { cholesky, choleskyLogDet } from '../../language/numerics/matrix';
import { log1pExp } from '../../language/numerics/special';
import { type Points, cloudOf } from './cloud';

/** A power of exp(x), or with a `side` of the share logistic(side × x): so of a bounded parameter on its own scale. */
export interface Warp {
  readonly coordinate: number;
  readonly side: -1 | 0 | 1;
  readonly power: number;
  readonly centre: number;
}

function logBase(side: number, x: number): number {
  return side === 0 ? x : -log1pExp(-side * x);
}

/** Warps the point that starts at `from`, in place, and gives the log of the Jacobian. */
export function applyWarps(warps: readonly Warp[], points: Float64Array, from: number): number {
  let logJacobian = 0;
  for (const { coordinate, side, power, centre } of warps) {
    const x = points[from + coordinate];
    const base = logBase(side, x);
    const exponent = power * (base - centre);
    points[from + coordinate] = Math.exp(exponent) / power;
    logJacobian += side === 0 ? exponent : exponent + base - side * x;
  }
  return logJacobian;
}

/** In place. False for a point that no coordinates map to. */
export function undoWarps(warps: readonly Warp[], point: Float64Array): boolean {
  for (const { coordinate, side, power, centre } of warps) {
    const base = centre + Math.log(power * point[coordinate]) / power;
    point[coordinate] = side === 0 ? base : side * (base - Math.log(-Math.expm1(base)));
    if (!Number.isFinite(point[coordinate])) return false;
  }
  return true;
}

const CANDIDATES: readonly (readonly [Warp['side'], number])[] = [
  [0, -0.5],
  [0, 0.5],
  [0, 1],
  [1, 1],
  [1, 2],
  [-1, 0.5],
];
/** Mild powers, in units of the coordinate's spread, which only take out skewness. */
const MILD_POWER = 0.22;
/** The rise in the mean log density for which a warp is worth its cost. */
const WORTHWHILE = 0.015;

/** Those under which one normal distribution fits the points best, a coordinate at a time. */
export function chooseWarps(points: Points): Warp[] {
  const { weights, size: p } = points;
  const plain = cloudOf(points);
  const columns = Array.from({ length: p }, (_, j) => warpedColumn(points, j, undefined));
  const chosen = new Array<Warp | undefined>(p).fill(undefined);
  const covariance = plain.covariance.slice();
  const scoreWith = (j: number, column: Column): number => {
    columns.forEach((other, i) => {
      const partner = (i === j ? column : other).centred;
      let sum = 0;
      for (let n = 0; n < weights.length; n++) sum += weights[n] * column.centred[n] * partner[n];
      covariance[i + j * p] = covariance[j + i * p] = sum / plain.weight;
    });
    const lower = cholesky(covariance, p);
    return lower ? column.logJacobian - choleskyLogDet(lower, p) / 2 : -Infinity;
  };
  const options = columns.map((identity, coordinate) => {
    const mild = MILD_POWER / Math.sqrt(plain.covariance[coordinate * (p + 1)]);
    const warps = [...CANDIDATES, [0, mild] as const, [0, -mild] as const].map(([side, power]): Warp => ({
      coordinate,
      side,
      power,
      centre: logBase(side, plain.mean[coordinate]),
    }));
    return [
      { warp: undefined, column: identity },
      ...warps.map((warp) => ({ warp, column: warpedColumn(points, coordinate, warp) })),
    ];
  });
  for (let pass = 0; pass < 2; pass++) {
    options.forEach((candidates, j) => {
      const scores = candidates.map(({ warp, column }) => scoreWith(j, column) - (warp ? WORTHWHILE : 0) || -Infinity);
      const best = candidates[scores.indexOf(Math.max(...scores))];
      scoreWith(j, (columns[j] = best.column));
      chosen[j] = best.warp;
    });
  }
  return chosen.filter((warp) => warp !== undefined);
}

interface Column {
  readonly centred: Float64Array;
  /** Its mean. */
  readonly logJacobian: number;
}

function warpedColumn({ values, weights, size }: Points, coordinate: number, warp: Warp | undefined): Column {
  const warps = warp ? [{ ...warp, coordinate: 0 }] : [];
  const centred = new Float64Array(weights.length);
  let [total, sum, logJacobian] = [0, 0, 0];
  for (let n = 0; n < weights.length; n++) {
    centred[n] = values[n * size + coordinate];
    logJacobian += weights[n] * applyWarps(warps, centred, n);
    sum += weights[n] * centred[n];
    total += weights[n];
  }
  for (let n = 0; n < weights.length; n++) centred[n] -= sum / total;
  return { centred, logJacobian: logJacobian / total };
}
