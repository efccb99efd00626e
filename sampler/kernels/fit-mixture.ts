// Fits a proposal to points, by the EM algorithm for a mixture of normals, and gives it heavy tails.
import { cholesky, choleskyLogDet } from '../../language/numerics/matrix';
import type { Random } from '../random/random';
import { type Component, distanceFrom, type Mixture } from './mixture';

export interface Cloud {
  readonly weight: number;
  readonly mean: Float64Array;
  readonly covariance: Float64Array;
}

/** This share of the proposal is much wider than the posterior, so that no tail is out of its reach. */
const DEFENSIVE_WEIGHT = 0.04;
const DEFENSIVE_SCALE = 1.6;
const EM_ITERATIONS = 10;

/** `weights` has one entry for each point; the cloud's weight is their sum. */
export function cloudOf(points: Float64Array, p: number, weights?: Float64Array): Cloud {
  const count = points.length / p;
  const mean = new Float64Array(p);
  const covariance = new Float64Array(p * p);
  let weight = 0;
  for (let n = 0; n < count; n++) {
    const w = weights ? weights[n] : 1;
    weight += w;
    for (let i = 0; i < p; i++) mean[i] += w * points[n * p + i];
  }
  for (let i = 0; i < p; i++) mean[i] /= weight;
  for (let n = 0; n < count; n++) {
    const w = (weights ? weights[n] : 1) / weight;
    if (w < 1e-9) continue;
    for (let j = 0; j < p; j++) {
      const factor = w * (points[n * p + j] - mean[j]);
      for (let i = j; i < p; i++) covariance[i + j * p] += factor * (points[n * p + i] - mean[i]);
    }
  }
  for (let j = 0; j < p; j++) for (let i = j; i < p; i++) covariance[j + i * p] = covariance[i + j * p];
  return { weight, mean, covariance };
}

/** Adds to the diagonal until the matrix can be factored. */
export function factorOf({ mean, covariance }: Cloud): Float64Array {
  const p = mean.length;
  for (let ridge = 1e-12; ridge < 1e3; ridge *= 100) {
    const padded = covariance.map((value, at) =>
      at % (p + 1) === 0 ? value * (1 + ridge) + (ridge * (1 + Math.abs(mean[at % p]))) ** 2 : value,
    );
    const lower = cholesky(padded, p);
    if (lower) return lower;
  }
  return covariance.map((_, at) => (at % (p + 1) === 0 ? 1 : 0));
}

export function proposalOf(clouds: readonly Cloud[], overall: Cloud): Mixture {
  const p = overall.mean.length;
  const total = clouds.reduce((sum, { weight }) => sum + weight, 0);
  const components = clouds.map((cloud): Component => ({
    weight: ((1 - DEFENSIVE_WEIGHT) * cloud.weight) / total,
    mean: cloud.mean,
    lower: factorOf(cloud),
    freedom: 10 + 3 * p,
  }));
  const wide = factorOf(overall).map((value) => DEFENSIVE_SCALE * value);
  return [...components, { weight: DEFENSIVE_WEIGHT, mean: overall.mean, lower: wide, freedom: 2 + (p % 2) }];
}

/** `typical` is the covariance within one chain, which keeps a component from collapsing onto repeated points. */
export function fitClouds(points: Float64Array, size: number, typical: Cloud, random: Random): Cloud[] {
  const p = typical.mean.length;
  if (size === 1) return [cloudOf(points, p)];
  let clouds = seedClouds(points, size, typical, random);
  for (let iteration = 0; iteration < EM_ITERATIONS; iteration++) {
    clouds = responsibilities(points, clouds)
      .map((weights) => cloudOf(points, p, weights))
      .filter(({ weight }) => weight > 2 * p + 4)
      .map((cloud) => ({
        ...cloud,
        covariance: cloud.covariance.map((value, at) => value + typical.covariance[at] / cloud.weight),
      }));
  }
  return clouds;
}

/** Centres that lie apart, as in k-means++. */
function seedClouds(points: Float64Array, size: number, typical: Cloud, random: Random): Cloud[] {
  const p = typical.mean.length;
  const lower = factorOf(typical);
  const scratch = new Float64Array(p);
  const distances = new Float64Array(points.length / p).fill(1e6);
  return Array.from({ length: size }, () => {
    let left = distances.reduce((sum, distance) => sum + distance, 0) * random.uniform();
    const chosen = Math.max(
      0,
      distances.findIndex((distance) => (left -= distance) < 0),
    );
    const mean = points.slice(chosen * p, (chosen + 1) * p);
    for (let n = 0; n < distances.length; n++)
      distances[n] = Math.min(distances[n], distanceFrom({ mean, lower }, points, n * p, scratch));
    return { weight: 1, mean, covariance: typical.covariance.map((value) => value / 2) };
  });
}

function responsibilities(points: Float64Array, clouds: readonly Cloud[]): Float64Array[] {
  const p = clouds[0].mean.length;
  const count = points.length / p;
  const scratch = new Float64Array(p);
  const peaks = new Float64Array(count).fill(-Infinity);
  const totals = new Float64Array(count);
  const shares = clouds.map((cloud) => {
    const shape = { mean: cloud.mean, lower: factorOf(cloud) };
    const height = Math.log(cloud.weight) - choleskyLogDet(shape.lower, p) / 2;
    const logs = new Float64Array(count);
    for (let n = 0; n < count; n++)
      peaks[n] = Math.max(peaks[n], (logs[n] = height - distanceFrom(shape, points, n * p, scratch) / 2));
    return logs;
  });
  for (const logs of shares) for (let n = 0; n < count; n++) totals[n] += logs[n] = Math.exp(logs[n] - peaks[n]);
  for (const logs of shares) for (let n = 0; n < count; n++) logs[n] /= totals[n];
  return shares;
}
