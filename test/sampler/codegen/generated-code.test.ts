// Generated code against the plain evaluator: with every node given as data, a graph folds to numbers.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { InlineValues } from '../../../language/data/inline-values';
import { defaultParameters } from '../../../language/graph/roles';
import { Algebra } from '../../../sampler/algebra/algebra';
import { Source } from '../../../sampler/algebra/dag';
import { applyOp } from '../../../sampler/algebra/ops';
import { Compiler } from '../../../sampler/codegen/compiler';
import { Machine } from '../../../sampler/codegen/machine';
import { VECTOR_OPS } from '../../../sampler/codegen/vector-math';
import { Strategies } from '../../../sampler/engine/strategies';
import { fitAnchors } from '../../../sampler/kernels/anchors';
import { SmoothDensity } from '../../../sampler/kernels/smooth-density';
import { Target } from '../../../sampler/kernels/target';
import { layoutOf } from '../../../sampler/plan/compile-target';
import { ALL_RULES, makePlan, type Rules } from '../../../sampler/plan/plan';
import { findStarts } from '../../../sampler/plan/start';
import { Random } from '../../../sampler/random/random';
import { graphOf } from '../../support/graph-of';
import { logTerm } from '../engine/exact-posterior';
import { PLAIN, wander } from '../engine/fit-of';
import { randomModel } from './random-models';

/** The model's density with its gradient, at a point near a start. */
function compiled(text: string, data: InlineValues, rules: Rules, clones = 1) {
  const graph = graphOf(text, data);
  const plan = makePlan({ graph, parameters: defaultParameters(graph), clones, wanted: [] }, rules);
  const { shared, latent } = layoutOf(plan);
  const nodes = [...shared, ...latent].map(({ node }) => graph.nodes[node]);
  const strategies = new Strategies(plan, {
    dense: rules.whiten ? [] : nodes.map(({ value }) => plan.model.terms.term(value.elements[0])),
    sparse: [],
  });
  const target = new Target(strategies.compile({ whitens: rules.whiten, byNuts: true }));
  const state = strategies.stateAt(target.code, findStarts(plan, [{}], text)[0], text);
  fitAnchors(target, state.anchors, state);
  const density = new SmoothDensity(target, state);
  const [point, slopes] = [new Float64Array(density.size), new Float64Array(density.size)];
  const random = new Random(text);
  density.read(point);
  point.forEach((x, i) => (point[i] = x + 0.3 * random.normal()));
  return { nodes, target, density, point, slopes, value: density.evaluate(point, slopes) };
}

function difference(of: (point: Float64Array) => number, point: Float64Array, i: number, step: number) {
  const at = (steps: number) => of(point.with(i, point[i] + steps * step));
  return (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * step);
}

function expectNear(found: number, exact: number, tolerance: number) {
  expect(Math.abs(found - exact), `${found} for ${exact}`).toBeLessThanOrEqual(tolerance * (1 + Math.abs(exact)));
}

it('gives the log density and the gradient of the plain evaluator in random models', () => {
  const agrees = ({ text, data }: { text: string; data: Record<string, number> }) => {
    const { nodes, target, density, point, slopes, value } = compiled(text, data, PLAIN);
    const valuesAt = (at: Float64Array) => {
      density.evaluate(at, slopes.slice());
      target.machine.run(target.code.record.routine);
      return Array.from(target.code.record.slots, (slot) => target.values[slot]);
    };
    const plain = (at: Float64Array) => {
      const graph = graphOf(text, {
        ...data,
        ...Object.fromEntries(valuesAt(at).map((x, i) => [nodes[i].variable, x])),
      });
      const stretches = nodes.map((_, i) => difference((moved) => valuesAt(moved)[i], at, i, 1e-2));
      return [...graph.nodes.map((node) => logTerm(graph, node)), ...stretches.map(Math.log)].reduce((a, b) => a + b);
    };
    expectNear(value, plain(point), 1e-8);
    slopes.forEach((slope, i) => expectNear(slope, difference(plain, point, i, 1e-3), 1e-5));
  };
  fc.assert(fc.property(randomModel, agrees), { seed: 1, numRuns: 80 });
});

