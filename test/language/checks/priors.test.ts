import { describe } from 'vitest';
import { rule } from './fixture';

describe('not-a-precision', () => {
  const { fires, quiet } = rule('not-a-precision', 'warning');
  fires(
    'tau ~ dexp(1); s2 <- 1 / tau; y ~ dnorm(0, «s2»)',
    { data: { y: 1 } },
    {
      says: 'dnorm takes a precision, 1 / sd^2, but s2 looks like a variance, computed from tau. Write tau.',
      fixed: 'tau ~ dexp(1); s2 <- 1 / tau; y ~ dnorm(0, tau)',
    },
  );
  fires(
    'sigma ~ dunif(0, 9); y ~ dnorm(0, «sigma»)',
    { data: { y: 1 } },
    {
      says: 'dnorm takes a precision, 1 / sd^2, but sigma looks like a standard deviation. Write 1 / sigma^2.',
      fixed: 'sigma ~ dunif(0, 9); y ~ dnorm(0, 1 / sigma^2)',
    },
  );
  fires(
    'sigma ~ dunif(0, 9); y ~ dlnorm(0, «sigma^2»)',
    { data: { y: 1 } },
    {
      says: 'dlnorm takes a precision, 1 / sd^2, but sigma^2 looks like a variance. Write 1 / sigma^2.',
      fixed: 'sigma ~ dunif(0, 9); y ~ dlnorm(0, 1 / sigma^2)',
    },
  );
  fires(
    'obsVar ~ dunif(0, 9); y ~ dt(0, «obsVar», 4)',
    { data: { y: 1 } },
    {
      says: 'dt takes a precision, 1 / sd^2, but obsVar looks like a variance. Write 1 / obsVar.',
      fixed: 'obsVar ~ dunif(0, 9); y ~ dt(0, 1 / obsVar, 4)',
    },
  );
  fires(
    's ~ dunif(0, 9); t <- pow(s, -2); y ~ dnorm(0, «s»)',
    { data: { y: 1 } },
    {
      says: 'dnorm takes a precision, 1 / sd^2, but s looks like a standard deviation. Write t.',
      fixed: 's ~ dunif(0, 9); t <- pow(s, -2); y ~ dnorm(0, t)',
    },
  );
  fires(
    'tau ~ dgamma(1, 1); s <- 1 / sqrt(tau); y ~ dnorm(0, «s»)',
    { data: { y: 1 } },
    { says: 'dnorm takes a precision, 1 / sd^2, but s looks like a standard deviation, computed from tau. Write tau.' },
  );
  fires(
    'sigma ~ dunif(0, 9); tau <- pow(sigma, 2); y ~ dnorm(0, «tau»)',
    { data: { y: 1 } },
    { says: 'dnorm takes a precision, 1 / sd^2, but tau looks like a variance, computed from sigma. Write 1 / tau.' },
  );
  fires(
    'sigma ~ dunif(0, 9); tau <- 1 / sigma * sigma; y ~ dnorm(0, «tau»)',
    { data: { y: 1 } },
    {
      says: 'dnorm takes a precision, 1 / sd^2, but tau does not depend on sigma: 1 / sigma * sigma is 1. Write 1 / sigma^2.',
    },
  );
  fires(
    'sd.y ~ dunif(0, 9); y ~ dnorm(0, «1 / sd.y»)',
    { data: { y: 1 } },
    { says: 'dnorm takes a precision, 1 / sd^2, but 1 / sd.y lacks the square. Write 1 / sd.y^2.' },
  );
  fires(
    'for (i in 1:n) { y[i] ~ dnorm(m, «se[i]») }',
    { data: null },
    { says: 'dnorm takes a precision, 1 / sd^2, but se[i] looks like a standard deviation. Write 1 / se[i]^2.' },
  );
  fires(
    'y[1:2] ~ dmnorm(c(0, 0), «Sigma»)',
    {
      data: {
        y: [1, 1],
        Sigma: [
          [1, 0],
          [0, 1],
        ],
      },
    },
    {
      says: 'dmnorm takes a precision matrix, but Sigma looks like a covariance matrix. Use dmnorm.vcov for that.',
      fixed: 'y[1:2] ~ dmnorm.vcov(c(0, 0), Sigma)',
    },
  );
  quiet('sigma ~ dunif(0, 9); tau <- 1 / (sigma * sigma); y ~ dnorm(0, tau)', { data: { y: 1 } });
  quiet('tau ~ dunif(0, 9); prec <- 1 / tau^2; y ~ dnorm(0, prec)', { data: { y: 1 } });
  quiet('sigma ~ dgamma(1, 1); sd <- 1 / sqrt(sigma); y ~ dnorm(0, sigma)', { data: { y: 1 } });
  quiet('s ~ dunif(0, 9); sigma <- s^-2; y ~ dnorm(0, sigma)', { data: { y: 1 } });
  fires(
    'sigma ~ dunif(0, 9); y ~ dnorm(0, «1 / sigma»)',
    { data: { y: 1 } },
    { says: 'dnorm takes a precision, 1 / sd^2, but 1 / sigma lacks the square. Write 1 / sigma^2.' },
  );
  quiet('sigma ~ dunif(0, 9); y ~ dnorm(0, 1 / sigma); s <- sqrt(sigma)', { data: { y: 1 } });
  quiet('sigma ~ dgamma(1, 1); y ~ dnorm(0, 1 / sigma)', { data: { y: 1 } });
  quiet('tau.sigma ~ dgamma(1, 1); sigma2.inv ~ dgamma(1, 1); y ~ dnorm(0, tau.sigma); z ~ dnorm(0, sigma2.inv)', {
    data: { y: 1 },
  });
  quiet('season ~ dgamma(1, 1); y ~ dnorm(0, season)', { data: { y: 1 } });
  quiet('sigma ~ dunif(0, 9); y ~ dnorm(0, n / sigma^2)', { data: { y: 1, n: 2 } });
  quiet('y[1:2] ~ dmnorm(c(0, 0), inverse(Sigma))', {
    data: {
      y: [1, 1],
      Sigma: [
        [1, 0],
        [0, 1],
      ],
    },
  });
});

