import { describe } from 'vitest';
import { rule } from './fixture';

describe('invalid-parameter', () => {
  const { fires, quiet } = rule('invalid-parameter', 'error');
  fires(
    'm ~ dnorm(0, 1); for (i in 1:2) { prec[i] <- 1 / se[i]^2; y[i] ~ dnorm(m, «prec[i]») }',
    { data: { y: [1, 2], se: [1, 0] } },
    {
      says: 'dnorm needs the precision of y[2] to be finite and positive, but prec[2] is infinity, because se[2] is 0.',
      links: ['data.json: se[2] is 0'],
    },
  );
  fires(
    'm ~ dnorm(0, 1); for (i in 1:2) { mu[i] <- m * log(x[i]) + w[i]; y[i] ~ dnorm(«mu[i]», 1) }',
    { data: { y: [1, 2], x: [1, 0], w: [3, 4] } },
    {
      says: 'dnorm needs the mean of y[2] to be a finite number, but mu[2] is infinite or not a number, because x[2] is 0.',
      links: ['data.json: x[2] is 0'],
    },
  );
  fires(
    'y ~ dnorm(0, «0»)',
    { data: { y: 1 } },
    { says: 'dnorm needs the precision of y to be positive, but it is 0.' },
  );
  fires('y ~ dgamma(«0», 0)', { data: { y: 1 } }, { says: 'dgamma needs the shape of y to be positive, but it is 0.' });
  fires(
    'y ~ dbern(«percent»)',
    { data: { y: 1, percent: 35 } },
    { says: 'dbern needs the probability of y to be between 0 and 1, but percent is 35.' },
  );
  fires(
    'y ~ dunif(5, «0»)',
    { data: { y: 1 } },
    {
      says: 'dunif needs the upper limit of y to be above the lower limit (5), but it is 0.',
      fixed: 'y ~ dunif(0, 5)',
    },
  );
  fires(
    'a ~ dunif(-2, -1); y ~ dpois(«a»)',
    { data: { y: 1 } },
    { says: 'dpois needs the mean of y to be 0 or more, but a is between -2 and -1.' },
  );
  fires(
    'p ~ dbeta(1, 1); N ~ dunif(0, 50); y ~ dbin(p, «N»)',
    { data: { y: 1 } },
    {
      says: 'dbin needs the number of trials of y to be a whole number, 0 or more, but N is continuous.',
      fixed: 'p ~ dbeta(1, 1); N ~ dunif(0, 50); y ~ dbin(p, round(N))',
    },
  );
  fires(
    'p ~ dbeta(1, 1); y ~ dbin(p, «n / 2»)',
    { data: { y: 1, n: 5 } },
    { says: 'dbin needs the number of trials of y to be a whole number, 0 or more, but n / 2 is 2.5, because n is 5.' },
  );
  fires(
    'y ~ dcat(«w»)',
    { data: { y: 1, w: [1, -1] } },
    { says: 'dcat needs the probabilities of y to be 0 or more, and not all 0, but w[2] is -1.' },
  );
  fires(
    'y ~ dcat(«w»)',
    { data: { y: 1, w: [0, 0] } },
    { says: 'dcat needs the probabilities of y to be 0 or more, and not all 0, but w is all 0.' },
  );
  quiet('y[1:2] ~ dmulti(w, n)', { data: { y: [0, 0], w: [0, 0], n: 0 } });
  fires(
    'tau ~ dexp(1); y[1:2] ~ dmnorm(c(0, 0), «tau * Q»)',
    {
      data: {
        y: [1, 2],
        Q: [
          [2, -2],
          [-2, 2],
        ],
      },
    },
    {
      says: 'dmnorm needs the precision matrix of y[1:2] to be symmetric and positive definite, but tau * Q is singular or has a negative eigenvalue.',
    },
  );
  quiet('tau ~ dexp(1); y[1:2] ~ dmnorm(c(0, 0), tau * Q)', {
    data: {
      y: [1, 2],
      Q: [
        [2, -1],
        [-1, 1],
      ],
    },
  });
  fires(
    'y[1:2] ~ dmnorm(c(0, 0), «R»)',
    {
      data: {
        y: [1, 1],
        R: [
          [1, 0.5],
          [0.2, 1],
        ],
      },
    },
    {
      says: 'dmnorm needs the precision matrix of y[1:2] to be symmetric and positive definite, but R has 0.5 at [1,2] and 0.2 at [2,1].',
    },
  );
  fires(
    'y[1:2] ~ dmnorm(c(0, 0), «R»)',
    {
      data: {
        y: [1, 1],
        R: [
          [1, 1],
          [1, 1],
        ],
      },
    },
    {
      says: 'dmnorm needs the precision matrix of y[1:2] to be symmetric and positive definite, but R is singular or has a negative eigenvalue.',
    },
  );
  fires(
    'W[1:2, 1:2] ~ dwish(R, «1»); y ~ dnorm(0, W[1, 1])',
    {
      data: {
        y: 1,
        R: [
          [1, 0],
          [0, 1],
        ],
      },
    },
    {
      says: 'dwish needs the degrees of freedom of W[1:2,1:2] to be above the number of rows less 1 (1), but it is 1.',
    },
  );
  fires(
    'm ~ dnorm(0, 1); y ~ dinterval(m, «c(2, 1)»)',
    { data: { y: 1 } },
    { says: 'dinterval needs the cutpoints of y to be increasing, but c(2, 1) has 1 after 2.' },
  );
  fires(
    'y ~ dhyper(2, 2, «5», 1)',
    { data: { y: 1 } },
    { says: 'dhyper needs the number drawn of y to be at most the size of both groups together (4), but it is 5.' },
  );
  fires(
    'tau <- -1; y ~ dnorm(0, «tau»); z ~ dnorm(0, tau)',
    { data: { y: 1 } },
    { says: 'dnorm needs the precision of y to be positive, but tau is -1.' },
  );
  fires(
    'for (i in 1:n) { b[i] ~ dnorm(0, «-1») }',
    { data: null },
    { says: 'dnorm needs the precision of b[i] to be positive, but it is -1.' },
  );
  fires(
    'for (i in 1:n) { b[i] ~ dunif(1, «0») }',
    { data: null },
    { says: 'dunif needs the upper limit of b[i] to be above the lower limit (1), but it is 0.' },
  );
  quiet('m ~ dnorm(0, 1); log(mu) <- log(area) + m; y ~ dpois(mu)', { data: { y: 0, area: 0 } });
  quiet('m ~ dnorm(0, 1); y ~ dnorm(ifelse(x > 0, log(x), m), 1)', { data: { y: 1, x: 0 } });
  quiet('p ~ dbeta(1, 1); a ~ dpois(3); b ~ dbin(p, a); y ~ dbin(p, a - b + 2 * trunc(p))', { data: { y: 1 } });
  quiet('p ~ dbeta(1, 1); N ~ dpois(3); y ~ dbin(p, 2 * (N / 2))', { data: { y: 1 } });
  quiet('p ~ dbeta(1, 1); y ~ dbin(p, n / 2)', { data: { y: 1, n: 4 } });
  quiet('for (i in 1:n) { b[i] ~ dnorm(0, -1) } y ~ dnorm(0, 1)', { data: { n: 0, y: 1 } });
  quiet('y ~ dnorm(0, tau)', { data: null });
});