describe('the gradient agrees with finite differences', () => {
  const expectGradient = ({ density, point, slopes, value }: ReturnType<typeof compiled>) => {
    expect(value).toBeGreaterThan(-Infinity);
    const at = (moved: Float64Array) => density.evaluate(moved, slopes.slice());
    slopes.forEach((slope, i) => expectNear(slope, difference(at, point, i, 1e-4), 1e-5));
  };

  it('in whitened and cloned random models', () => {
    const agrees = fc.property(randomModel, ({ text, data }) => expectGradient(compiled(text, data, ALL_RULES, 2)));
    fc.assert(agrees, { seed: 2, numRuns: 80 });
  });

  it.each([
    [
      'a Kalman filter',
      'x[1] ~ dnorm(0, 1); for (t in 2:9) { x[t] ~ dnorm(a * x[t - 1], s); y[t] ~ dnorm(x[t], 2 * s) }',
    ],
    [
      'the forward algorithm',
      'z[1] ~ dbern(0.5); for (t in 2:9) { z[t] ~ dbern(ilogit(a + z[t - 1])); y[t] ~ dnorm(z[t], s) }',
    ],
    [
      'a Wishart matrix',
      'W[1:3, 1:3] ~ dwish(R, 4 + s); for (i in 1:3) { y[(3 * i - 2):(3 * i)] ~ dmnorm(rep(a, 3), W) }',
    ],
    ['a matrix function', 'M <- inverse(R * s + a * a); for (t in 1:9) { y[t] ~ dnorm(M[1, 2] + logdet(M), 1) }'],
    ['a simplex', 'p[1:3] ~ ddirch(c(s, 1, 2)); for (t in 1:9) { y[t] ~ dnormmix(c(a, 0, 1), c(1, 2, 3), p) }'],
    [
      'a differential equation',
      'N[1:9, 1:1] <- ode.solution(start[1:1], times[1:9], D(C[1:1], t), 0, 1e-10); D(C[1], t) <- s * C[1] * (1 - C[1]); start[1] <- ilogit(a); for (i in 1:9) { y[i] ~ dnorm(N[i, 1], 1) }',
    ],
  ])('through %s', (_, body) => {
    const R = [1, 2, 3].map((i) => [1, 2, 3].map((j) => 0.5 ** Math.abs(i - j)));
    const data = { y: wander(9, 0.5, 1), R, times: wander(9, 0, 0).map((_, i) => (i + 1) / 3) };
    expectGradient(compiled(`model { a ~ dnorm(0, 1); s ~ dgamma(2, 2); ${body} }`, data, ALL_RULES));
  });
});

it.each(VECTOR_OPS)('computes operation %i on pairs as JavaScript does, to the ends of its range', (op) => {
  const g = new Algebra();
  const inputs = [g.input(Source.Shared), g.input(Source.Shared)];
  const roots = inputs.map((input) => g.plain(op, input));
  const compiler = new Compiler(g, inputs, roots);
  const routine = compiler.routine(roots);
  const machine = new Machine(compiler.finish());
  const random = new Random('arguments');
  const edges = [
    0,
    1,
    -1,
    2,
    8,
    5e-324,
    1e-310,
    708.5,
    709.7,
    710,
    -708.5,
    -745,
    -746,
    1e300,
    Infinity,
    -Infinity,
    NaN,
  ];
  const values = [...edges, ...Array.from({ length: 4000 }, () => random.normal() * Math.exp(4 * random.normal()))];
  values.forEach((x, at) => {
    const pair = [x, values[(7 * at + 3) % values.length]];
    machine.values.set(pair, compiler.slot(inputs[0]));
    machine.run(routine);
    pair.forEach((argument, lane) => {
      const [found, exact] = [machine.values[compiler.slot(roots[lane])], applyOp(op, argument, 0, 0)];
      if (Number.isFinite(exact)) expectNear(found, exact, 2e-14);
      else expect(found).toBe(exact);
    });
  });
});
