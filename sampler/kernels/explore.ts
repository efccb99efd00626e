// A chain's first look at the parameters' posterior: it climbs to a mode, and looks for others from hotter posteriors.
import type { Random } from '../random/random';
import { fitAnchors } from './anchors';
import { climb, type Density } from './climb';
import type { Position, Target } from './target';
import { wander } from './wander';

export interface Visit {
  readonly mode: Float64Array;
  /** The approximate log posterior at the mode. */
  readonly peak: number;
  /** The same under the anchors that the chain keeps. */
  readonly peakAsKept: number;
  /** A factor of the covariance of the normal approximation at the mode. */
  readonly basis: Float64Array;
  /** Slice draws around the mode, point after point. */
  readonly points: Float64Array;
}

export interface Exploration {
  /** The first is the one that the chain's start leads to. */
  readonly visits: readonly Visit[];
  /** Slice draws from a hotter posterior, point after point. */
  readonly hot: Float64Array;
}

/** Powers of one copy's likelihood, under which the valleys between modes can be crossed. */
const HEATS = [1, 0.2, 0.05, 0.1, 0.02];
const HOT_SWEEPS = 6;
const SWEEPS_AT_MODE = 8;
/** The power of the clones' likelihood whose draws guard the proposal against arms and plateaus. */
const GUARD_HEAT = 0.25;
const GUARD_STEPS = 240;
/** Nanoseconds that the search for other modes may take, though it tries once at least. */
const SEARCH_BUDGET = 15e6;

/** The proposal is fitted to this power of the posterior, so that it is wider just where the posterior has tails. */
export function learningPower(parameters: number): number {
  return 1 - 0.55 / Math.sqrt(parameters + 1);
}

/** The chain ends at the highest mode. */
export function explore(target: Target, position: Position, anchors: Float64Array, random: Random): Exploration {
  const { shared } = position;
  const { clones, density } = target.code;
  const p = shared.length;
  const atPower =
    (power: number): Density =>
    (point) =>
      target.approximate(point, power);
  const refit = (): void => fitAnchors(target, anchors, position);
  const posterior = atPower(clones);
  const flattened: Density = (point) => learningPower(p) * posterior(point);
  const visit = (): Visit & { anchors: Float64Array } => {
    const basis = climb(posterior, shared, refit);
    const peak = posterior(shared);
    const points = wander(flattened, shared.slice(), basis, SWEEPS_AT_MODE, random);
    return { mode: shared.slice(), peak, peakAsKept: peak, basis, points, anchors: anchors.slice() };
  };

  const firstBasis = clones > 1 ? climb(atPower(1), shared, refit) : undefined;
  const visits = [visit()];
  let [best] = visits;
  const costOfVisit = (100 * p + 20 * p * p) * (density.shared.cost + density.latent.cost);
  const hot = shared.slice();
  for (const heat of HEATS.slice(clones > 1 ? 0 : 1).slice(0, Math.max(1, SEARCH_BUDGET / costOfVisit))) {
    target.setAnchors(best.anchors);
    wander(
      atPower(heat),
      hot,
      (firstBasis ?? best.basis).map((value) => value / Math.sqrt(heat)),
      HOT_SWEEPS,
      random,
    );
    shared.set(hot);
    anchors.set(best.anchors);
    refit();
    const next = visit();
    visits.push(next);
    if (next.peak > best.peak + 0.1) best = next;
  }
  shared.set(best.mode);
  anchors.set(best.anchors);
  target.setAnchors(anchors);
  return {
    visits: visits.map(({ mode, peak, basis, points }) => ({ mode, peak, basis, points, peakAsKept: posterior(mode) })),
    hot: wander(atPower(GUARD_HEAT * clones), shared.slice(), best.basis, Math.ceil(GUARD_STEPS / p), random),
  };
}
