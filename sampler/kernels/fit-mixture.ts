// Fits a proposal to points, by the EM algorithm for a mixture of normals, and gives it heavier tails.
import { choleskyLogDet } from '../../language/numerics/matrix';
import type { Random } from '../random/random';
import { type Cloud, cloudOf, distanceFrom, factorOf, type Points } from './cloud';
import type { Component, Mixture } from './mixture';
import { applyWarps, type Warp } from './warps';

/** Shares of the proposal: for what was seen of a hotter posterior, and for one heavy-tailed component over all. */
const HOT_WEIGHT = 0.06;
const WIDE_WEIGHT = 0.02;
const WIDE_SCALE = 1.5;
const EM_ITERATIONS = 10;

export interface Lobe extends Cloud {
  readonly isWarped: boolean;
}

export function proposalOf(
  lobes: readonly Lobe[],
  hot: readonly Lobe[],
  overall: Cloud,
  warps: readonly Warp[] = [],
  hotWeight: number = HOT_WEIGHT,
): Mixture {
  const p = overall.mean.length;
  const componentsOf = (group: readonly Lobe[], share: number, freedom: number): Component[] => {
    const total = group.reduce((sum, { weight }) => sum + weight, 0);
    return group.map((lobe) => ({
      weight: (share * lobe.weight) / total,
      mean: lobe.mean,
      lower: factorOf(lobe),
      freedom,
      isWarped: lobe.isWarped,
    }));
  };
  const wide = { ...overall, covariance: overall.covariance.map((value) => value * WIDE_SCALE ** 2), isWarped: false };
  const components = [
    ...componentsOf(lobes, 1 - WIDE_WEIGHT - (hot.length > 0 ? hotWeight : 0), 20 + 5 * p),
    ...componentsOf(hot, hotWeight, 6 + p),
    ...componentsOf([wide], WIDE_WEIGHT, 2 + (p % 2)),
  ];
  return { warps, components, spreads: overall.mean.map((_, i) => Math.sqrt(overall.covariance[i + i * p])) };
}

/** The same points in one system of coordinates, with the log Jacobian of each. */
interface View extends Points {
  readonly logJacobians: Float64Array;
}

function viewOf({ size, values, weights }: Points, warps: readonly Warp[]): View {
  const warped = values.slice();
  return { size, weights, values: warped, logJacobians: weights.map((_, n) => applyWarps(warps, warped, n * size)) };
}

/** A warp squashes a long tail flat, so every other lobe stays on plain coordinates, and takes the points that suit it. */
export function fitLobes(points: Points, size: number, warps: readonly Warp[], random: Random): Lobe[] {
  const plain = viewOf(points, []);
  const warped = viewOf(points, warps);
  const canWarp = warps.length > 0 && cloudOf(warped).covariance.every(Number.isFinite);
  const view = ({ isWarped }: Pick<Lobe, 'isWarped'>): View => (isWarped ? warped : plain);
  let lobes = seedPoints(plain, size, random).map((chosen, c): Lobe => {
    const isWarped = canWarp && c % 2 === 0;
    const { weight, mean, covariance } = cloudOf(view({ isWarped }));
    const centre = view({ isWarped }).values.slice(chosen * points.size, (chosen + 1) * points.size);
    return {
      isWarped,
      weight,
      mean: size > 1 ? centre : mean,
      covariance: covariance.map((value) => value / Math.sqrt(size)),
    };
  });
  for (let iteration = 0; iteration < EM_ITERATIONS && size > 1; iteration++) {
    const shares = responsibilities(lobes, view, points.weights);
    lobes = lobes
      .map((lobe, c) => ({ ...lobe, ...updated(lobe, { ...view(lobe), weights: shares[c] }) }))
      .filter(({ weight }) => weight > 2);
  }
  return lobes;
}

/** A component on a few points, however often repeated, keeps most of its old shape, and so cannot collapse. */
function updated(old: Cloud, points: Points): Cloud {
  const { weight, mean, covariance } = cloudOf(points);
  let squares = 0;
  for (const share of points.weights) squares += share * share;
  const effective = (weight * weight) / squares;
  const trust = (effective - 1) / (effective + 2 * points.size + 4);
  return { weight, mean, covariance: covariance.map((value, at) => trust * value + (1 - trust) * old.covariance[at]) };
}

/** Points that lie apart, as in k-means++. */
function seedPoints(points: Points, count: number, random: Random): number[] {
  if (count === 1) return [0];
  const { size: p, values, weights } = points;
  const lower = factorOf(cloudOf(points));
  const scratch = new Float64Array(p);
  const chances = weights.map((weight) => 1e6 * weight);
  return Array.from({ length: count }, () => {
    let left = chances.reduce((sum, chance) => sum + chance, 0) * random.uniform();
    const chosen = Math.max(
      0,
      chances.findIndex((chance) => (left -= chance) < 0),
    );
    const centre = values.subarray(chosen * p, (chosen + 1) * p);
    for (let n = 0; n < chances.length; n++)
      chances[n] = Math.min(chances[n], weights[n] * distanceFrom(centre, lower, values, n * p, scratch));
    return chosen;
  });
}

function responsibilities(lobes: readonly Lobe[], view: (lobe: Lobe) => View, weights: Float64Array): Float64Array[] {
  const count = weights.length;
  const peaks = new Float64Array(count).fill(-Infinity);
  const totals = new Float64Array(count);
  const shares = lobes.map((lobe) => {
    const { size: p, values, logJacobians } = view(lobe);
    const lower = factorOf(lobe);
    const height = Math.log(lobe.weight) - choleskyLogDet(lower, p) / 2;
    const scratch = new Float64Array(p);
    const logs = new Float64Array(count);
    for (let n = 0; n < count; n++) {
      logs[n] = height + logJacobians[n] - distanceFrom(lobe.mean, lower, values, n * p, scratch) / 2;
      peaks[n] = Math.max(peaks[n], logs[n]);
    }
    return logs;
  });
  for (const logs of shares)
    for (let n = 0; n < count; n++) totals[n] += logs[n] = logs[n] - peaks[n] < -20 ? 0 : Math.exp(logs[n] - peaks[n]);
  for (const logs of shares) for (let n = 0; n < count; n++) logs[n] *= weights[n] / totals[n];
  return shares;
}
