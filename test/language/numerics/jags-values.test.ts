import { expect, it } from 'vitest';
import { findFunction, FUNCTIONS } from '../../../language/catalogue/catalogue';
import { logMultivariateGamma } from '../../../language/numerics/special';
import fromJags from '../../fixtures/numerics/jags-values.json';
import { graphOf } from '../../support/graph-of';
import { expectClose } from './close';

function evaluate(expression: string) {
  const { variables, expressions } = graphOf(`model { out <- ${expression} }`, fromJags.data);
  return [...variables.get('out')!.elements].map((id) => {
    const value = expressions[id];
    return value.kind === 'constant' ? value.value : NaN;
  });
}

/** JAGS multiplies this density by the multivariate gamma function where it should divide. */
const slipOfJags = (expression: string) =>
  expression.includes('scaled.wishart') ? 2 * logMultivariateGamma(2.5, 3) : 0;

it.each(Object.entries(fromJags.values))('%s is what JAGS computes', (expression, expected) => {
  const values = evaluate(expression).map((value) => value + slipOfJags(expression));
  expect(values).toHaveLength(expected.length);
  values.forEach((value, i) => expectClose(value, expected[i], 1e-9, expression, expected[i] === 0 ? 1e-5 : 0));
});

/** JAGS lacks these, so their answers are worked out by hand or by R. */
const BEYOND_JAGS: Record<string, number[]> = {
  '!0': [1],
  '!3': [0],
  'ilogit(c(0, log(3)))': [0.5, 0.75],
  'c(dunif(1, -2, 6), punif(1, -2, 6), qunif(0.25, -2, 6))': [1 / 8, 3 / 8, 0],
  'c(dbern(1, 0.3), pbern(0, 0.3), qbern(0.7, 0.3), qbern(0.71, 0.3))': [0.3, 0.7, 0, 1],
  // With one degree of freedom, the standard deviation is half-Cauchy.
  'c(dscaled.gamma(1, 1, 1), pscaled.gamma(0.25, 2, 1), qscaled.gamma(0.5, 2, 1))': [0.5 / Math.PI, 0.5, 0.25],
  'c(logdensity.interval(1, 0, cuts), logdensity.round(1.2, 1.23, 1), exp(logdensity.sum(4, 1, 2)))': [0, 0, 0],
  'exp(logdensity.scaled.wishart(1, 1, 1))': [0.5 / Math.PI],
  'inverse(A[, 1:2]) %*% A[, 1:2]': [1, 0, 0, 1],
  'dominant.eigenvalue(abs(A[, 1:2]))': [2 + Math.SQRT2],
  'stable.stage(abs(A[, 1:2]))': [1 / (3 + 2 * Math.SQRT2), 1 - 1 / (3 + 2 * Math.SQRT2)],
  'reproductive.value(abs(A[, 1:2]))': [1, (1 + Math.SQRT2) / 2],
};

it.each(Object.entries(BEYOND_JAGS))('%s has its closed form', (expression, expected) => {
  const values = evaluate(expression);
  expect(values).toHaveLength(expected.length);
  values.forEach((value, i) => expectClose(value, expected[i], 1e-12, expression, 1));
});

it('leaves no function untested, but the solver of differential equations', () => {
  const text = Object.keys({ ...fromJags.values, ...BEYOND_JAGS }).join(' ');
  const called = new Set(text.match(/[a-z][\w.]*(?=\()|%\*%/g)!.map(findFunction));
  expect(FUNCTIONS.filter((entry) => !called.has(entry)).map(({ name }) => name)).toEqual(['ode.solution']);
});
