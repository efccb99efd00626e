import { describe, expect, test } from 'vitest';
import type { InlineValues } from '../../../language/data/inline-values';
import { graphOf, valuesOf } from '../../support/graph-of';
import { relationsOf, valuesAt } from './describe-graph';

interface Ahead {
  steps?: number;
  future?: InlineValues;
  nodes?: string[];
  along?: string;
}

function forecast(body: string, data: InlineValues, { steps = 2, future, ...rest }: Ahead = {}) {
  return graphOf(`model {\n${body}\n}`, data, { horizon: { steps, future: valuesOf(future), ...rest } });
}

/** The nodes that the horizon adds, after a check that it has changed none of the others. */
function added(body: string, data: InlineValues, ahead?: Ahead) {
  const fitted = relationsOf(graphOf(`model {\n${body}\n}`, data));
  const longer = relationsOf(forecast(body, data, ahead));
  expect(longer).toEqual(expect.arrayContaining(fitted));
  return longer.filter((relation) => !fitted.includes(relation)).sort();
}

const WALK = 'x[1] ~ dnorm(0, 1)\n for (t in 2:n) { x[t] ~ dnorm(x[t - 1], 1) }';

describe('the time loop', () => {
  test('runs further, with the added observations missing', () => {
    expect(added(`${WALK}\n for (i in 1:n) { y[i] ~ dpois(x[i]) }`, { n: 2, y: [4, 5] })).toEqual([
      'x[3] ~ dnorm(x[2], 1)',
      'x[4] ~ dnorm(x[3], 1)',
      'y[3] ~ dpois(x[3])',
      'y[4] ~ dpois(x[4])',
    ]);
  });

  test.each(['2:3', '2:length(y)', '2:(n + 1)', '(1:n) + 1'])('may be written %s', (range) => {
    const body = `for (t in ${range}) { y[t] ~ dnorm(y[t - 1], 1) }`;
    expect(added(body, { n: 2, y: [1, 2, 3] })).toEqual(['y[4] ~ dnorm(3, 1)', 'y[5] ~ dnorm(y[4], 1)']);
  });

  test('hides data that lie beyond it', () => {
    const body = 'for (t in 2:n) { y[t] ~ dnorm(y[t - 1], 1) }';
    expect(added(body, { n: 2, y: [1, 2, 3, 4] }, { steps: 1 })).toEqual(['y[3] ~ dnorm(2, 1)']);
  });

  test('is extended only in its last part', () => {
    const body = `x[1] ~ dnorm(0, 1)
      for (t in 2:3) { x[t] ~ dnorm(x[t - 1], 5) }
      for (t in 4:4) { x[t] ~ dnorm(x[t - 1], 7) }`;
    expect(added(body, {}, { steps: 3 })).toEqual([5, 6, 7].map((t) => `x[${t}] ~ dnorm(x[${t - 1}], 7)`));
  });

  test('leaves observations alone that are placed by an index vector', () => {
    const body = `${WALK}\n for (j in 1:2) { y[j] ~ dnorm(x[when[j]], 1) }`;
    expect(added(body, { n: 3, y: [1, 2], when: [1, 3] }, { steps: 1 })).toEqual(['x[4] ~ dnorm(x[3], 1)']);
  });

  test('is told from the loop over sites, and extends every series from its own end', () => {
    const body = `for (t in 1:2) { x[t, 1] ~ dnorm(0, 1)\n for (j in 2:last[t]) { x[t, j] ~ dnorm(x[t, j - 1], 1) } }`;
    expect(added(body, { last: [2, 3] }, { steps: 1 })).toEqual([
      'x[1,3] ~ dnorm(x[1,2], 1)',
      'x[2,4] ~ dnorm(x[2,3], 1)',
    ]);
  });

  test('is told from the loop over ages', () => {
    const body = `for (a in 1:2) { N[a, 1] ~ dpois(9) }
      for (t in 1:(n - 1)) { N[1, t + 1] ~ dpois(N[2, t])\n for (a in 2:2) { N[a, t + 1] ~ dbin(0.5, N[a - 1, t]) } }`;
    expect(added(body, { n: 2 }, { steps: 1 })).toEqual(['N[1,3] ~ dpois(N[2,2])', 'N[2,3] ~ dbin(0.5, N[1,2])']);
    expect(forecast(body, { n: 2 }).timeAxes?.get('N')).toEqual({ axis: 1, fitted: 2 });
  });

  test('carries matrix states', () => {
    const body = `var x[2, n];`;
    const text = `${body} model { x[, 1] ~ dmnorm(m, P)\n for (t in 2:n) { x[, t] ~ dmnorm(A %*% x[, t - 1], P) } }`;
    const swap = [
      [0, 1],
      [1, 0],
    ];
    const graph = graphOf(text, { n: 2, m: [0, 0], A: swap, P: swap }, { horizon: { steps: 1, future: new Map() } });
    expect(relationsOf(graph).at(-1)).toBe('x[1:2,3] ~ dmnorm([x[2,2], x[1,2]], [0, 1, 1, 0])');
  });

  test('may be one for each of several unrelated series', () => {
    const body = `${WALK}\n z[1] ~ dnorm(0, 1)\n for (t in 2:m) { z[t] ~ dnorm(z[t - 1], 1) }`;
    expect(added(body, { n: 2, m: 3 }, { steps: 1 })).toEqual(['x[3] ~ dnorm(x[2], 1)', 'z[4] ~ dnorm(z[3], 1)']);
  });

  test('is asked for where it is not evident', () => {
    const body = 'for (i in 1:rows) { for (j in 1:columns) { y[i, j] ~ dnorm(0, 1) } }';
    const data = { rows: 1, columns: 2, y: [[1, 2]] };
    expect(() => forecast(body, data)).toThrow(/not evident.*i in 1:rows and j in 1:columns.*along/);
    expect(added(body, data, { steps: 1, along: 'columns' })).toEqual(['y[1,3] ~ dnorm(0, 1)']);
    expect(added(body, data, { steps: 1, nodes: ['y[2,]'] })).toHaveLength(2);
    expect(() => forecast(body, data, { along: 'k' })).toThrow(/No loop has k/);
    expect(() => forecast('y ~ dnorm(0, 1)', {})).toThrow(/no loop over time/);
  });
});

