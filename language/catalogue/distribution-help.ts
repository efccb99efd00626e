// What a user needs to know of each distribution. Formulas are in BUGS's own notation, for a value x.
import type { ArrayDistributionName, DistributionName, ObservableName, ScalarDistributionName } from './names';

export interface DistributionHelp {
  /** Markdown, like `versusR`. The other fields are formulas, each perhaps followed by ", if" and a condition. */
  readonly summary: string;
  readonly support: string;
  readonly density?: string;
  readonly mean?: string;
  readonly variance?: string;
  readonly versusR?: string;
}

const ANY = 'any real x';
const inR = (call: string, difference = 'The same parameters'): string => `${difference}: in R, \`${call}\`.`;
const TAKES_SD = 'R takes the standard deviation, not the precision';
const TAKES_SCALE = 'R takes a scale, not a rate';

const SCALAR: Record<ScalarDistributionName, DistributionHelp> = {
  dbeta: {
    summary: 'A proportion or a probability. `dbeta(1, 1)` is uniform; a shape below 1 piles up the mass at that end.',
    support: '0 <= x <= 1',
    density: 'x^(a - 1) * (1 - x)^(b - 1) / beta(a, b)',
    mean: 'a / (a + b)',
    variance: 'a * b / ((a + b)^2 * (a + b + 1))',
    versusR: inR('dbeta(x, a, b)'),
  },
  dchisqr: {
    summary: 'A sum of `k` squared standard normals, the same as `dgamma(k / 2, 1 / 2)`. `k` need not be whole.',
    support: 'x >= 0',
    density: 'x^(k / 2 - 1) * exp(-x / 2) / (2^(k / 2) * gamma(k / 2))',
    mean: 'k',
    variance: '2 * k',
    versusR: inR('dchisq(x, k)'),
  },
  ddexp: {
    summary: 'Two exponential tails, back to back at `mu`. As a prior for coefficients it gives the lasso.',
    support: ANY,
    density: 'tau / 2 * exp(-tau * abs(x - mu))',
    mean: 'mu',
    variance: '2 / tau^2',
    versusR: 'Not in base R. Packages usually take the scale, `1 / tau`.',
  },
  dexp: {
    summary: 'The waiting time to an event with a constant hazard `lambda`.',
    support: 'x >= 0',
    density: 'lambda * exp(-lambda * x)',
    mean: '1 / lambda',
    variance: '1 / lambda^2',
    versusR: inR('dexp(x, rate = lambda)'),
  },
  df: {
    summary: 'The ratio of two chi-squared variables, each divided by its degrees of freedom.',
    support: 'x >= 0',
    density: '(n / m)^(n / 2) * x^(n / 2 - 1) / (beta(n / 2, m / 2) * (1 + n * x / m)^((n + m) / 2))',
    mean: 'm / (m - 2), if m > 2',
    variance: '2 * m^2 * (n + m - 2) / (n * (m - 2)^2 * (m - 4)), if m > 4',
    versusR: inR('df(x, n, m)'),
  },
  dflat: {
    summary:
      'An improper prior from OpenBUGS, equally high everywhere. The data must pin the node down, and nothing can be simulated from it.',
    support: ANY,
    density: '1',
  },
  dgamma: {
    summary: 'A positive quantity, skewed to the right. The traditional prior for a precision or a Poisson mean.',
    support: 'x >= 0',
    density: 'lambda^r * x^(r - 1) * exp(-lambda * x) / gamma(r)',
    mean: 'r / lambda',
    variance: 'r / lambda^2',
    versusR: inR('dgamma(x, shape = r, rate = lambda)'),
  },
  'dgen.gamma': {
    summary: '`(lambda * x)^b` is gamma with shape `r`. With `b = 1` it is the gamma, and with `r = 1` a Weibull.',
    support: 'x >= 0',
    density: 'b * lambda^(b * r) * x^(b * r - 1) * exp(-(lambda * x)^b) / gamma(r)',
    mean: 'gamma(r + 1 / b) / (gamma(r) * lambda)',
    variance: '(gamma(r + 2 / b) / gamma(r) - (gamma(r + 1 / b) / gamma(r))^2) / lambda^2',
    versusR: 'Not in base R.',
  },
  dlnorm: {
    summary: '`log(x)` is normal with mean `mu` and **precision** `tau`. `exp(mu)` is the median of x, not its mean.',
    support: 'x > 0',
    density: 'sqrt(tau / (2 * pi)) * exp(-tau * (log(x) - mu)^2 / 2) / x',
    mean: 'exp(mu + 1 / (2 * tau))',
    variance: '(exp(1 / tau) - 1) * exp(2 * mu + 1 / tau)',
    versusR: inR('dlnorm(x, mu, sdlog = 1 / sqrt(tau))', TAKES_SD),
  },
  dlogis: {
    summary: 'Like a normal, with longer tails. If x is `dlogis(0, 1)`, then `ilogit(x)` is uniform.',
    support: ANY,
    density: 'tau * exp(tau * (x - mu)) / (1 + exp(tau * (x - mu)))^2',
    mean: 'mu',
    variance: 'pi^2 / (3 * tau^2)',
    versusR: inR('dlogis(x, mu, scale = 1 / tau)', 'R takes the scale, not its inverse'),
  },
  dnchisqr: {
    summary: 'A sum of `k` squared normals of variance 1, whose squared means add up to `delta`.',
    support: 'x >= 0',
    mean: 'k + delta',
    variance: '2 * k + 4 * delta',
    versusR: inR('dchisq(x, k, ncp = delta)'),
  },
  dnorm: {
    summary: 'The second argument is the **precision**, `1 / sd^2`: `dnorm(0, 0.01)` has a standard deviation of 10.',
    support: ANY,
    density: 'sqrt(tau / (2 * pi)) * exp(-tau * (x - mu)^2 / 2)',
    mean: 'mu',
    variance: '1 / tau',
    versusR: inR('dnorm(x, mu, sd = 1 / sqrt(tau))', TAKES_SD),
  },
  dnt: {
    summary: 'A `dnorm(mu, tau)` variable divided by the square root of a `dgamma(k / 2, k / 2)` one.',
    support: ANY,
    mean: 'mu * sqrt(k / 2) * gamma((k - 1) / 2) / gamma(k / 2), if k > 1',
    variance: '(mu^2 + 1 / tau) * k / (k - 2) - mean^2, if k > 2',
    versusR: inR('sqrt(tau) * dt(x * sqrt(tau), k, ncp = mu * sqrt(tau))', 'R has no precision'),
  },
  dpar: {
    summary: 'A power-law tail that starts at `c`.',
    support: 'x >= c',
    density: 'alpha * c^alpha / x^(alpha + 1)',
    mean: 'alpha * c / (alpha - 1), if alpha > 1',
    variance: 'alpha * c^2 / ((alpha - 1)^2 * (alpha - 2)), if alpha > 2',
    versusR: 'Not in base R.',
  },
  'dscaled.gamma': {
    summary:
      'A prior for a precision x, whose standard deviation `1 / sqrt(x)` is then `s` times a half-t with `k` degrees of freedom. Its mean is infinite.',
    support: 'x >= 0',
    density: '(k * s^2)^(k / 2) * x^(k / 2 - 1) / (beta(k / 2, 1 / 2) * (1 + k * s^2 * x)^((k + 1) / 2))',
    versusR: 'Not in base R.',
  },
  dt: {
    summary: 'Like a normal with **precision** `tau`, with heavier tails. `k = 1` gives the Cauchy distribution.',
    support: ANY,
    density: 'sqrt(tau / k) / (beta(k / 2, 1 / 2) * (1 + tau * (x - mu)^2 / k)^((k + 1) / 2))',
    mean: 'mu, if k > 1',
    variance: 'k / ((k - 2) * tau), if k > 2',
    versusR: inR('sqrt(tau) * dt((x - mu) * sqrt(tau), k)', 'R has no location or precision'),
  },
  dunif: {
    summary: 'Every value between `a` and `b` is equally likely, and no other is possible, whatever the data say.',
    support: 'a <= x <= b',
    density: '1 / (b - a)',
    mean: '(a + b) / 2',
    variance: '(b - a)^2 / 12',
    versusR: inR('dunif(x, a, b)'),
  },
  dweib: {
    summary: 'A survival time whose hazard, `v * lambda * x^(v - 1)`, rises with age if `v > 1` and falls if `v < 1`.',
    support: 'x >= 0',
    density: 'v * lambda * x^(v - 1) * exp(-lambda * x^v)',
    mean: 'gamma(1 + 1 / v) / lambda^(1 / v)',
    variance: '(gamma(1 + 2 / v) - gamma(1 + 1 / v)^2) / lambda^(2 / v)',
    versusR: inR('dweibull(x, shape = v, scale = lambda^(-1 / v))', TAKES_SCALE),
  },
  dbern: {
    summary: 'One trial: 1 with probability `p`, and otherwise 0.',
    support: 'x = 0 or 1',
    density: 'p^x * (1 - p)^(1 - x)',
    mean: 'p',
    variance: 'p * (1 - p)',
    versusR: inR('dbinom(x, 1, p)', 'R has only the binomial'),
  },
  dbetabin: {
    summary: 'An overdispersed binomial: successes in `n` trials whose shared probability is `dbeta(a, b)`.',
    support: 'x = 0, 1, ..., n',
    density: 'choose(n, x) * beta(x + a, n - x + b) / beta(a, b)',
    mean: 'n * a / (a + b)',
    variance: 'n * a * b * (a + b + n) / ((a + b)^2 * (a + b + 1))',
    versusR: 'Not in base R.',
  },
  dbin: {
    summary: 'The number of successes in `n` trials. The **probability comes first**.',
    support: 'x = 0, 1, ..., n',
    density: 'choose(n, x) * p^x * (1 - p)^(n - x)',
    mean: 'n * p',
    variance: 'n * p * (1 - p)',
    versusR: inR('dbinom(x, size = n, prob = p)', 'R has the arguments the other way round'),
  },
  dhyper: {
    summary:
      'How many of `m1` items, drawn without replacement, come from the first of two groups. `psi = 1` draws fairly; otherwise the probability of x is weighted by `psi^x`.',
    support: 'x = max(0, m1 - n2), ..., min(n1, m1)',
    mean: 'm1 * n1 / (n1 + n2), if psi == 1',
    variance: 'm1 * n1 * n2 * (n1 + n2 - m1) / ((n1 + n2)^2 * (n1 + n2 - 1)), if psi == 1',
    versusR: inR('dhyper(x, n1, n2, m1)', 'R has only `psi = 1`'),
  },
  dnegbin: {
    summary:
      'An overdispersed count. The **probability comes first**: for a mean `mu`, write `dnegbin(r / (r + mu), r)`, whose variance is `mu + mu^2 / r`.',
    support: 'x = 0, 1, 2, ...',
    density: 'gamma(x + r) / (gamma(r) * gamma(x + 1)) * p^r * (1 - p)^x',
    mean: 'r * (1 - p) / p',
    variance: 'r * (1 - p) / p^2',
    versusR: inR('dnbinom(x, size = r, prob = p)', 'R has the arguments the other way round'),
  },
  dpois: {
    summary: 'A count of independent events, whose variance equals its mean.',
    support: 'x = 0, 1, 2, ...',
    density: 'lambda^x * exp(-lambda) / gamma(x + 1)',
    mean: 'lambda',
    variance: 'lambda',
    versusR: inR('dpois(x, lambda)'),
  },
};

