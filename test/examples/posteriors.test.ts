// Every Bayesian example against the quantiles that JAGS gives, or R where JAGS cannot fit the model.
import { describe, expect, test } from 'vitest';
import library from '../../examples/library.json';
import type { NamedDraws, NodeSummary } from '../../sampler/result/result';
import jags from './jags-reference.json';
import predatorPrey from './predator-prey-reference.json';
import { runExample } from './run-example';

/** By node: the quantiles at `LEVELS`, then the effective size behind them. */
type Quantiles = Record<string, number[]>;
type Reference = { summary: Quantiles; prediction?: Quantiles; scenarios?: Record<string, Quantiles> };

const references: Record<string, Reference> = { ...jags.examples, 'predator-prey': predatorPrey };
const CLONED = ['paramecium', 'redstart', 'not-estimable'];
const LEVELS = [0.025, 0.5, 0.975];
/** In standard errors. About 700 quantiles are compared. */
const TOLERANCE = 4.5;

const errorOfLevel = (level: number, reference: number[], { essBulk, essTail }: NodeSummary) =>
  Math.sqrt(level * (1 - level) * (1 / reference[3] + 1 / Math.min(essBulk!, essTail!)));

/** The share of our draws below each reference quantile must be that quantile's level. Counts may tie with it. */
function expectQuantiles(references: Quantiles, summaries: Record<string, NodeSummary>, draws: NamedDraws) {
  for (const [node, reference] of Object.entries(references)) {
    const column = draws.columns[draws.names.indexOf(node)];
    LEVELS.forEach((level, i) => {
      const slack = TOLERANCE * errorOfLevel(level, reference, summaries[node]);
      const below = column.filter((value) => value < reference[i]).length / column.length;
      const upTo = column.filter((value) => value <= reference[i]).length / column.length;
      expect.soft(below, `${node} at ${level}`).toBeLessThan(level + slack);
      expect.soft(upTo, `${node} at ${level}`).toBeGreaterThan(level - slack);
    });
  }
}

/** Scenarios keep no draws, so the error of a quantile is taken from a normal curve of the same width. */
function expectNearQuantiles(references: Quantiles, summaries: Record<string, NodeSummary>) {
  for (const [node, reference] of Object.entries(references)) {
    const summary = summaries[node];
    const sd = (reference[2] - reference[0]) / 3.92;
    const densities = [0.0584, 0.3989, 0.0584];
    [summary['q2.5'], summary.q50, summary['q97.5']].forEach((quantile, i) => {
      const error = (sd * errorOfLevel(LEVELS[i], reference, summary)) / densities[i];
      expect.soft(Math.abs(quantile! - reference[i]), `${node} at ${LEVELS[i]}`).toBeLessThan(TOLERANCE * error);
    });
  }
}

describe('the library', () => {
  test.each(library.map(({ id }) => id).filter((id) => !CLONED.includes(id)))('%s', async (id) => {
    const { result, draws, predictionDraws } = await runExample(id);
    const { summary, prediction = {}, scenarios = {} } = references[id];
    expect(Object.keys(result.summary).sort()).toEqual(Object.keys(summary).sort());
    expectQuantiles(summary, result.summary, draws);
    expectQuantiles(prediction, result.prediction!, predictionDraws!);
    for (const [name, quantiles] of Object.entries(scenarios)) {
      expectNearQuantiles(quantiles, result.decisions!.scenarios.find((each) => each.name === name)!.prediction);
    }
    expect.soft(result.verdict.status, result.verdict.headline).toBe('good');
  });
});
