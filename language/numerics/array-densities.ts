// Log densities of the distributions whose value or parameters are arrays.
import type { ArrayDistributionName } from '../catalogue/names';
import { logSubsetWeights, orderedLatent, totalWeight, transitionProbabilities } from './categories';
import { isCount, isWhole } from './family';
import { LOG_SQRT_2PI, logBeta, logGamma, logMultivariateGamma } from './gamma-function';
import { logSumExp, xLogY } from './log-arithmetic';
import { cholesky, choleskyLogDet, multiply, orderOf, solveLower, total } from './matrix';
import { normal } from './real-families';
import { logProbabilityBetween } from './truncation';

/** May give NaN for invalid input, which the caller turns into -Infinity. */
type ArrayDensity = (x: Float64Array, args: readonly Float64Array[]) => number;

function categorical(x: number, weights: Float64Array | undefined): number {
  return weights && isWhole(x) ? Math.log(weights[Math.round(x) - 1] / totalWeight(weights)) : NaN;
}

function ordered(latent: 'dlogis' | 'dnorm'): ArrayDensity {
  return ([x], [[location], cutpoints]) => {
    const params = orderedLatent(location, cutpoints);
    const category = Math.round(x);
    if (!params || !isWhole(x) || category < 1 || category > cutpoints.length + 1) return NaN;
    return logProbabilityBetween(latent, params, cutpoints[category - 2], cutpoints[category - 1]);
  };
}

/** The squared Mahalanobis distance and the log determinant of the precision. */
function mahalanobis(
  x: Float64Array,
  mean: Float64Array,
  matrix: Float64Array,
  isCovariance: boolean,
): [number, number] {
  const n = x.length;
  const lower = cholesky(matrix, n);
  if (!lower) return [NaN, NaN];
  const residual = x.map((value, i) => value - mean[i]);
  const scores = isCovariance ? solveLower(lower, n, residual) : multiply(residual, lower, 1, n, n);
  return [total(scores.map((z) => z * z)), (isCovariance ? -1 : 1) * choleskyLogDet(lower, n)];
}

function multinormal(isCovariance: boolean): ArrayDensity {
  return (x, [mean, matrix]) => {
    const [distance, logDet] = mahalanobis(x, mean, matrix, isCovariance);
    return (logDet - distance) / 2 - x.length * LOG_SQRT_2PI;
  };
}

function logDeterminant(matrix: Float64Array): number {
  const lower = cholesky(matrix, orderOf(matrix));
  return lower ? choleskyLogDet(lower, orderOf(matrix)) : NaN;
}

/** The factors of a Wishart density that do not involve its scale matrix. */
function wishartKernel(x: Float64Array, k: number): number {
  const n = orderOf(x);
  return k > n - 1 ? ((k - n - 1) / 2) * logDeterminant(x) - logMultivariateGamma(k / 2, n) : NaN;
}

export const ARRAY_DENSITIES: Record<ArrayDistributionName, ArrayDensity> = {
  dcat: ([x], [weights]) => categorical(x, weights),
  ddirch(x, [alpha]) {
    // As in JAGS, the sum is not checked: observed proportions are often rounded.
    if (!x.every((share) => share >= 0 && share <= 1)) return NaN;
    const terms = alpha.map((a, i) => (a > 0 ? xLogY(a - 1, x[i]) - logGamma(a) : x[i] === 0 ? 0 : NaN));
    return logGamma(totalWeight(alpha)) + total(terms);
  },
  dmnorm: multinormal(false),
  'dmnorm.vcov': multinormal(true),
  dmstate: ([x], [[from], [time], rates]) => categorical(x, transitionProbabilities(from, time, rates)),
  dmt(x, [location, precision, [k]]) {
    const [distance, logDet] = mahalanobis(x, location, precision, false);
    const half = x.length / 2;
    const constant = logGamma(half) - logBeta(k / 2, half) - half * Math.log(k * Math.PI);
    return constant + logDet / 2 - (k / 2 + half) * Math.log1p(distance / k);
  },
  dmulti(x, [weights, [trials]]) {
    if (trials === 0 && weights.every((weight) => weight === 0)) return x.every((count) => count === 0) ? 0 : NaN;
    const sum = totalWeight(weights);
    const counts = x.map(Math.round);
    if (Number.isNaN(sum) || !x.every(isWhole) || !counts.every(isCount) || total(counts) !== trials) return NaN;
    return logGamma(trials + 1) + total(counts.map((count, i) => xLogY(count, weights[i] / sum) - logGamma(count + 1)));
  },
  dnormmix([x], [means, precisions, weights]) {
    if (!means.every((mean, i) => normal.valid([mean, precisions[i]]))) return NaN;
    const terms = weights.map((weight, i) => Math.log(weight) + normal.logDensity(x, [means[i], precisions[i]]));
    return logSumExp(terms) - Math.log(totalWeight(weights));
  },
  'dordered.logit': ordered('dlogis'),
  'dordered.probit': ordered('dnorm'),
  dsample(x, [weights, [size]]) {
    const table = logSubsetWeights(weights, size);
    if (!table || !x.every((value) => value === 0 || value === 1) || total(x) !== size) return NaN;
    return total(x.map((chosen, i) => xLogY(chosen, weights[i]))) - table[0][size];
  },
  // Huang and Wand (2013): a Wishart whose diagonal scale matrix has gamma entries, integrated out.
  'dscaled.wishart'(x, [scales, [freedom]]) {
    const n = scales.length;
    const k = freedom + n - 1;
    const constant = (k / 2) * Math.log(freedom) + logGamma((k + 1) / 2) - logGamma(0.5);
    const terms = scales.map(
      (s, i) => constant + k * Math.log(s) - ((k + 1) / 2) * Math.log1p(freedom * s * s * x[i + i * n]),
    );
    return wishartKernel(x, k) + total(terms);
  },
  dwish(x, [inverseScale, [k]]) {
    const trace = total(x.map((value, at) => value * inverseScale[at]));
    return wishartKernel(x, k) + (k / 2) * (logDeterminant(inverseScale) - orderOf(x) * Math.LN2) - trace / 2;
  },
};
