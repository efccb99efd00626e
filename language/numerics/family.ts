// Turns the formulas of a scalar distribution into functions that are safe for any input.
import { invertContinuousTail, invertDiscreteTail, type Scale } from './invert-tail';
import { log1mExp } from './log-arithmetic';
import { normalQuantileOfLog } from './normal';

export type Params = readonly number[];
export type Interval = readonly [number, number];

export interface ScalarDistribution {
  readonly discrete: boolean;
  valid(params: Params): boolean;
  /** The smallest closed interval that the family's formula allows for these parameters. */
  support(params: Params): [number, number];
  /** Fully normalised. -Infinity outside the support and for invalid parameters. */
  logDensity(x: number, params: Params): number;
  /** log P(X <= x), or log P(X > x). These and the rest give NaN for invalid parameters. */
  logCdf(x: number, params: Params, upperTail: boolean): number;
  cdf(x: number, params: Params): number;
  quantile(p: number, params: Params): number;
  /** The inverse of `logCdf`. */
  tailQuantile(logP: number, params: Params, upperTail: boolean): number;
}

/** Formulas that may assume finite, valid parameters and a value within the support. */
interface Formulas {
  readonly valid: (params: Params) => boolean;
  readonly support: Interval | ((params: Params) => Interval);
  readonly logDensity: (x: number, params: Params) => number;
  readonly logTail: (x: number, params: Params, upperTail: boolean) => number;
}

type TailQuantile = ScalarDistribution['tailQuantile'];

/** A rough value for a normal score z, where a search starts. */
type Guess = (z: number, params: Params) => number;

export interface ContinuousFormulas extends Formulas {
  /** A closed form, which is only asked for the smaller tail, or the means to search. */
  readonly quantile: TailQuantile | { readonly scale: Scale; readonly guess: Guess };
}

export interface DiscreteFormulas extends Formulas {
  readonly guess: Guess;
}

export const REAL_LINE: Interval = [-Infinity, Infinity];
export const HALF_LINE: Interval = [0, Infinity];

export function allPositive(params: Params): boolean {
  return params.every((value) => value > 0);
}

export function isCount(x: number): boolean {
  return x >= 0 && Number.isInteger(x);
}

/** Counts that were computed, such as 0.07 * 100, are whole to within this. */
export const WHOLE_TOLERANCE = 1e-7;

export function isWhole(x: number): boolean {
  return Math.abs(x - Math.round(x)) <= WHOLE_TOLERANCE;
}

/** The tail that was asked for, from the logarithm of the one that is known. */
export function eitherTail(logKnown: number, knownIsUpper: boolean, upperTail: boolean): number {
  return knownIsUpper === upperTail ? logKnown : log1mExp(logKnown);
}

function supportOf({ support }: Formulas, params: Params): Interval {
  return typeof support === 'function' ? support(params) : support;
}

function guarded(formulas: Formulas, discrete: boolean, smallTailQuantile: TailQuantile): ScalarDistribution {
  function valid(params: Params): boolean {
    for (let i = 0; i < params.length; i++) if (!Number.isFinite(params[i])) return false;
    return formulas.valid(params);
  }

  function logDensity(x: number, params: Params): number {
    if (!Number.isFinite(x) || !valid(params) || (discrete && !isWhole(x))) return -Infinity;
    const value = discrete ? Math.round(x) : x;
    const limits = supportOf(formulas, params);
    if (value < limits[0] || value > limits[1]) return -Infinity;
    // Terms that overflow against each other only do so where the density is negligible.
    const result = formulas.logDensity(value, params);
    return Number.isNaN(result) ? -Infinity : result;
  }

  function logCdf(x: number, params: Params, upperTail: boolean): number {
    if (Number.isNaN(x) || !valid(params)) return NaN;
    const value = discrete ? Math.floor(x + WHOLE_TOLERANCE) : x;
    const limits = supportOf(formulas, params);
    if (value >= limits[1]) return upperTail ? -Infinity : 0;
    if (discrete ? value < limits[0] : value <= limits[0]) return upperTail ? 0 : -Infinity;
    return Math.min(0, formulas.logTail(value, params, upperTail));
  }

  function tailQuantile(logP: number, params: Params, upperTail: boolean): number {
    if (!(logP <= 0) || !valid(params)) return NaN;
    const flip = logP > -Math.LN2;
    const logSmall = flip ? log1mExp(logP) : logP;
    const smallIsUpper = flip !== upperTail;
    if (logSmall === -Infinity) return supportOf(formulas, params)[smallIsUpper ? 1 : 0];
    return smallTailQuantile(logSmall, params, smallIsUpper);
  }

  return {
    discrete,
    valid,
    logDensity,
    logCdf,
    tailQuantile,
    support: (params) => [...supportOf(formulas, params)],
    cdf: (x, params) => Math.exp(logCdf(x, params, false)),
    quantile: (p, params) => tailQuantile(Math.log(p), params, false),
  };
}

export function normalScore(logP: number, upperTail: boolean): number {
  return upperTail ? -normalQuantileOfLog(logP) : normalQuantileOfLog(logP);
}

export function continuous(formulas: ContinuousFormulas): ScalarDistribution {
  const { quantile } = formulas;
  if (typeof quantile === 'function') return guarded(formulas, false, quantile);
  const family = guarded(formulas, false, (logP, params, upperTail): number => {
    const logTail = (x: number): number => family.logCdf(x, params, upperTail);
    const problem = { logTail, logP, upperTail, guess: quantile.guess(normalScore(logP, upperTail), params) };
    return invertContinuousTail(problem, (x) => family.logDensity(x, params), quantile.scale);
  });
  return family;
}

export function discrete(formulas: DiscreteFormulas): ScalarDistribution {
  const family = guarded(formulas, true, (logP, params, upperTail): number => {
    const logTail = (x: number): number => family.logCdf(x, params, upperTail);
    const problem = { logTail, logP, upperTail, guess: formulas.guess(normalScore(logP, upperTail), params) };
    return invertDiscreteTail(problem, ...supportOf(formulas, params));
  });
  return family;
}
