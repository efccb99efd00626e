// Whether each parameter is estimable, from how its draws change with the number of clones.
import type { Estimability } from '../../result/result';
import { symmetricEigen } from '../../../language/numerics/symmetric-eigen';
import { covariance, covarianceMatrix, evenlySpaced, variance } from '../../statistics/moments';
import { combine, principalAxes, project } from '../../statistics/whitening';
import type { Element } from '../model/elements';
import { coordinatesOf } from './coordinates';
import { decayRate, driftOf, hasMixed, skewness, trendOf, type Measured, type Pair } from './decay';
import type { Level } from './levels';
import { judgeByShape } from './shape';
import type { Surface } from './surface';

const MOST_CONFIRMED = 10;
const MOST_COMBINED = 40;
const WALL_RATE = 1.6;

export type Status = Exclude<Estimability, 'latent'>;

export interface Judgement {
  readonly status: Status;
  readonly rate?: Measured;
  /** At a bound: which. */
  readonly side?: number;
  /** Why a variance that does not fall is no proof, or one that falls is not enough. */
  readonly doubt?: 'peaked' | 'combination' | 'far-from-maximum';
}

export interface Evidence {
  readonly top: Level;
  /** The fit with fewer clones against which the top one is measured. */
  readonly yardstick?: Level;
  readonly surface?: Surface;
}

export function pairOf({ top, yardstick }: Evidence, read: (level: Level) => Float64Array): Pair | undefined {
  if (!yardstick) return undefined;
  return {
    earlier: read(yardstick),
    later: read(top),
    chains: top.sample.chains,
    ratio: top.clones / yardstick.clones,
  };
}

export function judgeDraws(later: Float64Array, chains: number, pair: Pair | undefined): Judgement {
  if (!hasMixed(later, chains)) return { status: 'not-converged' };
  if (!pair) return { status: 'more-clones' };
  if (variance(later) === 0) return { status: 'estimable' };
  const rate = decayRate(pair);
  if (!Number.isFinite(rate.value + rate.mcse)) return { status: 'not-converged' };
  const trend = trendOf(rate);
  // A whole number has no standard error: its variance vanishes faster than any power of K.
  if (trend === 'falling')
    return later.every(Number.isInteger) ? { status: 'estimable' } : { status: 'estimable', rate };
  if (!hasMixed(pair.earlier, chains)) return { status: 'not-converged', rate };
  return { status: trend === 'level' ? 'not-estimable' : 'more-clones', rate };
}

export async function judgeParameters(parameters: readonly Element[], evidence: Evidence): Promise<Judgement[]> {
  const { top, surface } = evidence;
  const coordinates = coordinatesOf(parameters, top, surface);
  let confirmations = surface?.searchable && surface.likelihood.exact ? MOST_CONFIRMED : 0;
  const judge = async (element: Element, coordinate: number): Promise<Judgement> => {
    const read = ({ sample }: Level): Float64Array =>
      sample.fit.unconstrained.columns[coordinate] ?? sample.of(element);
    const pair = pairOf(evidence, read);
    const judgement = judgeDraws(read(top), top.sample.chains, pair);
    const { status, rate } = judgement;
    if (!pair || status === 'not-converged') return judgement;
    if (status === 'estimable') return { ...judgement, ...againstWall(pair, rate, top.sample.of(element)) };
    if (coordinate < 0) return judgement;
    const drift = driftOf(pair);
    const shaped =
      surface && confirmations-- > 0
        ? await judgeByShape(surface, coordinate, pair.later, drift, judgement)
        : undefined;
    const found: Judgement = shaped ?? (drift === 0 ? judgement : { status: 'boundary', rate, side: drift });
    // A parameter with only an upper bound may fall as its coordinate rises.
    return found.side && covariance(pair.later, top.sample.of(element)) < 0 ? { ...found, side: -found.side } : found;
  };
  const judgements: Judgement[] = [];
  for (const [i, element] of parameters.entries()) judgements.push(await judge(element, coordinates[i]));
  const settled = judgements.every(({ status }): boolean => status === 'estimable');
  const lagging = settled ? slowCombination(evidence) : [];
  return judgements.map((judgement, i): Judgement =>
    lagging.includes(coordinates[i]) ? { ...judgement, status: 'more-clones', doubt: 'combination' } : judgement,
  );
}

/**
 * Where the likelihood is still rising at a limit that no transformation removes, as in y ~ dunif(0, theta), the
 * draws are exponential, with a skewness of 2, and their variance falls like 1/K^2.
 */
function againstWall(pair: Pair, rate: Measured | undefined, draws: Float64Array): Partial<Judgement> {
  if (!rate || rate.value < WALL_RATE) return {};
  const isExponential = (column: Float64Array): boolean => Math.abs(Math.abs(skewness(column)) - 2) < 0.7;
  const isWall = isExponential(pair.earlier) && isExponential(pair.later);
  return isWall ? { status: 'boundary', side: -Math.sign(skewness(draws)) } : {};
}

/** Each variance may still be falling while that of a combination has stopped. Gives the coordinates that it involves. */
function slowCombination(evidence: Evidence): number[] {
  const columnsOf = ({ sample }: Level): readonly Float64Array[] => sample.fit.unconstrained.columns;
  const size = columnsOf(evidence.top).length;
  if (!evidence.yardstick || size < 2 || size > MOST_COMBINED) return [];
  const [before, after] = [evidence.yardstick, evidence.top].map((level): Float64Array =>
    covarianceMatrix(columnsOf(level).map((column): Float64Array => evenlySpaced(column, 4000))),
  );
  const whitening = principalAxes(before, size).map((axis): Float64Array => axis.weights);
  if (whitening.length === 0) return [];
  const slowest = symmetricEigen(project(after, whitening), whitening.length).vectors.subarray(0, whitening.length);
  const weights = combine(whitening, slowest);
  const pair = pairOf(evidence, (level): Float64Array => combine(columnsOf(level), weights));
  if (!pair) return [];
  // The slowest of many combinations looks slower than it is, by about this many standard errors.
  const { value, mcse } = decayRate(pair);
  if (!(value + (2 + 2 * Math.sqrt(size)) * mcse < 0.5)) return [];
  const shares = weights.map((weight, i): number => Math.abs(weight) * Math.sqrt(after[i * (size + 1)]));
  return [...shares.keys()].filter((i): boolean => shares[i] > Math.max(...shares) / 3);
}
