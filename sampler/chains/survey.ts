// Pools what the chains found when they explored: the modes that matter, and the points around them.
import { choleskyLogDet, multiply, transpose } from '../../language/numerics/matrix';
import { type Cloud, cloudOf, concatenate, distanceFrom, evenPoints, factorOf } from '../kernels/cloud';
import { learningPower, type Visit } from '../kernels/explore';
import type { Ensemble } from './ensemble';

export interface Survey {
  /** One for each distinct mode. */
  readonly clouds: readonly Cloud[];
  readonly points: Float64Array;
  /** From a hotter posterior. */
  readonly hot: Float64Array;
  /** One for each arm in which a variance is far from its mode. */
  readonly arms: readonly Cloud[];
  /** Modes that mirror each other, or that the chains cannot cross between. */
  readonly severalModes: boolean;
}

/** A mode whose log mass is this far below the best has no part in the posterior. */
const NEGLIGIBLE = 12;
const MOST_MODES = 12;
const MOST_VARIANCES = 6;

interface Mode extends Visit {
  readonly chain: number;
  readonly atMode: Cloud;
  readonly lower: Float64Array;
  readonly logMass: number;
}

/** With `keepsLabels`, mirror images of the modes that the starting values lead to are left out, as inits intend. */
export async function survey(ensemble: Ensemble, keepsLabels: boolean): Promise<Survey | undefined> {
  const p = ensemble.code.shared.count;
  const explorations = await ensemble.each('explore', undefined);
  const byChain = explorations.map(({ visits }, chain) => visits.map((visit) => modeOf(visit, chain)));
  const distance = (from: Mode, to: Mode): number =>
    distanceFrom(from.mode, from.lower, to.mode, 0, new Float64Array(p));
  const isApart = (a: Mode, b: Mode): boolean => Math.min(distance(a, b), distance(b, a)) > 20;
  const mirrors = (a: Mode, b: Mode): boolean =>
    isApart(a, b) && Math.abs(a.peak - b.peak) < 0.02 && Math.abs(a.logMass - b.logMass) < 0.1;
  const all = byChain.flatMap((modes) =>
    modes.filter((mode) => Number.isFinite(mode.logMass) && !(keepsLabels && mirrors(mode, modes[0]))),
  );
  if (all.length === 0) return undefined;
  const highest = all.reduce((a, b) => (b.peak > a.peak ? b : a));
  const found = all.filter(
    ({ logMass, peak }) => logMass > highest.logMass - NEGLIGIBLE && peak > highest.peak - 2 * NEGLIGIBLE,
  );
  const matters = (chain: number): boolean => found.some((mode) => mode.chain === chain);
  byChain.forEach((_, chain) => matters(chain) || ensemble.restart(chain, highest.chain));

  const groups: Mode[][] = [];
  for (const mode of found.toSorted((a, b) => b.peak - a.peak)) {
    const same = groups.find(([first]) => distance(first, mode) < 1);
    if (same) same.push(mode);
    else if (groups.length < MOST_MODES) groups.push([mode]);
  }
  const isOutOfReach = ({ logMass, peak, peakAsKept }: Mode): boolean =>
    logMass > highest.logMass - 3 && peakAsKept < peak - 8;
  return {
    clouds: groups.map(cloudAround),
    points: concatenate(groups.flat().map(({ points }) => points)),
    arms: await armsOf(ensemble),
    hot: concatenate(explorations.filter((_, chain) => matters(chain)).map(({ hot }) => hot)),
    severalModes: found.some((mode) => mirrors(mode, highest) || (isApart(mode, highest) && isOutOfReach(mode))),
  };
}

async function armsOf(ensemble: Ensemble): Promise<Cloud[]> {
  const { variances, shared } = ensemble.code;
  if (variances.length < 2 || variances.length > MOST_VARIANCES) return [];
  const probes = [-1, 1].flatMap((sign) => Array.from(variances, (coordinate) => ({ coordinate, sign })));
  const chains = ensemble.states.length;
  const arms = await ensemble.eachWith('probeArms', (chain) => probes.filter((_, i) => i % chains === chain));
  return arms.flat().map((points) => cloudOf(evenPoints(points, shared.count)));
}

function modeOf(visit: Visit, chain: number): Mode {
  const { basis, mode, peak } = visit;
  const p = mode.length;
  const atMode = { weight: 1, mean: mode, covariance: multiply(basis, transpose(basis, p, p), p, p, p) };
  const lower = factorOf(atMode);
  return { ...visit, chain, atMode, lower, logMass: peak + choleskyLogDet(lower, p) / 2 };
}

/** Few sweeps tell little of a large covariance, so the curvature at the mode has its say. */
function cloudAround(modes: readonly Mode[]): Cloud {
  const [{ atMode }] = modes;
  const p = atMode.mean.length;
  const { weight, mean, covariance } = cloudOf(evenPoints(concatenate(modes.map(({ points }) => points)), p));
  const trust = weight / (weight + p ** 3);
  return {
    weight: modes.length,
    mean: mean.map((value, i) => trust * value + (1 - trust) * atMode.mean[i]),
    covariance: covariance.map((value, at) => trust * value + ((1 - trust) * atMode.covariance[at]) / learningPower(p)),
  };
}
