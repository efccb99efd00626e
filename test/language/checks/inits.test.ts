import { describe } from 'vitest';
import { rule } from './fixture';

describe('unknown-init', () => {
  const { fires, quiet } = rule('unknown-init', 'warning');
  fires(
    'sigma ~ dunif(0, 9); y ~ dnorm(0, 1 / sigma^2)',
    { data: { y: 1 }, inits: { simga: 1 } },
    { says: 'The inits give simga, but the model has no such node, so it is ignored. Did you mean sigma?' },
  );
  quiet('m ~ dnorm(0, 1); y ~ dnorm(m, 1)', { data: { y: 1 }, inits: { m: 1, '.RNG.seed': 4 } });
});

describe('init-shape', () => {
  const { fires, quiet } = rule('init-shape', 'error');
  fires(
    'for (i in 1:3) { «level[i]» ~ dnorm(0, 1) } y ~ dnorm(level[1], 1)',
    { data: { y: 1 }, inits: [{ level: 0 }, { level: 1 }] },
    {
      says: 'The inits give one value for level, which has 3 values. Give one for each element, with NA where none is wanted.',
      links: ['inits.json: level in the inits'],
    },
  );
  fires(
    'for (i in 1:2) { for (j in 1:3) { «x[i, j]» ~ dnorm(0, 1) } } y ~ dnorm(x[1, 1], 1)',
    {
      data: { y: 1 },
      inits: {
        x: [
          [1, 2],
          [3, 4],
          [5, 6],
        ],
      },
    },
    { says: 'The inits give 3 by 2 values for x, which has 2 by 3 values. They look transposed.' },
  );
  quiet('for (i in 1:3) { level[i] ~ dnorm(0, 1) } y ~ dnorm(level[1], 1)', {
    data: { y: 1 },
    inits: { level: [1, null, 3] },
  });
  quiet('m ~ dnorm(0, 1); y ~ dnorm(m, 1)', { data: { y: 1 }, inits: { m: [1] } });
  quiet('for (i in 1:3) { level[i] ~ dnorm(0, 1) } y ~ dnorm(level[1], 1)', {
    data: { y: 1 },
    inits: { level: [1] },
    hasCloneLoop: true,
  });
});

describe('init-for-fixed-node', () => {
  const { fires, quiet } = rule('init-for-fixed-node', 'error');
  fires(
    'sigma ~ dunif(0, 9); «tau <- 1 / sigma^2»; y ~ dnorm(0, tau)',
    { data: { y: 1 }, inits: { tau: 1 } },
    {
      says: 'The inits set tau to 1, but it is computed with <-, and only unknowns take an initial value. Leave it out.',
      links: ['inits.json: tau is 1'],
    },
  );
  fires(
    'm ~ dnorm(0, 1); for (i in 1:2) { «y[i] ~ dnorm(m, 1)» }',
    { data: { y: [null, 2] }, inits: { y: [1, 1] } },
    { says: 'The inits set y[2] to 1, but it is observed, and only unknowns take an initial value. Put NA there.' },
  );
  quiet('m ~ dnorm(0, 1); for (i in 1:2) { y[i] ~ dnorm(m, 1) }', { data: { y: [null, 2] }, inits: { y: [1, null] } });
  quiet('b[1] <- 0; b[2] ~ dnorm(0, 1); y ~ dnorm(b[2], 1)', { data: { y: 1 }, inits: { b: [0, 1] } });
});

describe('init-outside-support', () => {
  const { fires, quiet } = rule('init-outside-support', 'error');
  fires(
    '«spread ~ dunif(0, 1)»; y ~ dnorm(0, 1 / spread^2)',
    { data: { y: 1 }, inits: [{ spread: 0.5 }, { spread: 5 }] },
    {
      says: 'In the inits, spread is 5, but dunif allows nothing above its upper limit, 1.',
      links: ['inits.json: spread is 5'],
    },
  );
  fires(
    '«N ~ dpois(5)»; y ~ dbin(0.5, N)',
    { data: { y: 1 }, inits: { N: 2.5 } },
    { says: 'In the inits, N is 2.5, but dpois needs a whole number.' },
  );
  fires(
    '«m ~ dnorm(0, 1) T(0, )»; y ~ dnorm(m, 1)',
    { data: { y: 1 }, inits: { m: -1 } },
    { says: 'In the inits, m is -1, but the truncation T(0, ) allows nothing below 0.' },
  );
  fires(
    '«tau ~ dgamma(2, 1)»; y ~ dnorm(0, tau)',
    { data: { y: 1 }, inits: { tau: 0 } },
    { says: 'In the inits, tau is 0, but dgamma needs a positive value.' },
  );
  quiet('p ~ dbeta(1, 1); y ~ dbern(p)', { data: { y: 1 }, inits: { p: 1 } });
});

describe('inconsistent-inits', () => {
  const { fires, quiet } = rule('inconsistent-inits', 'warning');
  fires(
    'p ~ dbeta(1, 1); N ~ dpois(5); «y ~ dbin(p, N)»',
    { data: { y: 20 }, inits: { N: 5 } },
    {
      says: 'At the initial values, y is 20, but dbin allows nothing above its number of trials, and N is 5. The run will start from other values.',
      links: ['inits.json: N is 5'],
    },
  );
  fires(
    's ~ dunif(0, 1); «y ~ dnorm(0, 1 / s^2)»',
    { data: { y: 1 }, inits: { s: 0 } },
    {
      says: 'At the initial values, dnorm needs the precision of y to be finite and positive, but 1 / s^2 is infinity. The run will start from other values.',
    },
  );
  fires(
    'p ~ dbeta(1, 1); z ~ dbern(p); «y ~ dbern(z * p)»',
    { data: { y: 1 }, inits: { z: 0 } },
    {
      says: 'At the initial values, y is 1, but its probability z * p is 0, which makes that impossible. The run will start from other values.',
    },
  );
  quiet('p ~ dbeta(1, 1); N ~ dpois(5); y ~ dbin(p, N)', { data: { y: 20 }, inits: { N: 25, p: 0.5 } });
});