describe('relations on whole series', () => {
  test.each(['N <- exp(x)', 'N[1:n] <- exp(x[1:n])', 'N[] <- exp(x[])'])('%s follows the series', (relation) => {
    expect(valuesAt(forecast(`${WALK}\n ${relation}`, { n: 2 }), 'N')).toEqual([1, 2, 3, 4].map((t) => `exp(x[${t}])`));
  });

  test('a design matrix takes future rows', () => {
    const body = 'mu <- X %*% c(1, 10)\n for (t in 1:2) { y[t] ~ dnorm(mu[t], 1) }';
    const X = [
      [1, 1],
      [1, 2],
    ];
    expect(added(body, { X, y: [0, 0] }, { steps: 1, future: { X: [1, 3] } })).toEqual(['y[3] ~ dnorm(31, 1)']);
  });

  test('differential equations are solved at future times', () => {
    const body = `z[1:2, 1] <- ode.solution(1, at[1:2], D(C[1], t), 0, 1.0E-6)\n D(C[1], t) <- r * C[1]\n r ~ dexp(1)
      for (i in 1:2) { y[i] ~ dnorm(z[i, 1], 1) }`;
    expect(added(body, { at: [1, 2], y: [3, 4] }, { steps: 1, future: { at: [5] } })).toEqual([
      'y[3] ~ dnorm(ode(1; 5; (r * state0))@0, 1)',
    ]);
  });
});

describe('covariates', () => {
  const RAIN = 'x[1] ~ dnorm(0, 1)\n for (t in 2:n) { x[t] ~ dnorm(x[t - 1], rain[t] - mean(rain[]) + n) }';
  const data = { n: 3, rain: [1, 2, 3] };

  test('are named if their future is not given', () => {
    expect(() => forecast(RAIN, data)).toThrow(/future values of rain, from rain\[4\] on/);
    expect(() => forecast(RAIN, data, { steps: 3, future: { rain: [1, 1] } })).toThrow(/from rain\[6\] on/);
  });

  test('keep the mean and the length that they had in the fit', () => {
    expect(added(RAIN, data, { future: { rain: [10, 20] } })).toEqual([
      'x[4] ~ dnorm(x[3], 11)',
      'x[5] ~ dnorm(x[4], 21)',
    ]);
  });

  test('may be one number for every step, or already in the data', () => {
    const body = 'for (t in 1:n) { y[t] ~ dnorm(rain[t], 1) }';
    const expected = ['y[2] ~ dnorm(7, 1)', 'y[3] ~ dnorm(7, 1)'];
    expect(added(body, { n: 1, y: [0, 0], rain: [1, 2] }, { future: { rain: 7 } })).toEqual(expected);
    expect(added(body, { n: 1, y: [0, 0], rain: [1, 7, 7] })).toEqual(expected);
  });

  test.each([
    [[1, 2, 3], 3, 8],
    [[1, 2], 8, 9],
    [[1, 2, null], 8, 9],
  ])('with a lag, %j is followed by the future', (harvest, first, second) => {
    const body = 'for (t in 2:3) { y[t] ~ dnorm(harvest[t - 1], 1) }';
    expect(added(body, { y: [0, 0, 0], harvest }, { future: { harvest: [8, 9] } })).toEqual([
      `y[4] ~ dnorm(${first}, 1)`,
      `y[5] ~ dnorm(${second}, 1)`,
    ]);
  });

  test('are demanded only for what is to be predicted', () => {
    const body = `${WALK}\n for (t in 1:n) { y[t] ~ dnorm(x[t], w[t]) }`;
    const observed = { n: 2, y: [1, 2], w: [1, 1] };
    expect(added(body, observed, { steps: 1 })).toEqual(['x[3] ~ dnorm(x[2], 1)']);
    expect(() => forecast(body, observed, { nodes: ['y[3]'] })).toThrow(/future values of w/);
  });

  test('given for a random series are taken as fixed, not as observed', () => {
    const body = 'for (t in 1:2) { rain[t] ~ dnorm(0, 1)\n y[t] ~ dnorm(rain[t], 1) }';
    expect(added(body, { rain: [1, null], y: [0, 0] }, { steps: 1, future: { rain: 5 } })).toEqual([
      'y[3] ~ dnorm(5, 1)',
    ]);
  });

  test('are refused with the wrong name or shape', () => {
    expect(() => forecast(RAIN, data, { future: { rian: 0 } })).toThrow(/rian has future values.*reads rain/);
    expect(() => forecast(RAIN, data, { future: { rain: [1, 2, 3, 4, 5] } })).toThrow(/needs a vector of 2/);
  });
});
