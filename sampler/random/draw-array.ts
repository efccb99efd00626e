// Random draws from the distributions whose value or parameters are arrays.
import type { ArrayDistributionName } from '../../language/catalogue/names';
import {
  logSubsetWeights,
  orderedLatent,
  totalWeight,
  transitionProbabilities,
} from '../../language/numerics/categories';
import { isCount } from '../../language/numerics/family';
import { logSumExp } from '../../language/numerics/log-arithmetic';
import { cholesky, multiply, orderOf, solveLowerTransposed, transpose } from '../../language/numerics/matrix';
import { drawBinomial } from './counts';
import { aboveZero, drawScalar, drawStudentDivisor } from './draw-scalar';
import type { Random } from './random';

/** Undefined or NaN for invalid arguments. */
type ArrayGenerator = (args: readonly Float64Array[], random: Random) => Float64Array | number | undefined;

/** Counts from 1. The weights need not sum to 1. */
export function drawCategory(weights: Float64Array, random: Random): number {
  let left = totalWeight(weights) * random.uniform();
  for (let i = 0; i < weights.length; i++) if ((left -= weights[i]) < 0) return i + 1;
  return NaN;
}

function ordered(latent: 'dlogis' | 'dnorm'): ArrayGenerator {
  return ([[location], cutpoints], random) => {
    const params = orderedLatent(location, cutpoints);
    if (!params) return undefined;
    const x = drawScalar(latent, params, random);
    return 1 + cutpoints.filter((cutpoint) => cutpoint < x).length;
  };
}

function drawMultinormal(
  mean: Float64Array,
  matrix: Float64Array,
  isCovariance: boolean,
  divisor: number,
  random: Random,
): Float64Array | undefined {
  const n = mean.length;
  const lower = cholesky(matrix, n);
  if (!lower || !mean.every(Number.isFinite)) return undefined;
  const scores = new Float64Array(n);
  random.fillNormal(scores);
  const noise = isCovariance ? multiply(lower, scores, n, n, 1) : solveLowerTransposed(lower, n, scores);
  return noise.map((value, i) => mean[i] + value / divisor);
}

/** Bartlett's decomposition. */
function drawWishart(inverseScale: Float64Array, k: number, random: Random): Float64Array | undefined {
  const n = orderOf(inverseScale);
  const lower = cholesky(inverseScale, n);
  if (!lower || !(k > n - 1)) return undefined;
  const root = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    const column = root.subarray(j * n, (j + 1) * n);
    column[j] = Math.sqrt(aboveZero(2 * random.gamma((k - j) / 2)));
    random.fillNormal(column, j + 1, n);
    solveLowerTransposed(lower, n, column);
  }
  return multiply(root, transpose(root, n, n), n, n, n);
}

export const ARRAY_GENERATORS: Record<ArrayDistributionName, ArrayGenerator> = {
  dcat: (args, random) => drawCategory(args[0], random),
  ddirch([alpha], random) {
    if (Number.isNaN(totalWeight(alpha))) return undefined;
    const logs = alpha.map((a) => (a === 0 ? -Infinity : random.logGamma(a)));
    const logTotal = logSumExp(logs);
    return logs.map((value, i) => (alpha[i] === 0 ? 0 : aboveZero(Math.exp(value - logTotal))));
  },
  dmnorm: ([mean, precision], random) => drawMultinormal(mean, precision, false, 1, random),
  'dmnorm.vcov': ([mean, covariance], random) => drawMultinormal(mean, covariance, true, 1, random),
  dmstate([[from], [time], rates], random) {
    const probabilities = transitionProbabilities(from, time, rates);
    return probabilities && drawCategory(probabilities, random);
  },
  dmt: ([location, precision, [k]], random) =>
    drawMultinormal(location, precision, false, drawStudentDivisor(k, random), random),
  dmulti([weights, [trials]], random) {
    if (trials === 0 && weights.every((weight) => weight === 0)) return weights.slice();
    if (Number.isNaN(totalWeight(weights)) || !isCount(trials)) return undefined;
    // Summed from the end, so that the last category with any weight takes exactly what is left.
    const remaining = weights.slice();
    for (let i = weights.length - 2; i >= 0; i--) remaining[i] += remaining[i + 1];
    let left = trials;
    return weights.map((weight, i) => {
      const count = weight === 0 ? 0 : drawBinomial(weight / remaining[i], left, random);
      left -= count;
      return count;
    });
  },
  dnormmix([means, precisions, weights], random) {
    if (!means.every(Number.isFinite) || !precisions.every((tau) => tau > 0 && tau < Infinity)) return undefined;
    const component = drawCategory(weights, random) - 1;
    return drawScalar('dnorm', [means[component], precisions[component]], random);
  },
  'dordered.logit': ordered('dlogis'),
  'dordered.probit': ordered('dnorm'),
  dsample([weights, [size]], random) {
    const table = logSubsetWeights(weights, size);
    if (!table) return undefined;
    let left = size;
    return weights.map((_, i) => {
      if (random.uniform() < Math.exp(table[i + 1][left] - table[i][left])) return 0;
      left--;
      return 1;
    });
  },
  'dscaled.wishart'([scales, [freedom]], random) {
    if (!scales.every((scale) => scale > 0)) return undefined;
    const n = scales.length;
    const inverseScale = new Float64Array(n * n);
    scales.forEach((scale, i) => (inverseScale[i + i * n] = freedom * (scale * random.normal()) ** 2));
    return drawWishart(inverseScale, freedom + n - 1, random);
  },
  dwish: ([inverseScale, [k]], random) => drawWishart(inverseScale, k, random),
};
