import { describe } from 'vitest';
import { rule } from './fixture';

describe('outside-support', () => {
  const { fires, quiet } = rule('outside-support', 'error');
  fires(
    'a ~ dgamma(1, 1); for (i in 1:3) { «count[i] ~ dpois(a)» }',
    { data: { count: [1, 1.5, 2.5] } },
    {
      says: 'count[2] is 1.5, but dpois needs a whole number. One more node of this relation is also at fault.',
      links: ['data.json: count[2] is 1.5'],
    },
  );
  fires(
    'p ~ dbeta(1, 1); for (i in 1:2) { «dead[i] ~ dbin(p, n[i])» }',
    { data: { dead: [1, 12], n: [9, 10] } },
    {
      says: 'dead[2] is 12, but dbin allows nothing above its number of trials, and n[2] is 10.',
      links: ['data.json: dead[2] is 12', 'data.json: n[2] is 10'],
    },
  );
  fires(
    'a ~ dgamma(1, 1); «y ~ dpois(a)»',
    { data: { y: -1 } },
    { says: 'y is -1, but dpois allows no negative value.' },
  );
  fires('p ~ dbeta(1, 1); «y ~ dbern(p)»', { data: { y: 2 } }, { says: 'y is 2, but dbern needs 0 or 1.' });
  fires(
    'p ~ dbeta(1, 1); N ~ dcat(c(1, 1, 1)); «y ~ dbin(p, N)»',
    { data: { y: 4 } },
    { says: 'y is 4, but dbin allows nothing above its number of trials, and N is at most 3.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y ~ dcat(c(a, 1))»',
    { data: { y: 0 } },
    { says: 'y is 0, but dcat numbers its categories from 1.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y ~ dcat(c(a, 1))»',
    { data: { y: 3 } },
    { says: 'y is 3, but dcat numbers its categories from 1 to 2.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y ~ dcat(c(a, 0))»',
    { data: { y: 2 } },
    { says: 'y is 2, but element 2 of c(a, 0) is 0, which makes that impossible.' },
  );
  fires(
    'm ~ dnorm(0, 1); «y ~ dlnorm(m, 1)»',
    { data: { y: 0 } },
    { says: 'y is 0, but dlnorm needs a positive value.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y ~ dgamma(a, 1)»',
    { data: { y: 0 } },
    { says: 'y is 0, but dgamma needs a positive value.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y ~ dbeta(a, a)»',
    { data: { y: 1 } },
    { says: 'y is 1, but dbeta needs a value strictly between 0 and 1.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y ~ dbeta(a, a)»',
    { data: { y: 35 } },
    { says: 'y is 35, but dbeta needs a value between 0 and 1.' },
  );
  fires(
    'top ~ dunif(0, 4); «y ~ dunif(0, top)»',
    { data: { y: 5 } },
    { says: 'y is 5, but dunif allows nothing above its upper limit, and top is at most 4.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y ~ dpar(a, 2)»',
    { data: { y: 1 } },
    { says: 'y is 1, but dpar allows nothing below its minimum, 2.' },
  );
  fires(
    'm ~ dnorm(0, 1); «y ~ dnorm(m, 1) T(2, )»',
    { data: { y: 1 } },
    { says: 'y is 1, but the truncation T(2, ) allows nothing below 2.' },
  );
  fires(
    'p ~ dbeta(1, 1); z ~ dbern(p); «y ~ dbern(z * p)»',
    { data: { y: 1, z: 0 } },
    {
      says: 'y is 1, but its probability z * p is 0, which makes that impossible.',
      links: ['data.json: y is 1', 'data.json: z is 0'],
    },
  );
  fires(
    'a ~ dgamma(1, 1); «y ~ dpois(a * effort)»',
    { data: { y: 3, effort: 0 } },
    { says: 'y is 3, but its mean a * effort is 0, which makes that impossible.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y[1:2] ~ dmulti(c(a, 1), n)»',
    { data: { y: [4, 5], n: 10 } },
    { says: 'y[1:2] sums to 9, but its number of trials n is 10.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y[1:2] ~ dmulti(c(a, 0), 9)»',
    { data: { y: [4, 5] } },
    { says: 'y[2] is 5, but element 2 of c(a, 0) is 0, which makes that impossible.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y[1:2] ~ ddirch(c(a, 2))»',
    { data: { y: [1, 0] } },
    { says: 'y[2] is 0, but ddirch needs a positive value.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y[1:2] ~ ddirch(c(a, 0))»',
    { data: { y: [0.5, 0.5] } },
    { says: 'y[2] is 0.5, but element 2 of c(a, 0) is 0, which fixes it at 0.' },
  );
  fires(
    'a ~ dgamma(1, 1); «y[1:2, 1:2] ~ dwish(R * a, 3)»',
    {
      data: {
        y: [
          [1, 2],
          [2, 1],
        ],
        R: [
          [1, 0],
          [0, 1],
        ],
      },
    },
    {
      says: 'y[1:2,1:2] is singular or has a negative eigenvalue, but dwish needs a symmetric, positive-definite matrix.',
    },
  );
  fires(
    'a ~ dgamma(1, 1); t ~ dexp(a); «over ~ dinterval(t, 5)»',
    { data: { t: 3, over: 1 } },
    { says: 'over is 1, but that stands for a value above 5, and its censored value t is 3.' },
  );
  fires(
    'a ~ dgamma(1, 1); «over ~ dinterval(a, 5)»',
    { data: { over: 2 } },
    { says: 'over is 2, but dinterval allows nothing above 1.' },
  );
  fires(
    'm ~ dnorm(0, 1); «y ~ dround(m, 1)»',
    { data: { y: 1.25 } },
    { says: 'y is 1.25, but it should be rounded to 1 decimal places.' },
  );
  fires(
    'a ~ dbin(0.5, 3); b ~ dbin(0.5, 3); «y ~ dsum(a, b)»',
    { data: { y: 7 } },
    { says: 'y is 7, but the sum of its terms is between 0 and 6.' },
  );
  fires(
    'a ~ dpois(3); b ~ dpois(3); «y ~ sum(a, b)»',
    { data: { y: 1.5 } },
    { says: 'y is 1.5, but its terms are whole numbers.' },
  );
  fires(
    'data { z <- log(y) } model { m ~ dnorm(0, 1); «z ~ dnorm(m, 1)» }',
    { data: { y: 0 } },
    { says: 'z is minus infinity, because y is 0, but dnorm needs a finite number.', links: ['data.json: y is 0'] },
  );
  fires(
    'p ~ dbeta(1, 1); «N ~ dpois(3)»; y ~ dbin(p, N)',
    { data: { N: -2, y: 0 } },
    { says: 'N is -2, but dpois allows no negative value.' },
  );
  quiet('a ~ dgamma(1, 1); y ~ dexp(a); z ~ dgamma(1, a); w ~ dbeta(1, a)', { data: { y: 0, z: 0, w: 0 } });
  quiet('p ~ dbeta(1, 1); N ~ dpois(1); y ~ dbin(p, N)', { data: { y: 500 } });
  quiet('data { n <- 0.07 * 100 } model { a ~ dgamma(1, 1); n ~ dpois(a) }', { data: {} });
  quiet('a ~ dgamma(1, 1); y ~ dpois(0 * a); z ~ dbin(0.5, 0)', { data: { y: 0, z: 0 } });
  quiet('a ~ dgamma(1, 1); y ~ dexp(a) C(5, )', { data: { y: 1 } });
  quiet('p ~ dbeta(1, 1); z ~ dbern(p); y ~ dbern(z * p)', { data: { y: 1 } });
  quiet('a ~ dgamma(1, 1); t ~ dexp(a); over ~ dinterval(t, 5)', { data: { t: 5, over: 0 } });
  quiet('m ~ dunif(-3, 1); y ~ dunif(0, m^2)', { data: { y: 8 } });
});

describe('proportions-sum', () => {
  const { fires, quiet } = rule('proportions-sum', 'warning');
  fires(
    'a ~ dgamma(1, 1); «y[1:2] ~ ddirch(c(a, 2))»',
    { data: { y: [0.3, 0.6] } },
    { says: 'y[1:2] sums to 0.9, but a Dirichlet describes proportions that sum to 1.' },
  );
  quiet('a ~ dgamma(1, 1); y[1:3] ~ ddirch(c(a, 2, 1))', { data: { y: [0.33, 0.33, 0.33] } });
});

describe('missing-value-code', () => {
  const { fires, quiet } = rule('missing-value-code', 'warning');
  fires(
    'm ~ dnorm(0, 1); for (i in 1:4) { «y[i]» ~ dnorm(m, 1) }',
    { data: { y: [3, -999, 1200, 5] } },
    {
      says: 'y[2] is -999, far from every other value, and will be fitted as an observation. If it stands for a missing value, leave it empty or write NA.',
      links: ['data.json: y[2] is -999'],
    },
  );
  quiet('m ~ dnorm(0, 1); for (i in 1:4) { y[i] ~ dnorm(m, 1) }', { data: { y: [-80, -99, 20, 5] } });
  quiet('m ~ dnorm(0, 1); for (i in 1:4) { y[i] ~ dnorm(m, 1) }', { data: { y: [8000, 9999, 20, 5] } });
});

describe('misnamed-data', () => {
  const { fires, quiet } = rule('misnamed-data', 'warning');
  fires(
    'm ~ dnorm(0, 1); «y» ~ dnorm(m, 1); z <- 2 * y',
    { data: { Y: 1 } },
    {
      says: 'The data have Y, which the model never uses, while y has no data and will be treated as unknown. Are they the same?',
      fixed: 'm ~ dnorm(0, 1); Y ~ dnorm(m, 1); z <- 2 * Y',
      links: ['data.json: Y in the data'],
    },
  );
  fires(
    'm ~ dnorm(0, 1); for (i in 1:4) { «count»[i] ~ dnorm(m, 1) }',
    { data: { counts: [1, 2, 3, 4] }, incidental: ['counts'] },
    {
      says: 'The data have counts, which the model never uses, while count has no data and will be treated as unknown. Are they the same?',
    },
  );
  fires(
    'm ~ dnorm(0, 1); «weight» ~ dnorm(m, 1); y ~ dnorm(m, 1)',
    { data: { wieght: 1, y: 2 } },
    {
      says: 'The data have wieght, which the model never uses, while weight has no data and will be treated as unknown. Are they the same?',
    },
  );
  quiet('m ~ dnorm(0, 1); y ~ dnorm(m, 1)', { data: { y: 1, n: 3 } });
  quiet('m ~ dnorm(0, 1); y ~ dnorm(m, 1); for (i in 1:4) { N[i] ~ dnorm(m, 1) }', { data: { y: 1, n: 4 } });
  quiet('m ~ dnorm(0, 1); obs1 ~ dnorm(m, 1); y ~ dnorm(m, 1)', { data: { y: 1, obs2: 3 } });
});

describe('nothing-observed', () => {
  const { fires, quiet } = rule('nothing-observed', 'warning');
  fires(
    'model «{» m ~ dnorm(0, 1); y ~ dnorm(m, 1) }',
    { data: { height: 1 } },
    {
      says: "Nothing is observed: no node on the left of a ~ has a value in the data, so a run only draws from the priors. The model never uses the data's height.",
    },
  );
  fires(
    'model «{» m ~ dnorm(0, 1); y ~ dnorm(m, 1) }',
    { data: { y: null } },
    {
      says: 'Nothing is observed: no node on the left of a ~ has a value in the data, so a run only draws from the priors.',
    },
  );
  fires(
    'model «{» m ~ dnorm(0, 1); }',
    { data: null },
    { says: 'Nothing is observed: the model has no data, so a run only draws from the priors.', severity: 'info' },
  );
  quiet('m ~ dnorm(0, 1); y ~ dnorm(m, 1)', { data: { y: 1 } });
  quiet('m ~ dnorm(0, 1); y ~ dnorm(m, 1) C(2, )', { data: {} });
  quiet('m ~ dnorm(0, 1); for (i in 1:n) { y[i] ~ dnorm(m, 1) }', { data: null });
});

describe('unused-data', () => {
  const { fires, quiet } = rule('unused-data', 'info');
  fires(
    'model «{» m ~ dnorm(0, 1); y ~ dnorm(m, 1) }',
    { data: { y: 1, rain: [1, 2] } },
    { says: "The model never uses the data's rain.", links: ['data.json: rain in the data'] },
  );
  quiet('m ~ dnorm(0, 1); y ~ dnorm(m, 1)', { data: { y: 1, rain: 2 }, incidental: ['rain'] });
  quiet('data { y <- log(x) } model { m ~ dnorm(0, 1); y ~ dnorm(m, 1) }', { data: { x: 2 } });
});

describe('data-beyond-loop', () => {
  const { fires, quiet } = rule('data-beyond-loop', 'warning');
  fires(
    'm ~ dnorm(0, 1); for (i in 1:4) { «y[i]» ~ dnorm(m, 1) }',
    { data: { y: [1, 2, 3, 4, 5] } },
    {
      says: 'y has 5 values in the data, but the model stops at 4. The rest are ignored.',
      links: ['data.json: y[5] is 5'],
    },
  );
  quiet('m ~ dnorm(0, 1); for (i in 1:4) { y[i] ~ dnorm(m, 1) }', { data: { y: [1, 2, 3, 4, null] } });
  quiet('m ~ dnorm(0, 1); for (i in 1:(n - 1)) { y[i] ~ dnorm(m, 1) }', { data: { y: [1, 2, 3], n: 3 } });
  quiet('m ~ dnorm(0, 1); for (i in 2:3) { y[i] ~ dnorm(m, 1) }', { data: { y: [1, 2, 3] } });
  quiet('m ~ dnorm(0, 1); for (i in 1:4) { y[i] ~ dnorm(m, 1) } miss <- y[5] - m', { data: { y: [1, 2, 3, 4, 5] } });
});
