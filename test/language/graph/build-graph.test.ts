import { describe, expect, test } from 'vitest';
import type { InlineValues } from '../../../language/data/inline-values';
import { BuildCancelled, buildGraph, type DataDraw } from '../../../language/graph/build-graph';
import { parseModel } from '../../../language/syntax/parse-model';
import { graphOf, valuesOf } from '../../support/graph-of';
import { relationsOf, valuesAt } from './describe-graph';

const model = (body: string, data?: InlineValues) => graphOf(`model {\n${body}\n}`, data);
const nodes = (body: string, data?: InlineValues) => relationsOf(model(body, data));

const A = [
  [1, 2, 3],
  [4, 5, 6],
];

describe('constants', () => {
  test.each([
    ['-2^2', '-4'],
    ['2^-1 + 2^3^2', '512.5'],
    ['7 - 2 - 1', '4'],
    ['1:3 - 1', '0 1 2'],
    ['!0 && 1 < 2 || 0', '1'],
    ['0 * log(0)', '0'],
    ['A[2, ]', '4 5 6'],
    ['A[, 2:3]', '2 5 3 6'],
    ['A[2, c(3, 1)]', '6 4'],
    ['v[v[1]]', '2'],
    ['t(A)', '1 2 3 4 5 6'],
    ['A %*% v', '11 29'],
    ['A[, 1] %*% A', '17 22 27'],
    ['A %*% t(A)', '14 32 32 77'],
    ['inprod(v, A[1, ]) + sum(v, 10) + prod(v) + max(A) + min(v, 0)', '39'],
    ['c(mean(v), sd(v))', '2 1'],
    ['c(length(A), dim(A), dim(A[1, ]), length(2:4))', '6 2 3 1 3 3'],
    ['c(rep(1:2, 2), rep(1:2, c(0, 2)))', '1 2 1 2 2 2'],
    ['ifelse(v > 1, v, 0) * 2', '6 0 4'],
    ['c(sort(v), rank(v), order(v))', '1 2 3 3 1 2 2 3 1'],
    ['inverse(A[, 1:2]) * 3', '-5 4 2 -1'],
    ['c(dbin(1, 0.5, 2), pnorm(0, 0, 1), qunif(0.25, 0, 8), logdensity.exp(2, 1))', '0.5 0.5 2 -2'],
    ['c(dinterval(2.5, 1:3), dround(1.26, 1), dsum(1, 2))', '2 1.3 3'],
  ])('%s is %s', (expression, expected) => {
    expect(valuesAt(model(`x <- ${expression}`, { A, v: [3, 1, 2] }), 'x').join(' ')).toBe(expected);
  });
});

describe('relations', () => {
  test('may come in any order, and parents are built first', () => {
    const body = 'y ~ dpois(rate)\n log(rate) <- a + b\n logit(b) = a\n a ~ dnorm(0, 1)';
    expect(nodes(body, { y: 3 })).toEqual(['a ~ dnorm(0, 1)', 'y = 3 ~ dpois(exp((a + ilogit(a))))']);
  });

  test('resolve aliases, and names that look like keywords', () => {
    const body = 'T ~ dbinom(F, I)\n for (t in 1:C) { constructor[t] ~ dnorm(T, in) T(t, ) }';
    expect(nodes(body, { F: 0.5, I: 3, C: 1, in: 2 })).toEqual([
      'T ~ dbin(0.5, 3)',
      'constructor ~ dnorm(T, 2) truncated(1,)',
    ]);
  });

  test('tell truncation from censoring', () => {
    const body = 'a ~ dnorm(0, 1) I(0, )\n b ~ dnorm(a, 1) I(, 2)\n c ~ dnorm(0, 1) C(a, b)\n d ~ dnorm(0, 1) T(, )';
    expect(nodes(body)).toEqual([
      'a ~ dnorm(0, 1) truncated(0,)',
      'b ~ dnorm(a, 1) censored(,2)',
      'c ~ dnorm(0, 1) censored(a,b)',
      'd ~ dnorm(0, 1)',
    ]);
  });

  test('may be wrapped as an R function', () => {
    const graph = graphOf('m <- function() {\n a ~ dnorm(0, 1) %_% T(0, )\n b ~ dexp(1);T(, 1)\n}');
    expect(relationsOf(graph)).toEqual(['a ~ dnorm(0, 1) truncated(0,)', 'b ~ dexp(1) truncated(,1)']);
  });

  test('make an observable function a node only where it is observed', () => {
    const graph = model('t ~ dexp(1)\n for (i in 1:2) { y[i] ~ dinterval(t, c(1, 2)) }', { y: [1, null] });
    expect(relationsOf(graph)).toEqual(['t ~ dexp(1)', 'y[1] = 1 ~ dinterval(t, [1, 2])']);
    expect(valuesAt(graph, 'y[2]')).toEqual(['sum((t > 1), (t > 2))']);
  });

  test('share equal expressions and arrays', () => {
    const graph = model('for (i in 1:2) { p[i] ~ dexp(1)\n z[i] ~ dcat(p[] / sum(p[]))\n w[i] <- 2 * p[1] }');
    const [first, second] = graph.nodes.filter(({ variable }) => variable === 'z');
    expect(first.args[0]).toBe(second.args[0]);
    expect(new Set(graph.variables.get('w')!.elements).size).toBe(1);
  });

  test('are described for a picture of the model', () => {
    const { statements } = model('for (t in 2:n) { y[t] ~ dnorm(y[t - 1], # lag\n tau) }', { n: 2, y: [1, 2], tau: 1 });
    expect(statements).toMatchObject([
      { text: 'y[t] ~ dnorm(y[t - 1], tau)', reads: ['y', 'tau'], loops: [{ label: 't in 2:n' }] },
    ]);
  });
});

