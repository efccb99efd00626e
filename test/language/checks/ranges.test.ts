import { describe } from 'vitest';
import { rule } from './fixture';

describe('shifted-range', () => {
  const { fires, quiet } = rule('shifted-range', 'warning');
  fires(
    'm ~ dnorm(0, 1); for (i in «1:n + 1») { y[i] ~ dnorm(m, 1) }',
    { data: { n: 1, y: [1, 2] } },
    {
      says: '1:n + 1 starts at 2, because : binds tighter than +. To start at 1, write 1:(n + 1).',
      fixed: 'm ~ dnorm(0, 1); for (i in 1:(n + 1)) { y[i] ~ dnorm(m, 1) }',
    },
  );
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
