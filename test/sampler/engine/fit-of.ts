// Fits a model's text on the engine, and compares fits within their Monte Carlo errors.
import { expect } from 'vitest';
import type { InlineValues } from '../../../language/data/inline-values';
import type { Graph } from '../../../language/graph/graph';
import { defaultParameters } from '../../../language/graph/roles';
import { createEngine, type EngineOptions } from '../../../sampler/engine/create-engine';
import type { Fit, FitRequest } from '../../../sampler/engine/engine';
import { Random } from '../../../sampler/random/random';
import { effectiveSize } from '../../../sampler/statistics/mixing';
import { mean, variance } from '../../../sampler/statistics/moments';
import { graphOf } from '../../support/graph-of';

export const PLAIN = { sumOut: false, integrateOut: false, whiten: false, independence: false, relax: false };

/** `name` is such as `x[2,1]`. */
export function elementOf(graph: Graph, name: string) {
  const [variable, row = '1', column = '1'] = name.split(/[[,\]]/).filter(Boolean);
  const { elements, dims } = graph.variables.get(variable)!;
  return elements[Number(row) - 1 + (Number(column) - 1) * (dims[0] ?? 1)];
}

export function requestOf(text: string, data: InlineValues, names: string[], more: Partial<FitRequest> = {}) {
  const graph = graphOf(text, data);
  const record = names.map((name) => elementOf(graph, name));
  const settings = { clones: 1, chains: 4, warmup: 500, iter: 1500, thin: 1, seed: 'test' };
  return { graph, record, parameters: defaultParameters(graph), ...settings, ...more };
}

export async function fitOf(request: FitRequest, options: EngineOptions = {}) {
  const engine = createEngine(options);
  try {
    return await engine.fit(request);
  } finally {
    await engine.dispose();
  }
}

function estimateOf(values: Float64Array, chains: number) {
  const size = Math.min(values.length, effectiveSize(values.slice(), chains));
  return { value: mean(values), variance: variance(values) / size, size };
}

/** Each value's mean and mean deviation must agree within 4.5 Monte Carlo errors. */
export function expectSamePosterior(fit: Fit, other: Fit, names: string[]) {
  names.forEach((name, i) => {
    const centre = mean(other.draws.columns[i]);
    for (const [label, of] of Object.entries({ mean: (x: number) => x, spread: (x: number) => Math.abs(x - centre) })) {
      const [a, b] = [fit, other].map(({ draws }) => estimateOf(draws.columns[i].map(of), draws.chains));
      const context = `the ${label} of ${name}: ${a.value} and ${b.value}`;
      expect(Math.min(a.size, b.size), `effective draws for ${context}`).toBeGreaterThan(150);
      expect(Math.abs(a.value - b.value), context).toBeLessThan(4.5 * Math.sqrt(a.variance + b.variance));
    }
  });
}

/** A seeded AR(1) series around `level`. */
export function wander(length: number, level: number, sd: number, seed = 'series') {
  const random = new Random(seed);
  let x = 0;
  return Array.from({ length }, () => level + (x = 0.6 * x + sd * random.normal()));
}
