import { describe, expect, test } from 'vitest';
import { leadingNodes } from '../../../client/webview/leading-nodes';
import { autocorrelations } from '../../../client/webview/plot-data/autocorrelation';
import { needsLogScale } from '../../../client/webview/plot-data/chains';
import { densityCurve, probabilityMasses } from '../../../client/webview/plot-data/density';
import { layOutDiagram } from '../../../client/webview/plot-data/diagram-layout';
import { fanPoints, goalLines, splitAtForecast, valueRange } from '../../../client/webview/plot-data/fan';
import { differInScale, monitoredIntervals, quantileInterval } from '../../../client/webview/plot-data/intervals';
import { modelDiagram } from '../../../client/webview/plot-data/model-diagram';
import { correlation } from '../../../client/webview/plot-data/pairs';
import { rankShares } from '../../../client/webview/plot-data/ranks';
import { tracePoints } from '../../../client/webview/plot-data/trace';
import { selectDraws } from '../../../client/webview/select-draws';
import { bayesianResult, clonedResult, normals, normalSummary } from './made-up-run';

const normalDensity = (x: number) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

test('intervals get an axis each where one would shrink to a dot', () => {
  const [wide, narrow, near] = [normalSummary(2, 0.1), normalSummary(0.002, 0.0003), normalSummary(1, 0.2)].map(
    (summary) => quantileInterval('x', summary),
  );
  expect([differInScale([wide, narrow]), differInScale([wide, near])]).toEqual([true, false]);
});

describe('densities', () => {
  test('follow the normal curve', () => {
    for (const { x, y } of densityCurve(normals(40_000, 'a').sort()))
      expect(Math.abs(y - normalDensity(x))).toBeLessThan(0.015);
  });

  test('neither dip at a bound nor pass it', () => {
    const [first] = densityCurve(normals(40_000, 'b').map(Math.abs).sort());
    expect(first.x).toBeGreaterThanOrEqual(0);
    expect(first.y).toBeCloseTo(2 * normalDensity(0), 1);
  });

  test('of few whole numbers are probabilities', () => {
    expect(probabilityMasses(Float64Array.of(0, 1, 1, 1))).toEqual([
      { x: 0, y: 0.25 },
      { x: 1, y: 0.75 },
    ]);
    expect(probabilityMasses(Float64Array.of(0, 0.5))).toBeUndefined();
  });

  test('go on a log scale only when draws span orders of magnitude', () => {
    const lognormal = (sd: number) =>
      normals(2000, 'c')
        .map((z) => Math.exp(sd * z))
        .sort();
    expect([0.5, 4].map((sd) => needsLogScale(lognormal(sd)))).toEqual([false, true]);
  });
});

describe('chains', () => {
  test("autocorrelations are those of R's acf(1:5), at lags in iterations", () => {
    const expected = [1, 0.4, -0.1, -0.4, -0.4].map((y, lag) => ({ x: 10 * lag, y: expect.closeTo(y, 12) }));
    expect(autocorrelations(Float64Array.of(1, 2, 3, 4, 5), 10)).toEqual(expected);
  });

  test('chains that do not overlap share no ranks, and tied chains share all', () => {
    const low = Float64Array.from({ length: 100 }, (_, i) => i);
    const [apart] = rankShares({ name: 'a', stride: 1, chains: [low, low.map((value) => value + 100)] });
    expect(apart).toEqual([...Array(10).fill(expect.closeTo(0.1)), ...Array(10).fill(0)]);
    const [tied] = rankShares({ name: 'a', stride: 1, chains: [new Float64Array(100), new Float64Array(100)] });
    expect(tied).toEqual(Array(20).fill(expect.closeTo(0.05)));
  });

  test('a shortened trace keeps a lone spike, at its iteration', () => {
    const chain = normals(50_000, 'd').fill(99, 31_234, 31_235);
    const points = tracePoints(chain, 2, 400);
    expect(points.length).toBeLessThanOrEqual(400);
    expect(points).toContainEqual({ x: 62_470, y: 99 });
  });

  test('correlation', () => {
    expect(correlation(Float64Array.of(1, 2, 3, 4), Float64Array.of(1, 3, 2, 4))).toBeCloseTo(0.8, 12);
  });

  test('thinning keeps chains apart and counts iterations', () => {
    const draws = {
      names: ['a', 'b'],
      chains: 2,
      length: 4,
      stride: 5,
      columns: [new Float64Array(8), Float64Array.of(1, 2, 3, 4, 11, 12, 13, 14)],
    };
    expect(selectDraws(draws, ['b', 'absent'], 2)).toEqual({
      names: ['b'],
      chains: 2,
      length: 2,
      stride: 10,
      columns: [Float64Array.of(2, 4, 12, 14)],
    });
  });

  test('the few nodes that get plots are the least converged and the scalars', () => {
    const result = bayesianResult([...Array.from({ length: 50 }, (_, i) => `x[${i + 1}]`), 'sigma']);
    const summary = { ...result.summary, 'x[40]': { ...result.summary['x[40]'], rhat: 1.4 } };
    expect(leadingNodes({ ...result, summary }, 3)).toEqual(['x[1]', 'x[40]', 'sigma']);
  });
});

test('a cloned run has Wald intervals, and none for what is not estimable', () => {
  expect(monitoredIntervals(clonedResult())).toMatchObject([{ name: 'r', lower: 0.216, upper: 1.784 }]);
});

describe('fans', () => {
  const { series, decisions } = bayesianResult();
  const points = fanPoints(series![0], series![0].bayesian!);

  test('the forecast starts from the last fitted point', () => {
    const { past, future } = splitAtForecast(points);
    expect([past.at(-1)!.time, future.map(({ time }) => time)]).toEqual([2009, [2009, 2010, 2011, 2012]]);
  });

  test('an exploding band is cut, and the plot is told', () => {
    const exploding = points.map((point) => (point.kind === 'forecast' ? { ...point, upper: 1e9 } : point));
    const { domain, cut } = valueRange(series![0], [exploding], [], false);
    expect([cut, domain[1] < 5000]).toEqual([true, true]);
    expect(valueRange(series![0], [points], [], false).cut).toBe(false);
  });

  test('goals with one threshold share a line', () => {
    expect(goalLines(decisions, 0)).toEqual([400]);
  });
});

describe('the picture of the model', () => {
  const { graph } = bayesianResult(['r', '__proto__', 'sigma']);

  test('arrows pass through hidden nodes', () => {
    const { nodes } = modelDiagram(graph, { derived: false, inputs: false });
    expect(nodes.find(({ name }) => name === 'N')!.parents).toEqual(['N', 'r', '__proto__', 'sigma']);
  });

  test('a plate holds the nodes of its loop and no others', () => {
    const { nodes, plates } = layOutDiagram(modelDiagram(graph, { derived: true, inputs: true }), () => ({
      width: 40,
      height: 20,
    }));
    const [plate] = plates;
    const inside = nodes.filter(
      ({ x, y }) => Math.abs(x - plate.x) < plate.width / 2 && Math.abs(y - plate.y) < plate.height / 2,
    );
    expect(inside.map(({ node }) => node.name)).toEqual(['mu', 'N', 'count']);
  });
});
