// Distributions of counts.
import { discrete, eitherTail, HALF_LINE, isCount, type Interval, type Params } from './family';
import { logBeta, logBinomialTerm, logChoose, logPoissonTerm } from './gamma-function';
import { logBetaTail, logGammaTail } from './incomplete-integrals';
import { logSumOfPeak } from './log-arithmetic';

export const bernoulli = discrete({
  valid: ([p]) => p >= 0 && p <= 1,
  support: [0, 1],
  logDensity: (x, [p]) => (x === 1 ? Math.log(p) : Math.log1p(-p)),
  logTail: (_, [p], upper) => (upper ? Math.log(p) : Math.log1p(-p)),
  guess: () => 0,
});

export const binomial = discrete({
  valid: ([p, n]) => p >= 0 && p <= 1 && isCount(n),
  support: ([, n]) => [0, n],
  logDensity: (x, [p, n]) => logBinomialTerm(x, n - x, p, 1 - p),
  logTail: (x, [p, n], upper) => logBetaTail(x + 1, n - x, p, 1 - p, !upper),
  guess: (z, [p, n]) => n * p + z * Math.sqrt(n * p * (1 - p)),
});

export const poisson = discrete({
  valid: ([mean]) => mean >= 0,
  support: HALF_LINE,
  logDensity: (x, [mean]) => logPoissonTerm(x, mean),
  logTail: (x, [mean], upper) => logGammaTail(x + 1, mean, !upper),
  guess: (z, [mean]) => mean + z * Math.sqrt(mean),
});

export const negativeBinomial = discrete({
  valid: ([p, r]) => p > 0 && p <= 1 && r >= 0,
  support: HALF_LINE,
  logDensity: (x, [p, r]) => logBinomialTerm(r, x, p, 1 - p) - (x === 0 ? 0 : Math.log1p(x / r)),
  logTail: (x, [p, r], upper) => (r === 0 ? eitherTail(0, false, upper) : logBetaTail(r, x + 1, p, 1 - p, upper)),
  guess: (z, [p, r]) => (r * (1 - p) + z * Math.sqrt(r * (1 - p))) / p,
});

function logBetaBinomialMass(x: number, [a, b, n]: Params): number {
  return logChoose(n, x) + logBeta(x + a, n - x + b) - logBeta(a, b);
}

/** log P(X <= x), adding up the ratios of neighbouring terms. */
function logBetaBinomialUpTo(x: number, [a, b, n]: Params): number {
  let logScale = logBetaBinomialMass(0, [a, b, n]);
  let term = 1;
  let sum = 1;
  for (let j = 0; j < x; j++) {
    sum += term *= ((n - j) / (j + 1)) * ((j + a) / (n - j - 1 + b));
    if (sum > 1e100) {
      logScale += Math.log(sum);
      term /= sum;
      sum = 1;
    }
  }
  return logScale + Math.log(sum);
}

const LONGEST_SUM = 1e6;

export const betaBinomial = discrete({
  valid: ([a, b, n]) => a > 0 && b > 0 && isCount(n),
  support: ([, , n]) => [0, n],
  logDensity: logBetaBinomialMass,
  logTail(x, [a, b, n], upper): number {
    for (const fromTop of [upper, !upper]) {
      const terms = fromTop ? n - x - 1 : x;
      if (terms <= LONGEST_SUM)
        return eitherTail(logBetaBinomialUpTo(terms, fromTop ? [b, a, n] : [a, b, n]), fromTop, upper);
    }
    // Millions of counts from both ends: the beta with the same mean and variance.
    const shrink = (n - 1) / (n + a + b);
    return logBetaTail(a * shrink, b * shrink, (x + 0.5) / n, (n - x - 0.5) / n, upper);
  },
  guess: (_, [a, b, n]) => (n * a) / (a + b),
});

function hypergeometricSupport([n1, n2, m1]: Params): Interval {
  return [Math.max(0, m1 - n2), Math.min(n1, m1)];
}

function logHypergeometricWeight(x: number, [n1, n2, m1, psi]: Params): number {
  return logChoose(n1, x) + logChoose(n2, m1 - x) + x * Math.log(psi);
}

export function hypergeometricMode(params: Params): number {
  const [n1, n2, m1, psi] = params;
  let [low, high] = hypergeometricSupport(params);
  while (low < high && high < Number.MAX_SAFE_INTEGER) {
    const x = Math.ceil((low + high) / 2);
    if ((n1 - x + 1) * (m1 - x + 1) * psi >= x * (n2 - m1 + x)) low = x;
    else high = x - 1;
  }
  return low;
}

function logHypergeometricWeights(params: Params, [lowest, highest]: Interval): number {
  const start = Math.min(highest, Math.max(lowest, hypergeometricMode(params)));
  return logSumOfPeak((x) => logHypergeometricWeight(x, params), start, 1, lowest, highest);
}

export const hypergeometric = discrete({
  valid: ([n1, n2, m1, psi]) => [n1, n2, m1].every(isCount) && m1 <= n1 + n2 && psi > 0,
  support: hypergeometricSupport,
  logDensity: (x, params) =>
    logHypergeometricWeight(x, params) - logHypergeometricWeights(params, hypergeometricSupport(params)),
  logTail(x, params, upper): number {
    const support = hypergeometricSupport(params);
    const aboveMode = x >= hypergeometricMode(params);
    const logPart = logHypergeometricWeights(params, aboveMode ? [x + 1, support[1]] : [support[0], x]);
    return eitherTail(logPart - logHypergeometricWeights(params, support), aboveMode, upper);
  },
  guess: (_, params) => hypergeometricMode(params),
});