const ordered = (link: string): DistributionHelp => ({
  summary: `An ordered category. The probability of category j or lower is \`${link}(c[j] - mu)\`, for increasing cutpoints \`c\`.`,
  support: 'x = 1, 2, ..., length(c) + 1',
  versusR: 'The same convention as `polr` in the MASS package.',
});

const ARRAY: Record<ArrayDistributionName, DistributionHelp> = {
  dcat: {
    summary: 'One of several categories, **numbered from 1**. The weights `pi` need not sum to 1.',
    support: 'x = 1, 2, ..., length(pi)',
    density: 'pi[x] / sum(pi)',
    versusR: 'In R, a draw is `sample(length(pi), 1, prob = pi)`.',
  },
  ddirch: {
    summary: 'Proportions that sum to 1. Where `alpha[i]` is 0, `x[i]` is fixed at 0.',
    support: 'x[i] >= 0 and sum(x) = 1',
    density: 'gamma(sum(alpha)) * prod(x^(alpha - 1) / gamma(alpha))',
    mean: 'alpha / sum(alpha)',
    variance: 'mean * (1 - mean) / (sum(alpha) + 1)',
    versusR: 'Not in base R.',
  },
  dmnorm: {
    summary: 'Correlated normals. `Omega` is the **precision** matrix, the inverse of the covariance matrix.',
    support: 'any real vector x',
    mean: 'mu',
    variance: 'inverse(Omega)',
    versusR: '`mvrnorm` and `dmvnorm` in R packages take the covariance matrix, as `dmnorm.vcov` does.',
  },
  'dmnorm.vcov': {
    summary: 'Correlated normals, given by their covariance matrix.',
    support: 'any real vector x',
    mean: 'mu',
    variance: 'Sigma',
    versusR: 'The same parameters as `mvrnorm` in the MASS package.',
  },
  dmstate: {
    summary:
      'The state of a continuous-time Markov chain, `time` after it was in state `from`. `Q[i, j]` is the rate from i to j, and each row of `Q` sums to 0.',
    support: 'x = 1, 2, ..., the number of rows of Q',
    density: 'element [from, x] of mexp(time * Q)',
    versusR: 'The same `Q` as in the msm package.',
  },
  dmt: {
    summary: 'Like `dmnorm` with **precision** matrix `Omega`, with heavier tails.',
    support: 'any real vector x',
    mean: 'mu, if k > 1',
    variance: 'inverse(Omega) * k / (k - 2), if k > 2',
    versusR: '`dmvt` in the mvtnorm package takes the scale matrix, `inverse(Omega)`.',
  },
  dmulti: {
    summary: 'How `n` items fall into categories. The **weights come first**, and need not sum to 1.',
    support: 'x[i] = 0, 1, ... and sum(x) = n',
    density: 'gamma(n + 1) * prod((pi / sum(pi))^x / gamma(x + 1))',
    mean: 'n * pi / sum(pi)',
    variance: 'mean * (1 - pi / sum(pi))',
    versusR: inR('dmultinom(x, size = n, prob = pi)', 'R has the arguments the other way round'),
  },
  dnormmix: {
    summary: 'One of several normals, chosen with weights `pi`. `tau` holds their **precisions**.',
    support: ANY,
    density: 'sum(pi * dnorm(x, mu, tau)) / sum(pi)',
    mean: 'sum(pi * mu) / sum(pi)',
    variance: 'sum(pi * (1 / tau + mu^2)) / sum(pi) - mean^2',
    versusR: 'Not in base R.',
  },
  'dordered.logit': ordered('ilogit'),
  'dordered.probit': ordered('phi'),
  dsample: {
    summary:
      'Which `k` items are drawn without replacement. A set is drawn in proportion to the product of its weights.',
    support: 'x[i] = 0 or 1, and sum(x) = k',
    versusR: "R's `sample` draws one item after another, which gives other probabilities unless the weights are equal.",
  },
  'dscaled.wishart': {
    summary:
      'A prior for a precision matrix. Standard deviation i is then `s[i]` times a half-t with `k` degrees of freedom, and with `k = 2` each correlation is uniform.',
    support: 'any symmetric, positive-definite matrix x',
    versusR: 'Not in base R.',
  },
  dwish: {
    summary:
      'A prior for a precision matrix: `R / k` is a guess at the covariance matrix. `k` should be at least the number of rows.',
    support: 'any symmetric, positive-definite matrix x',
    mean: 'k * inverse(R)',
    versusR: 'R takes the inverse matrix, and takes it last: a draw is `rWishart(1, k, solve(R))`.',
  },
};

const OBSERVABLE: Record<ObservableName, DistributionHelp> = {
  dinterval: {
    summary:
      'Censoring: the number of cutpoints that lie below `t`. With one cutpoint it is 0 for `t <= c` and 1 for `t > c`. Give it as data, with `t` missing where it was censored.',
    support: 'x = 0, 1, ..., length(c)',
    versusR: 'In R, `findInterval(t, c, left.open = TRUE)`.',
  },
  dround: {
    summary: '`t` rounded to `d` decimal places, with halves to the even digit. Give it as data for a rounded record.',
    support: 'multiples of 10^-d',
    versusR: 'In R, `round(t, d)`.',
  },
  dsum: { summary: 'The sum of its arguments, element by element. Give it as data to fix that sum.', support: ANY },
  sum: { summary: 'The total of all elements of all arguments. Give it as data to fix that total.', support: ANY },
};

export const DISTRIBUTION_HELP: Record<DistributionName, DistributionHelp> = { ...SCALAR, ...ARRAY, ...OBSERVABLE };
