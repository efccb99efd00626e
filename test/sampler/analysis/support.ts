// Runs an analysis of a model given as text, in the test's own thread.
import { expect } from 'vitest';
import { valuesOf } from '../../../language/data/inline-values';
import { graphOrThrow } from '../../../language/graph/build-graph';
import { withDefaults } from '../../../language/run/run-settings';
import { parseModel } from '../../../language/syntax/parse-model';
import { runAnalysis } from '../../../sampler/analysis/run-analysis';
import { createEngine } from '../../../sampler/engine/create-engine';
import { Random } from '../../../sampler/random/random';

export function builderOf(text) {
  const model = parseModel(text, 'model.bug');
  return (data, horizon?) => graphOrThrow(model, data, { horizon });
}

export async function analyse(text, data, settings = {}, { control = {}, engine = createEngine({}), ...more } = {}) {
  const request = { data: valuesOf(data), build: builderOf(text), modelName: 'model.bug', version: '0', ...more };
  try {
    return await runAnalysis(engine, { ...request, settings: withDefaults(settings) }, control);
  } finally {
    await engine.dispose();
  }
}

export const resultOf = async (...args) => (await analyse(...args)).result;

export function near(actual, expected, tolerance) {
  expect(actual).toBeTypeOf('number');
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function normals(count, seed) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => random.normal());
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const average = (values) => sum(values) / values.length;
export const squaresAbout = (values, centre = average(values)) => sum(values.map((value) => (value - centre) ** 2));
export const codesOf = (result) => result.warnings.map(({ code }) => code);

export function autoregression(count, rho, sd, seed) {
  let x = 0;
  return normals(count + 50, seed)
    .map((noise) => (x = rho * x + sd * noise))
    .slice(50);
}

export const NORMAL_SAMPLE = `model {
  for (i in 1:n) { y[i] ~ dnorm(mu, 1 / sigma^2) }
  mu ~ dnorm(0, 0.01)
  log.sigma ~ dnorm(0, 0.1)
  sigma <- exp(log.sigma)
  upper <- mu + 2 * sigma
}`;
