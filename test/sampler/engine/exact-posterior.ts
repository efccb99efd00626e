// Compares a small fit with a posterior that is known as weighted points, from quadrature or importance sampling.
import { expect } from 'vitest';
import type { InlineValues } from '../../../language/data/inline-values';
import { graphOrThrow } from '../../../language/graph/build-graph';
import type { ExprId, Graph, Operand, StochasticNode } from '../../../language/graph/graph';
import { defaultParameters } from '../../../language/graph/roles';
import { logDensity } from '../../../language/numerics/log-density';
import { isScalarDistribution } from '../../../language/numerics/scalar-distributions';
import { logProbabilityBetween } from '../../../language/numerics/truncation';
import { parseModel } from '../../../language/syntax/parse-model';
import { createEngine } from '../../../sampler/engine/create-engine';
import { effectiveSize } from '../../../sampler/statistics/mixing';
import { graphOf, valuesOf } from '../../support/graph-of';

export interface WeightedPoints {
  points: number[];
  logWeights: number[];
}

export function constantOf({ expressions }: Graph, id: ExprId) {
  const expression = expressions[id];
  return expression.kind === 'constant' ? expression.value : NaN;
}

export function arrayOf(graph: Graph, { dims, elements }: Operand) {
  return { dims, values: Float64Array.from(elements, (id) => constantOf(graph, id)) };
}

/** Of a node whose arguments are all constants, and whose value is too unless it is censored. */
export function logTerm(graph: Graph, { distribution, value, args, bounds }: StochasticNode) {
  const arrays = args.map((operand) => arrayOf(graph, operand));
  const x = arrayOf(graph, value);
  const whole = logDensity(distribution, x, arrays);
  if (!bounds || !isScalarDistribution(distribution)) return whole;
  const [lower, upper] = [bounds.lower, bounds.upper].map((id) =>
    id === undefined ? undefined : constantOf(graph, id),
  );
  const logMass = logProbabilityBetween(
    distribution,
    arrays.map(({ values }) => values[0]),
    lower,
    upper,
  );
  if (bounds.kind === 'censored') return Number.isNaN(x.values[0]) ? logMass : whole;
  return x.values[0] < lower! || x.values[0] > upper! || whole === -Infinity ? -Infinity : whole - logMass;
}

export function midpoints(from: number, to: number, count = 200) {
  return Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);
}

export function wholeNumbers(from: number, to: number) {
  return Array.from({ length: to - from + 1 }, (_, i) => from + i);
}

/** The posterior of `x`, the model's one unknown, on an even grid. With x as data, the whole graph folds to numbers. */
export function byQuadrature(text: string, data: InlineValues, points: number[]): WeightedPoints {
  const model = parseModel(text, 'model.bug');
  const logWeight = (x: number) => {
    const graph = graphOrThrow(model, valuesOf({ ...data, x }));
    return graph.nodes.reduce((sum, node) => sum + logTerm(graph, node), 0);
  };
  const logWeights = points.map(logWeight);
  if (points.every(Number.isInteger) || logWeights.every(Number.isFinite)) return { points, logWeights };
  // Where the data cut the range short, a new grid starts exactly at the cut.
  const step = points[1] - points[0];
  const edge = (inside: number, by: number): number => {
    if (Math.abs(by) < 1e-6 * step) return inside;
    return edge(Number.isFinite(logWeight(inside + by)) ? inside + by : inside, by / 2);
  };
  const possible = points.filter((_, i) => Number.isFinite(logWeights[i]));
  const trimmed = midpoints(edge(possible[0], -step / 2), edge(possible.at(-1)!, step / 2), points.length);
  return { points: trimmed, logWeights: trimmed.map(logWeight) };
}

function expectation({ points, logWeights }: WeightedPoints, of: (x: number) => number) {
  const largest = logWeights.reduce((a, b) => Math.max(a, b));
  const weights = logWeights.map((logWeight) => Math.exp(logWeight - largest));
  return weights.reduce((sum, weight, i) => sum + weight * of(points[i]), 0) / weights.reduce((a, b) => a + b);
}

const CHAINS = 2;
const FEWEST_EFFECTIVE_DRAWS = 150;

/** The mean of `name`, and its mean distance from there, must be within 4.5 Monte Carlo errors. */
export async function expectPosterior(text: string, data: InlineValues, exact: WeightedPoints, name = 'x') {
  const graph = graphOf(text, data);
  const engine = createEngine({});
  const record = [graph.variables.get(name)!.elements[0]];
  const settings = { clones: 1, chains: CHAINS, warmup: 300, iter: 1500, thin: 1, seed: text };
  const fit = await engine.fit({ graph, record, parameters: defaultParameters(graph), ...settings });
  await engine.dispose();
  const mean = expectation(exact, (x) => x);
  for (const [label, of] of Object.entries({ mean: (x: number) => x, spread: (x: number) => Math.abs(x - mean) })) {
    const values = fit.draws.columns[0].map(of);
    const truth = expectation(exact, of);
    const sd = Math.sqrt(expectation(exact, (x) => (of(x) - truth) ** 2));
    const found = values.reduce((a, b) => a + b) / values.length;
    const context = `${label} ${found}, exactly ${truth}, in ${text} with ${JSON.stringify(data)}`;
    const size = Math.min(values.length, effectiveSize(values, CHAINS));
    expect(size, `effective draws for the ${context}`).toBeGreaterThan(FEWEST_EFFECTIVE_DRAWS);
    expect(Math.abs(found - truth), context).toBeLessThan((4.5 * sd) / Math.sqrt(size));
  }
}
