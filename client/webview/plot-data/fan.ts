// Lays a series' predictions out for a fan chart.
import type { Decisions, Distribution, PredictionMethod, Series, SeriesPoint } from '../../../sampler/result/result';
import { quantileInterval, type NodeInterval } from './intervals';
import { extent } from './ticks';

export type FanPoint = NodeInterval & Pick<SeriesPoint, 'time' | 'kind'>;

export function methodsOf(series: Series): PredictionMethod[] {
  return (['bayesian', 'frequentist'] as const).filter((method) => series[method]);
}

export function fanPoints(series: Series, path: readonly Distribution[]): FanPoint[] {
  return series.points.map(({ node, time, kind }, i) => ({ ...quantileInterval(node, path[i]), time, kind }));
}

/** The forecast begins at the last point before it, so that the two parts of the fan join. */
export function splitAtForecast(points: readonly FanPoint[]): { past: FanPoint[]; future: FanPoint[] } {
  const first = points.findIndex(({ kind }) => kind === 'forecast');
  if (first < 0) return { past: [...points], future: [] };
  return { past: points.slice(0, first), future: points.slice(Math.max(0, first - 1)) };
}

/** The thresholds of the goals that concern a series, each once. */
export function goalLines(decisions: Decisions | undefined, series: number): number[] {
  const goals = decisions?.goals.filter((goal) => goal.series === series) ?? [];
  return [...new Set(goals.flatMap(({ lower, upper }) => [lower, upper]))].filter((value) => value !== undefined);
}

/** A log axis needs the centre to be positive throughout. Zero counts and bounds then sit on its floor. */
export function allowsLog(paths: readonly (readonly FanPoint[])[]): boolean {
  return paths.every((path) => path.every(({ centre }) => centre === null || centre > 0));
}

/** A forecast's upper bound may explode, and would then flatten all else on a linear axis. */
const FARTHEST_REACH = 4;

/** The range of the value axis, and whether the 95% band runs off it. */
export function valueRange(
  series: Series,
  paths: readonly (readonly FanPoint[])[],
  goals: readonly number[],
  log: boolean,
): { readonly domain: [number, number]; readonly cut: boolean } {
  const points = paths.flat();
  const core = [
    ...goals,
    ...series.observed.map(({ value }) => value),
    ...points.flatMap(({ centre, innerLower, innerUpper }) => [centre, innerLower, innerUpper]),
  ];
  const [low, high] = extent([...core, ...points.flatMap(({ lower, upper }) => [lower, upper])], log);
  if (log) return { domain: [low, high], cut: false };
  const [coreLow, coreHigh] = extent(core);
  const reach = FARTHEST_REACH * (coreHigh - coreLow);
  const [from, to] = [Math.max(low, coreLow - reach), Math.min(high, coreHigh + reach)];
  // Abundance that comes near zero is easier to judge with zero in sight.
  return { domain: [from > 0 && from < to / 4 ? 0 : from, to], cut: from > low || to < high };
}

export function timeRange(series: Series): [number, number] {
  return extent([...series.points, ...series.observed].map(({ time }) => time));
}
