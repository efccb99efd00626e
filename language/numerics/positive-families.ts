// Continuous distributions on the positive half of the line.
import { allPositive, continuous, eitherTail, HALF_LINE, type Params, type ScalarDistribution } from './family';
import { logBeta, logBinomialTerm, logGamma } from './gamma-function';
import { gammaTailQuantile, logGammaDensity } from './gamma-quantile';
import { logBetaTail, logGammaTail } from './incomplete-integrals';
import { POSITIVE_SCALE } from './invert-tail';
import { log1mExp, xLogY } from './log-arithmetic';
import { normal } from './real-families';

/** A family whose value, times a factor, has a distribution that is known already. */
function rescaled(
  base: ScalarDistribution,
  baseParams: (params: Params) => Params,
  factor: (params: Params) => number,
): ScalarDistribution {
  return continuous({
    valid: allPositive,
    support: HALF_LINE,
    logDensity: (x, params) => Math.log(factor(params)) + base.logDensity(x * factor(params), baseParams(params)),
    logTail: (x, params, upper) => base.logCdf(x * factor(params), baseParams(params), upper),
    quantile: (logP, params, upper) => base.tailQuantile(logP, baseParams(params), upper) / factor(params),
  });
}

/** -log P(X > x), which is exponential with rate 1. */
function cumulativeHazard(logP: number, upperTail: boolean): number {
  return upperTail ? -logP : -log1mExp(logP);
}

export const exponential = continuous({
  valid: allPositive,
  support: HALF_LINE,
  logDensity: (x, [rate]) => Math.log(rate) - rate * x,
  logTail: (x, [rate], upper) => eitherTail(-rate * x, true, upper),
  quantile: (logP, [rate], upper) => cumulativeHazard(logP, upper) / rate,
});

export const weibull = continuous({
  valid: allPositive,
  support: HALF_LINE,
  logDensity: (x, [shape, rate]) => Math.log(shape) + Math.log(rate) + xLogY(shape - 1, x) - rate * x ** shape,
  logTail: (x, [shape, rate], upper) => eitherTail(-rate * x ** shape, true, upper),
  quantile: (logP, [shape, rate], upper) => (cumulativeHazard(logP, upper) / rate) ** (1 / shape),
});

export const pareto = continuous({
  valid: allPositive,
  support: ([, minimum]) => [minimum, Infinity],
  logDensity: (x, [shape, minimum]) => Math.log(shape / x) - shape * Math.log(x / minimum),
  logTail: (x, [shape, minimum], upper) => eitherTail(-shape * Math.log(x / minimum), true, upper),
  quantile: (logP, [shape, minimum], upper) => minimum * Math.exp(cumulativeHazard(logP, upper) / shape),
});

export const logNormal = continuous({
  valid: normal.valid,
  support: HALF_LINE,
  logDensity: (x, params) => (x === 0 ? -Infinity : normal.logDensity(Math.log(x), params) - Math.log(x)),
  logTail: (x, params, upper) => normal.logCdf(Math.log(x), params, upper),
  quantile: (logP, params, upper) => Math.exp(normal.tailQuantile(logP, params, upper)),
});

export const gamma = continuous({
  valid: allPositive,
  support: HALF_LINE,
  logDensity: (x, [shape, rate]) =>
    // Vague priors reach values at which rate * x underflows.
    shape < 100
      ? shape * Math.log(rate) + xLogY(shape - 1, x) - rate * x - logGamma(shape)
      : Math.log(rate) + logGammaDensity(shape, rate * x),
  logTail: (x, [shape, rate], upper) => logGammaTail(shape, rate * x, upper),
  quantile: (logP, [shape, rate], upper) => gammaTailQuantile(shape, logP, upper) / rate,
});

export const chiSquared = rescaled(
  gamma,
  ([k]) => [k / 2, 0.5],
  () => 1,
);

export const generalisedGamma = continuous({
  valid: allPositive,
  support: HALF_LINE,
  logDensity: (x, [shape, rate, power]) =>
    Math.log(power * rate) + xLogY(power * shape - 1, rate * x) - (rate * x) ** power - logGamma(shape),
  logTail: (x, [shape, rate, power], upper) => logGammaTail(shape, (rate * x) ** power, upper),
  quantile: (logP, [shape, rate, power], upper) => gammaTailQuantile(shape, logP, upper) ** (1 / power) / rate,
});

/** The odds of a beta variable. */
const betaPrime = continuous({
  valid: allPositive,
  support: HALF_LINE,
  logDensity: (x, [a, b]) =>
    x === 0
      ? xLogY(a - 1, x) - logBeta(a, b)
      : logBinomialTerm(a, b, x / (1 + x), 1 / (1 + x)) - Math.log(1 / a + 1 / b) - Math.log(x),
  logTail: (x, [a, b], upper) => logBetaTail(a, b, x / (1 + x), 1 / (1 + x), upper),
  quantile: { scale: POSITIVE_SCALE, guess: (z, [a, b]) => (a / b) * Math.exp(z * Math.sqrt(1 / a + 1 / b)) },
});

export const fisher = rescaled(
  betaPrime,
  ([n, m]) => [n / 2, m / 2],
  ([n, m]) => n / m,
);

/** The precision whose standard deviation is `scale` times a half-t variable. */
export const scaledGamma = rescaled(
  betaPrime,
  ([, k]) => [k / 2, 0.5],
  ([scale, k]) => k * scale * scale,
);