describe('wrong-conversion', () => {
  const { fires, quiet } = rule('wrong-conversion', 'warning');
  fires(
    'tau ~ dgamma(1, 1); y ~ dnorm(0, tau); sd <- «pow(tau, -2)»',
    { data: { y: 1 } },
    {
      says: 'tau is used as a precision, so its standard deviation is 1 / sqrt(tau), not pow(tau, -2).',
      fixed: 'tau ~ dgamma(1, 1); y ~ dnorm(0, tau); sd <- 1 / sqrt(tau)',
    },
  );
  fires(
    'tau ~ dgamma(1, 1); y ~ dnorm(0, tau); sigma <- «sqrt(tau)»',
    { data: { y: 1 } },
    { says: 'tau is used as a precision, so its standard deviation is 1 / sqrt(tau), not sqrt(tau).' },
  );
  quiet('tau ~ dgamma(1, 1); y ~ dnorm(0, tau); sigma <- sqrt(1 / tau)', { data: { y: 1 } });
  quiet('tau ~ dgamma(1, 1); y ~ dnorm(0, tau); sigma2 <- 1 / tau', { data: { y: 1 } });
});

describe('narrow-prior', () => {
  const { fires, quiet } = rule('narrow-prior', 'warning');
  quiet('s ~ dnorm(0, 100) T(0, ); y ~ dnorm(s, 1)', { data: { y: 1 } });
  fires(
    'b ~ dnorm(0, «1.0E6»); y ~ dnorm(b, 1)',
    { data: { y: 1 } },
    {
      says: '1.0E6 is a precision, so this prior has a standard deviation of only 0.001 and holds b very close to 0. A vague prior has a small precision.',
      fixed: 'b ~ dnorm(0, 1 / 1.0E6^2); y ~ dnorm(b, 1)',
    },
  );
  quiet('b ~ dnorm(0, 1.0E-6); y ~ dnorm(b, 1000)', { data: { y: 1 } });
  quiet('b ~ dnorm(0.8, 100); c ~ dnorm(0, 400); y ~ dnorm(b + c, 1)', { data: { y: 1 } });
});