describe('empty-bounds', () => {
  const { fires, quiet } = rule('empty-bounds', 'error');
  fires(
    'm ~ dnorm(0, 1); x ~ dnorm(0, 1) «T(2, 1)»; y ~ dnorm(x, 1)',
    { data: { y: 1 } },
    { says: 'The bounds of x leave it no room: they ask for at least 2 and at most 1.' },
  );
  fires(
    'x ~ dgamma(1, 1) «T(, -1)»; y ~ dnorm(x, 1)',
    { data: { y: 1 } },
    { says: 'The bounds of x leave it no room: they ask for at most -1, and it is at least 0.' },
  );
  fires(
    'x ~ dpois(1) «T(1.2, 1.8)»; y ~ dnorm(x, 1)',
    { data: { y: 1 } },
    { says: 'The bounds of x leave it no room: they ask for at least 1.2 and at most 1.8.' },
  );
  quiet('x ~ dpois(1) T(2, 2); y ~ dnorm(x, 1)', { data: { y: 1 } });
  quiet('m ~ dnorm(0, 1); x ~ dnorm(0, 1) T(m, 1); y ~ dnorm(x, 1)', { data: { y: 1 } });
});

describe('argument-order', () => {
  const { fires, quiet } = rule('argument-order', 'error');
  fires(
    'p ~ dbeta(1, 1); y ~ «dbin(n, p)»',
    { data: { y: 3, n: 10 } },
    {
      says: "dbin takes the probability first and the number of trials second, the reverse of R's order. Write dbin(p, n).",
      fixed: 'p ~ dbeta(1, 1); y ~ dbin(p, n)',
    },
  );
  fires(
    'p ~ dbeta(1, 1); N ~ dpois(9); y ~ «dbinom(N, p)»',
    { data: { y: 3 } },
    {
      says: "dbinom takes the probability first and the number of trials second, the reverse of R's order. Write dbinom(p, N).",
      fixed: 'p ~ dbeta(1, 1); N ~ dpois(9); y ~ dbinom(p, N)',
    },
  );
  fires(
    'p ~ dbeta(1, 1); y ~ «dbin(1, p)»',
    { data: { y: 1 } },
    {
      says: "dbin takes the probability first and the number of trials second, the reverse of R's order. Write dbin(p, 1).",
    },
  );
  fires(
    'p ~ dbeta(1, 1); y ~ «dnegbin(5, p)»',
    { data: { y: 1 } },
    { says: "dnegbin takes the probability first and the size second, the reverse of R's order. Write dnegbin(p, 5)." },
  );
  fires(
    'r ~ dunif(0, 50); mu ~ dgamma(1, 1); p <- r / (r + mu); y ~ «dnegbin(r, p)»',
    { data: { y: 1 } },
    {
      says: "dnegbin takes the probability first and the size second, the reverse of R's order. Write dnegbin(p, r).",
      severity: 'warning',
      fixed: 'r ~ dunif(0, 50); mu ~ dgamma(1, 1); p <- r / (r + mu); y ~ dnegbin(p, r)',
    },
  );
  fires(
    'p ~ dbeta(1, 1); size ~ dgamma(1, 1); y ~ «dnegbin(size, p)»',
    { data: { y: 1 } },
    {
      says: "dnegbin takes the probability first and the size second, the reverse of R's order. Write dnegbin(p, size).",
      severity: 'warning',
    },
  );
  fires(
    'p ~ dbeta(1, 1); for (i in 1:n) { y[i] ~ «dbin(10, p)» }',
    { data: null },
    {
      says: "dbin takes the probability first and the number of trials second, the reverse of R's order. Write dbin(p, 10).",
    },
  );
  fires(
    'p ~ dbeta(1, 1); for (i in 1:n) { y[i] ~ «dbin(trials[i], p)» }',
    { data: null },
    {
      says: "dbin takes the probability first and the number of trials second, the reverse of R's order. Write dbin(p, trials[i]).",
    },
  );
  quiet('p ~ dbeta(1, 1); y ~ dbin(p, 1)', { data: { y: 1 } });
  quiet('r ~ dunif(0, 50); mu ~ dgamma(1, 1); p <- r / (r + mu); y ~ dnegbin(p, r)', { data: { y: 1 } });
  quiet('p ~ dbeta(1, 1); r ~ dunif(0, 1); y ~ dnegbin(p, r)', { data: { y: 1 } });
  quiet('p ~ dbeta(1, 1); for (i in 1:n) { y[i] ~ dbin(p, N[i]) }', { data: null });
});

describe('not-a-number', () => {
  const { fires, quiet } = rule('not-a-number', 'warning');
  fires(
    'm ~ dnorm(0, 1); y ~ dnorm(m, 1); z <- «m * log(x)»; w <- z + 1',
    { data: { y: 1, x: -1 } },
    {
      says: 'z is not a number, because x is -1. It comes from an operation with no answer, such as 0 / 0 or the logarithm of a negative number.',
      links: ['data.json: x is -1'],
    },
  );
  quiet('m ~ dnorm(0, 1); y ~ dnorm(m, 1); z <- log(x); w <- log(m)', { data: { y: 1, x: 0 } });
});
