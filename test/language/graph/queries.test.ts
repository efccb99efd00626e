import { describe, expect, test } from 'vitest';
import { childrenOf, hasObservedDescendant, parentsOf } from '../../../language/graph/dependencies';
import { nodeName } from '../../../language/graph/element-names';
import { resolveMonitor } from '../../../language/graph/monitors';
import { nearestName } from '../../../language/graph/nearest-name';
import { defaultParameters, rolesOf } from '../../../language/graph/roles';
import { graphOf } from '../../support/graph-of';

const graph = graphOf(
  `model {
    r ~ dnorm(0, 1)
    sigma ~ dexp(1)
    x[1] ~ dnorm(0, 1)
    for (t in 2:4) {
      mu[t] <- x[t - 1] + r * dose
      x[t] ~ dnorm(mu[t], 1 / sigma^2)
      y[t] ~ dpois(exp(x[t]))
    }
    w[1:2, 2] ~ ddirch(c(1, 1))
    one[1] <- r
  }`,
  { y: [null, null, 3, null], dose: 2 },
);
const names = (nodes: readonly number[]) => nodes.map((node) => nodeName(graph, node));
const node = (name: string) => graph.nodes.findIndex((_, id) => nodeName(graph, id) === name);

describe('monitors', () => {
  test.each([
    ['r', 'r'],
    ['r[1]', 'r'],
    ['one', 'one'],
    ['one[1]', 'one[1]'],
    ['mu', 'mu[2] mu[3] mu[4]'],
    ['mu[]', 'mu[2] mu[3] mu[4]'],
    [' mu [ 1 : 2 ] ', 'mu[2]'],
    ['w[,2]', 'w[1,2] w[2,2]'],
  ])('%s is %s', (text, expected) => {
    expect(resolveMonitor(graph, text).map(({ name }) => name)).toEqual(expected.split(' '));
  });

  test.each([
    ['sigam', /no node called sigam. Did you mean sigma/],
    ['deviance', /use "checks"/],
    ['__proto__', /no node called __proto__/],
    ['x[3:9]', /out of range.*x\[1:4\]/],
    ['x[0]', /out of range/],
    ['x[3:2]', /backwards/],
    ['w[1]', /number of indices/],
    ['mu[1]', /Neither the model nor the data/],
    ['x[t]', /not the name of a node/],
  ])('%s is refused', (text, message) => {
    expect(() => resolveMonitor(graph, text)).toThrow(message);
  });
});

test('parents and children are found through computed nodes', () => {
  expect(names(parentsOf(graph, node('x[3]')))).toEqual(['r', 'sigma', 'x[2]']);
  expect(names(childrenOf(graph, node('x[3]')))).toEqual(['x[4]', 'y[3]']);
  expect(childrenOf(graph, node('y[3]'))).toEqual([]);
});

test('only the ancestors of an observation have an observed descendant', () => {
  const informed = [...hasObservedDescendant(graph)].flatMap((flag, id) => (flag ? id : []));
  expect(names(informed)).toEqual(['r', 'sigma', 'x[1]', 'x[2]', 'x[3]']);
});

test('the parameters are the roots, without the first state of a process', () => {
  expect(names(defaultParameters(graph))).toEqual(['r', 'sigma', 'w[1:2,2]']);
});

test('every element has its role', () => {
  const roleOf = rolesOf(graph);
  const roles = (name: string) => {
    const variable = graph.variables.get(name)!;
    return Array.from(variable.elements, (_, offset) => roleOf(variable, offset));
  };
  expect(roles('y')).toEqual([undefined, 'latent', 'data', 'latent']);
  expect(['r', 'dose', 'one', 'x'].map((name) => roles(name)[0])).toEqual(['parameter', 'data', 'derived', 'latent']);
});

test.each([
  ['tua', 'tau'],
  ['N_Years', 'n.years'],
  ['Y', 'y'],
  ['x', undefined],
  ['rain', undefined],
])('the name nearest to %s is %s', (name, expected) => {
  expect(nearestName(name, ['y', 'tau', 'n.years'])).toBe(expected);
});
