// Draws of counts: inversion for small means, Hörmann's transformed rejection for the rest.
import { hypergeometric, hypergeometricMode } from '../../language/numerics/discrete-families';
import type { Params } from '../../language/numerics/family';
import { logBinomialTerm, logPoissonTerm } from '../../language/numerics/gamma-function';
import type { Random } from './random';

const SMALL_MEAN = 10;

/** Past this variance, doubles cannot tell the count from a normal draw. */
const HUGE_VARIANCE = 1e15;

export function drawPoisson(mean: number, random: Random): number {
  if (!(mean >= 0 && mean < Infinity)) return mean === Infinity ? Infinity : NaN;
  if (mean < SMALL_MEAN) {
    let mass = Math.exp(-mean);
    let count = 0;
    for (let left = random.uniform() - mass; left > 0; left -= mass) mass *= mean / ++count;
    return count;
  }
  if (mean > HUGE_VARIANCE) return Math.round(mean + Math.sqrt(mean) * random.normal());
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  const squeeze = 0.9277 - 3.6224 / (b - 2);
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const edge = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && v <= squeeze) return count;
    const hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
    if (count >= 0 && Math.log(v * hat) <= logPoissonTerm(count, mean)) return count;
  }
}

export function drawBinomial(p: number, n: number, random: Random): number {
  if (!(p >= 0 && p <= 1 && n >= 0 && Number.isInteger(n))) return n === Infinity && p > 0 && p <= 1 ? Infinity : NaN;
  if (p > 0.5) return n - drawBinomial(1 - p, n, random);
  const q = 1 - p;
  if (n * p < SMALL_MEAN) {
    let mass = Math.exp(n * Math.log1p(-p));
    let count = 0;
    for (let left = random.uniform() - mass; left > 0 && count < n; left -= mass)
      mass *= ((n - count) * p) / (++count * q);
    return count;
  }
  const spread = Math.sqrt(n * p * q);
  if (spread * spread > HUGE_VARIANCE) return Math.round(n * p + spread * random.normal());
  const b = 1.15 + 2.53 * spread;
  const a = -0.0873 + 0.0248 * b + 0.01 * p;
  const squeeze = 0.92 - 4.2 / b;
  const mode = Math.floor((n + 1) * p);
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const edge = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / edge + b) * u + n * p + 0.5);
    if (count < 0 || count > n) continue;
    if (edge >= 0.07 && v <= squeeze) return count;
    const hat = ((2.83 + 5.1 / b) * spread) / (a / (edge * edge) + b);
    if (Math.log(v * hat) <= logBinomialTerm(count, n - count, p, q) - logBinomialTerm(mode, n - mode, p, q))
      return count;
  }
}

const MOST_STEPS = 1e6;
const NEGLIGIBLE_WEIGHT = 1e-17;

/** Walks out from the mode by the ratios of neighbouring weights, keeping each count with its share of those so far. */
export function drawHypergeometric(params: Params, random: Random): number {
  const [n1, n2, m1, psi] = params;
  const [lowest, highest] = hypergeometric.support(params);
  const ratioAbove = (x: number): number => ((n1 - x) / (x + 1)) * ((m1 - x) / (n2 - m1 + x + 1)) * psi;
  const mode = hypergeometricMode(params);
  let [kept, sum] = [mode, 1];
  for (const step of [1, -1]) {
    for (let x = mode + step, weight = 1, steps = 0; x >= lowest && x <= highest; x += step) {
      if (++steps > MOST_STEPS) return NaN;
      weight *= step > 0 ? ratioAbove(x - 1) : 1 / ratioAbove(x);
      if (!(weight > NEGLIGIBLE_WEIGHT)) break;
      if (random.uniform() * (sum += weight) < weight) kept = x;
    }
  }
  return kept;
}
