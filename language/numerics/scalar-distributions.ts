// The density, distribution function and quantiles of every scalar distribution, in JAGS's parameters.
import type { DistributionName, ScalarDistributionName } from '../catalogue/names';
import * as counts from './discrete-families';
import type { ScalarDistribution } from './family';
import { noncentralChiSquared, noncentralStudent } from './noncentral-families';
import * as positive from './positive-families';
import * as real from './real-families';

export type { ScalarDistribution } from './family';

export const SCALAR_DISTRIBUTIONS: Record<ScalarDistributionName, ScalarDistribution> = {
  dbeta: real.beta,
  dchisqr: positive.chiSquared,
  ddexp: real.doubleExponential,
  dexp: positive.exponential,
  df: positive.fisher,
  dflat: real.flat,
  dgamma: positive.gamma,
  'dgen.gamma': positive.generalisedGamma,
  dlnorm: positive.logNormal,
  dlogis: real.logistic,
  dnchisqr: noncentralChiSquared,
  dnorm: real.normal,
  dnt: noncentralStudent,
  dpar: positive.pareto,
  'dscaled.gamma': positive.scaledGamma,
  dt: real.student,
  dunif: real.uniform,
  dweib: positive.weibull,
  dbern: counts.bernoulli,
  dbetabin: counts.betaBinomial,
  dbin: counts.binomial,
  dhyper: counts.hypergeometric,
  dnegbin: counts.negativeBinomial,
  dpois: counts.poisson,
};

export function isScalarDistribution(name: DistributionName): name is ScalarDistributionName {
  return name in SCALAR_DISTRIBUTIONS;
}