describe('prior-out-of-range', () => {
  const { fires, quiet } = rule('prior-out-of-range', 'warning');
  fires(
    'tau ~ «dnorm(0, 1)»; y ~ dnorm(0, tau); z ~ dnorm(0, tau)',
    { data: { y: 1 } },
    {
      says: 'tau is the precision of y, which must be positive, but its prior puts 50% of its weight on negative values.',
      fixed: 'tau ~ dnorm(0, 1) T(0, ); y ~ dnorm(0, tau); z ~ dnorm(0, tau)',
    },
  );
  fires(
    'p ~ «dunif(0, 10)»; y ~ dbin(p, 4)',
    { data: { y: 1 } },
    {
      says: 'p is the probability of y, which must be between 0 and 1, but its prior puts 90% of its weight outside that range.',
    },
  );
  fires(
    'v ~ «dnorm(1, 1)»; y ~ dnorm(0, 1 / v)',
    { data: { y: 1 } },
    {
      says: 'v sets the precision of y, which must be positive, but its prior puts 16% of its weight on negative values.',
    },
  );
  fires(
    'sigma ~ «dt(0, 1, 1)»; y ~ dnorm(0, 1 / sigma^2)',
    { data: { y: 1 } },
    {
      says: 'sigma is the standard deviation of y, which must be positive, but its prior puts 50% of its weight on negative values.',
    },
  );
  fires(
    'm ~ dnorm(0, 1); p ~ «dnorm(m, 1)»; y ~ dbern(p)',
    { data: { y: 1 } },
    {
      says: 'p is the probability of y, which must be between 0 and 1, but its prior puts some of its weight outside that range.',
    },
  );
  fires(
    'rate ~ «dnorm(0, 0.01)»; y ~ dpois(rate * 3)',
    { data: { y: 1 } },
    {
      says: 'rate sets the mean of y, which must be 0 or more, but its prior puts 50% of its weight on negative values.',
    },
  );
  quiet('tau ~ dnorm(0, 1) T(0, ); y ~ dnorm(0, tau)', { data: { y: 1 } });
  quiet('rate ~ dnorm(100, 0.01); y ~ dpois(rate)', { data: { y: 1 } });
  quiet('m ~ dnorm(0, 1); N ~ dnorm(m, 1); y ~ dpois(N)', { data: { y: 1 } });
  quiet('m ~ dnorm(0, 1); y ~ dnorm(0, exp(m))', { data: { y: 1 } });
});

describe('missing-link', () => {
  const { fires, quiet } = rule('missing-link', 'warning');
  fires(
    'a ~ dnorm(0, 1); b ~ dnorm(0, 1); «p» <- a + b * x; y ~ dbern(p)',
    { data: { y: 1, x: 2 } },
    {
      says: 'p is linear in parameters of either sign, but as the probability of y it must be between 0 and 1. A link keeps it so: logit(p) <- ...',
      fixed: 'a ~ dnorm(0, 1); b ~ dnorm(0, 1); logit(p) <- a + b * x; y ~ dbern(p)',
    },
  );
  fires(
    'a ~ dnorm(0, 1); b ~ dnorm(0, 1); y ~ dpois(«a + b»)',
    { data: { y: 1 } },
    {
      says: 'a + b is linear in parameters of either sign, but as the mean of y it must be 0 or more. A link keeps it so: exp(a + b)',
      fixed: 'a ~ dnorm(0, 1); b ~ dnorm(0, 1); y ~ dpois(exp(a + b))',
    },
  );
  quiet('a ~ dnorm(0, 1); b ~ dnorm(0, 1); logit(p) <- a + b; y ~ dbern(p)', { data: { y: 1 } });
  quiet('a ~ dgamma(1, 1); b ~ dexp(1); y ~ dpois(a + b)', { data: { y: 1 } });
  quiet('a ~ dnorm(0, 1); b ~ dnorm(0, 1); zero ~ dpois(1000 - a * b)', { data: { zero: 0 } });
  quiet('a ~ dnorm(0, 1); b ~ dnorm(0, 1); zero ~ dpois(1000 - a)', { data: { zero: 0 } });
});

describe('improper-posterior', () => {
  const { fires, quiet } = rule('improper-posterior', 'error');
  fires(
    '«a ~ dflat()»; z ~ dnorm(a, 1); y ~ dnorm(0, 1)',
    { data: { y: 1 } },
    {
      says: 'a has a flat prior and no data depend on it, so it has no distribution to draw from. Give it a proper prior.',
    },
  );
  quiet('a ~ dflat(); y ~ dnorm(a, 1)', { data: { y: 1 } });
  quiet('a ~ dflat() T(0, 1); y ~ dnorm(0, 1)', { data: { y: 1 } });
  quiet('a ~ dflat(); y ~ dnorm(a, 1)', { data: null });
});

describe('unused-parameter', () => {
  const { fires, quiet } = rule('unused-parameter', 'info');
  fires(
    'm ~ dnorm(0, 1); «b» ~ dnorm(0, 1); y ~ dnorm(m, 1)',
    { data: { y: 1 } },
    { says: 'Nothing in the model uses b, so its results will only repeat its prior.' },
  );
  quiet('m ~ dnorm(0, 1); y ~ dnorm(m, 1); next ~ dnorm(m, 1)', { data: { y: 1 } });
});