describe('arrays', () => {
  test('may be part data, part computed, part random and part undefined', () => {
    const graph = model('x[2] <- 2 * x[1]\n x[3] ~ dnorm(x[2], 1)', { x: [5, null, null, null] });
    expect(valuesAt(graph, 'x')).toEqual(['5', '10', 'x[3]']);
    expect([...graph.variables.get('x')!.definedBy]).toEqual([-1, 0, 1, -1]);
  });

  test('may be partly observed in one node', () => {
    expect(nodes('y[1:3] ~ ddirch(A[1, ])', { A, y: [0.5, null, null] })).toEqual([
      'y[1:3] = [0.5, y[2], y[3]] ~ ddirch([1, 2, 3])',
    ]);
  });

  test.each([
    ['x[3, 2] <- 1', [3, 2]],
    ['x <- t(w)\n w <- A * 2', [3, 2]],
    ['x ~ dwish(A[, 1:2], 2)', [2, 2]],
    ['for (i in 1:4) { x[i, ] ~ ddirch(A[1, ]) }', [4, 3]],
    ['x[, 1] <- A[, 1]\n for (t in 1:2) { x[, t + 1] <- 2 * x[, t] }', [2, 3]],
    ['for (i in 1:n) { x[i] <- i }\n n <- length(A[1, ]) + 1', [4]],
    ['for (i in c(2, 5)) { x[i] <- i }\n for (i in 7:6) { x[i] <- i }', [5]],
    ['x[1:2, 1] <- A[, 1]', [2, 1]],
  ])('take their size from %s', (body, dims) => {
    expect(model(body, { A }).variables.get('x')?.dims).toEqual(dims);
  });

  test('take their size from var', () => {
    const graph = graphOf('var x[n, 2], s; model { x[1, ] <- c(s, s)\n s ~ dexp(1) }', { n: 3 });
    expect(graph.variables.get('x')?.dims).toEqual([3, 2]);
  });

  test('read a column or a scalar as a vector, and a vector as a column', () => {
    expect(
      valuesAt(model('x <- column[2] + one[1] + v[2, 1]', { column: [[1], [2]], one: 10, v: [0, 5] }), 'x'),
    ).toEqual(['17']);
  });

  test('may bound the loop that observes them', () => {
    expect(nodes('for (i in 1:length(y)) { y[i] ~ dbern(0.5) }', { y: [1, null] })).toHaveLength(2);
    expect(nodes('for (i in 2:y[1]) { y[i] ~ dpois(1) }', { y: [2, 0, 0] })).toHaveLength(1);
  });
});

describe('stochastic indices', () => {
  const Z = 'z ~ dcat(c(1, 1))\n w ~ dbern(0.5)\n';

  test.each([
    ['A[z, 1]', '{1, 4}[z]'],
    ['A[z, ]', '{1, 4}[z] {2, 5}[z] {3, 6}[z]'],
    ['A[1, w + 2]', '{_, 2, 3}[(w + 2)]'],
    ['A[z, w + 1]', '{{1, 2, _}[(w + 1)], {4, 5, _}[(w + 1)]}[z]'],
    ['A[2, A[1, z]]', '{4, 5, _}[{1, 2, _}[z]]'],
    ['A[1, c(z, 3)]', '{1, 2, _}[z] 3'],
  ])('%s is %s', (expression, expected) => {
    expect(valuesAt(model(`${Z} x <- ${expression}`, { A }), 'x').join(' ')).toBe(expected);
  });

  test('are plain indices where they are observed', () => {
    expect(valuesAt(model(`${Z} x <- A[z, w + 1]`, { A, z: 2, w: 0 }), 'x')).toEqual(['4']);
  });

  test('depend only on what they can reach, so a random lag is no cycle', () => {
    const body = `${Z} for (t in 3:4) { x[t] ~ dnorm(x[t - z], 1) }`;
    expect(nodes(body, { x: [1, 2, null, null] }).at(-1)).toBe('x[4] ~ dnorm({_, 2, x[3], _}[(4 - z)], 1)');
  });
});

