import { describe } from 'vitest';
import { rule } from './fixture';

describe('shifted-range', () => {
  const { fires, quiet } = rule('shifted-range', 'warning');
  fires(
    'm ~ dnorm(0, 1); for (i in «1:n + 1») { y[i] ~ dnorm(m, 1) }',
    { data: { n: 1, y: [1, 2] } },
    {
      says: '1:n + 1 means (1:n) + 1, which shifts both ends, because : binds tighter than +. Write 1:(n + 1).',
      fixed: 'm ~ dnorm(0, 1); for (i in 1:(n + 1)) { y[i] ~ dnorm(m, 1) }',
    },
  );
  fires(
    'for (t in «n+1:n+2») { y[t] ~ dexp(1) }',
    { data: null },
    { says: 'n+1:n+2 means n + (1:n) + 2, which shifts both ends, because : binds tighter than +. Write (n+1):(n+2).' },
  );
  fires(
    's <- sum(y[«1:n+1»])',
    { data: null },
    { says: '1:n+1 means (1:n) + 1, which shifts both ends, because : binds tighter than +. Write 1:(n+1).' },
  );
  quiet('s <- sum(y[k + 1:3]) + sum(y[1:3 + k]); for (t in n + 1:h) { x[t] ~ dexp(1) }', { data: null });
  quiet('for (i in (1:n) + 1) { y[i] ~ dnorm(0, 1) }', { data: null });
  quiet('for (i in 1:(n + 1)) { y[i] ~ dnorm(0, 1) }', { data: null });
});

describe('descending-loop', () => {
  const { fires, quiet } = rule('descending-loop', 'warning');
  fires(
    'for (t in «(n - 1):1») { x[t] ~ dnorm(0, 1) }',
    { data: null },
    {
      says: '(n - 1):1 does not count down as in R: it is empty, and the loop is skipped. The order of relations does not matter, so write 1:(n - 1).',
      fixed: 'for (t in 1:(n - 1)) { x[t] ~ dnorm(0, 1) }',
    },
  );
  fires(
    'for (t in «9:2») { x[t] ~ dnorm(0, 1) }',
    { data: null },
    {
      says: '9:2 does not count down as in R: it is empty, and the loop is skipped. The order of relations does not matter, so write 2:9.',
    },
  );
  quiet('for (t in first:n) { x[t] ~ dnorm(0, 1) }', { data: null });
  quiet('for (t in 2:1) { x[t] ~ dnorm(0, 1) }', { data: null });
});

describe('single-step-loop', () => {
  const { fires, quiet } = rule('single-step-loop', 'warning');
  fires(
    'for (i in «n») { y[i] ~ dnorm(0, 1) }',
    { data: { n: 3, y: [1, 2, 3] } },
    {
      says: 'This loop has one step, at i = n. To go through every element, write 1:n.',
      fixed: 'for (i in 1:n) { y[i] ~ dnorm(0, 1) }',
    },
  );
  fires(
    'for (i in «length(y)») { y[i] ~ dnorm(0, 1) }',
    { data: null },
    {
      says: 'This loop has one step, at i = length(y). To go through every element, write 1:length(y).',
    },
  );
  quiet('for (i in seen) { y[i] ~ dnorm(0, 1) }', { data: { seen: [1, 3], y: [1, 2, 3] } });
  quiet('y[1] ~ dexp(1); for (i in n) { y[i] ~ dnorm(0, 1) }', { data: { n: 2, y: [1, 2] } });
});
