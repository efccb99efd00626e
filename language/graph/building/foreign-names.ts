// Names that users bring from R, Stan, NIMBLE and WinBUGS, with what to write in their place.

const SPATIAL = 'It belongs to GeoBUGS. Write the spatial effects with dmnorm and a precision matrix.';

export const FOREIGN_DISTRIBUTIONS: ReadonlyMap<string, string> = new Map([
  ['car.normal', SPATIAL],
  ['car.proper', SPATIAL],
  ['dcar_normal', 'It belongs to NIMBLE. Write the spatial effects with dmnorm and a precision matrix.'],
  ['spatial.exp', SPATIAL],
  ['dcauchy', 'A Cauchy distribution is dt(location, 1 / scale^2, 1).'],
  ['dconstraint', 'It belongs to NIMBLE. Write ok ~ dbern(condition), with ok given as 1 in the data.'],
  ['dgeom', 'A geometric distribution is dnegbin(p, 1).'],
  ['dhalfflat', 'Write dflat() T(0, ).'],
  ['dhalfnorm', 'Write dnorm(0, precision) T(0, ).'],
  ['dinvgamma', 'Give the inverse of the node a dgamma distribution, and compute the node from that.'],
  ['dinvwish', 'Give the precision matrix a dwish distribution, and compute the covariance with inverse().'],
  ['dlaplace', 'It is called ddexp(mean, rate).'],
  ['dloglik', 'Use the zeros trick: zeros[i] ~ dpois(C - logLik[i]), with zeros given as data.'],
  ['dmvnorm', 'Write dmnorm(means, precision matrix) or dmnorm.vcov(means, covariance matrix).'],
  ['dtruncnorm', 'Write dnorm(mean, precision) T(lower, upper).'],
  ['dzip', 'A zero-inflated Poisson is y ~ dpois(z * lambda), with z ~ dbern(psi).'],
]);

/** In lower case, without dots and underscores. */
export const LONG_DISTRIBUTION_NAMES: ReadonlyMap<string, string> = new Map([
  ['dgaussian', 'dnorm'],
  ['dlognorm', 'dlnorm'],
  ['dlognormal', 'dlnorm'],
  ['dmultinormal', 'dmnorm'],
  ['dnb', 'dnegbin'],
  ['dstudentt', 'dt'],
]);

/** Each has either the name of the same function in BUGS, or a sentence of advice. */
export const FOREIGN_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ['D', 'D(C[], t) stands only on the left of <-, or as the third argument of ode.solution.'],
  ['ceiling', 'For x of 0 or more, write trunc(x) + (x > trunc(x)).'],
  ['cumulative', 'Use the p form of the distribution, as in pnorm(x, mu, tau).'],
  ['cumsum', 'Build it in a loop: s[i] <- s[i - 1] + x[i].'],
  ['cut', 'It belongs to WinBUGS, where it does not give a well-defined posterior. Fit the two parts in turn.'],
  ['density', 'Use the distribution as a function, as in dnorm(x, mu, tau).'],
  ['det', 'For a positive-definite matrix, write exp(logdet(A)).'],
  ['diag', 'Give the matrix as data, or fill it in two loops: A[i, j] <- equals(i, j) * d[i].'],
  ['eigen', 'For a projection matrix, use dominant.eigenvalue, stable.stage and reproductive.value.'],
  ['expit', 'ilogit'],
  ['floor', 'For x of 0 or more, write trunc(x).'],
  ['inv.logit', 'ilogit'],
  ['inv_logit', 'ilogit'],
  ['invlogit', 'ilogit'],
  ['is.na', 'Give the data an indicator of which values are missing.'],
  ['lfactorial', 'logfact'],
  ['lgamma', 'loggam'],
  ['ln', 'log'],
  ['log10', 'Write log(x) / log(10).'],
  ['matrix', 'Give the matrix as data, or define its elements or rows one by one.'],
  ['median', 'Write sorted <- sort(x), and use its middle element.'],
  ['ncol', 'Write length(x[1, ]).'],
  ['nrow', 'Write length(x[, 1]).'],
  ['pmax', 'Write max() in a loop over the elements.'],
  ['pmin', 'Write min() in a loop over the elements.'],
  ['ranked', 'Write sorted <- sort(x), and use sorted[k].'],
  ['seq', 'A range is written 1:n, and steps by 1.'],
  ['seq_along', 'Write 1:length(x).'],
  ['seq_len', 'Write 1:n.'],
  ['solve', 'inverse'],
  ['var', 'Write sd(x)^2.'],
]);

export const FOREIGN_VALUES: ReadonlyMap<string, string> = new Map([
  ['FALSE', 'Write 0.'],
  ['Inf', 'BUGS has no infinity. Leave a bound empty, as in T(0, ), or use a large number.'],
  ['NA', 'A missing value can stand only in the data.'],
  ['TRUE', 'Write 1.'],
  ['pi', 'BUGS has no constant of that name: define pi <- 3.141592653589793.'],
]);