describe('a data block', () => {
  const TEXT = `data { n <- length(x)\n for (i in 1:n) { y[i] ~ dnorm(2 * x[i], 1) T(0, ) } }
    model { m ~ dnorm(0, 1)\n for (i in 1:n) { y[i] ~ dnorm(m, 1) } }`;

  test('computes and draws data for the model', () => {
    const draw: DataDraw = (name, [mean], bounds) => [
      name === 'dnorm' && bounds?.lower === 0 ? mean.values[0] + 0.5 : NaN,
    ];
    expect(relationsOf(graphOf(TEXT, { x: [1, 2] }, { draw })).slice(1)).toEqual([
      'y[1] = 2.5 ~ dnorm(m, 1)',
      'y[2] = 4.5 ~ dnorm(m, 1)',
    ]);
  });

  test('is no mistake where nothing can draw its values', () => {
    const built = buildGraph(parseModel(TEXT, 'model.bug'), valuesOf({ x: [1, 2] }));
    expect(built).toMatchObject({ diagnostics: [], complete: false });
  });
});

describe('differential equations', () => {
  test('may go through computed nodes and use the time', () => {
    const graph = model(
      `z[1:2, 1:2] <- ode.solution(c(1, 2), t[], D(C[1:2], t), 0, 1.0E-6)
      flow <- k * C[1] * sin(t)\n D(C[1], t) <- -flow\n D(C[2], t) <- flow\n k ~ dexp(1)`,
      { t: [5, 6] },
    );
    const flow = '((k * state0) * sin(time))';
    expect(valuesAt(graph, 'z[1,2]')).toEqual([`ode(1, 2; 5, 6; neg(${flow}), ${flow})@2`]);
    expect(() => valuesAt(graph, 'flow')).toThrow();
  });

  test('take the number of states from the initial state, and an index on time', () => {
    const body = 'z <- ode(c(1, 2), 5, D(C[], t[1]), 0, 1.0E-6)\n D(C[], t[1]) <- C[] * t[1]';
    expect(valuesAt(model(body), 'z[2]')).toEqual(['ode(1, 2; 5; (state0 * time), (state1 * time))@1']);
  });

  test('interpolate a covariate', () => {
    const body = 'z <- ode.solution(1, 5, D(C, t), 0, 1.0E-6)\n D(C, t) <- interp.lin(t, c(1, 3), c(4, 10))';
    expect(valuesAt(model(body), 'z')).toEqual(['ode(1; 5; sum(4, (3 * (min(max(time, 1), 3) - 1))))@0']);
  });

  test('may have a system for each individual', () => {
    const body = `for (p in 1:2) {
      z[p, 1:2, 1] <- ode.solution(1, c(5, 6), D(C[p, 1], t), 0, 1.0E-6)\n D(C[p, 1], t) <- k[p] * C[p, 1]\n k[p] ~ dexp(1) }`;
    expect(valuesAt(model(body), 'z[2,2,1]')).toEqual(['ode(1; 5, 6; (k[2] * state0))@1']);
  });
});

describe('large models', () => {
  test('a long chain takes no depth of stack, in either order', () => {
    const n = 30_000;
    expect(model('for (t in 2:n) { x[t] ~ dnorm(m[t], 1)\n m[t] <- x[t - 1] }\n x[1] <- 0', { n }).nodes).toHaveLength(
      n - 1,
    );
    expect(model('for (t in 1:(n - 1)) { x[t] ~ dnorm(x[t + 1], 1) }\n x[n] <- 0', { n }).nodes).toHaveLength(n - 1);
  });

  test('nor do thousands of relations that each take their size from the next', () => {
    const body = Array.from({ length: 3000 }, (_, i) => `x${i} <- x${i + 1} + 1`).join('\n');
    expect(valuesAt(model(body, { x3000: [0, 1] }), 'x0')).toEqual(['3000', '3001']);
  });

  test('a sum over a whole array, inside a loop over it, is built once', () => {
    const graph = model('for (i in 1:20000) { x[i] ~ dexp(1)\n share[i] <- x[i] / sum(x[]) }');
    expect(graph.expressions.length).toBeLessThan(40_010);
  });

  test('can be cancelled', () => {
    let polls = 0;
    const text = 'model { for (i in 1:100000) { x[i] ~ dexp(1) } }';
    expect(() => graphOf(text, {}, { isCancelled: () => ++polls > 3 })).toThrow(BuildCancelled);
  });
});

test('origins lead from a folded argument back to the data', () => {
  const text = 'data { v <- se^2 }\n model { for (i in 1:2) { prec[i] <- 1 / v[at[i]]\n y[i] ~ dnorm(0, prec[i]) } }';
  const { origins } = buildGraph(parseModel(text, 'model.bug'), valuesOf({ se: [0, 1], at: [2, 1] }));
  expect(origins.sourcesOf(1, 1).slice(0, 3)).toEqual([
    { variable: 'prec', offset: 1 },
    { variable: 'v', offset: 0 },
    { variable: 'se', offset: 0 },
  ]);
});
