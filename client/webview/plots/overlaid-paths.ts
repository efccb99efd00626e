// Several predictions of one state on one chart: scenarios, or two runs.
import { line, type Markish } from '@observablehq/plot';
import type { Result, Series } from '../../../sampler/result/result';
import { allowsLog, fanPoints, goalLines, methodsOf, splitAtForecast, type FanPoint } from '../plot-data/fan';
import { MUTED, seriesColour } from './colours';
import type { Scale } from './fan';
import type { LegendEntry, PlotFigure } from './figure';
import { band, median, OUTER_OPACITY, readout, timeFigure, timeFrame } from './time-chart';

interface Path {
  readonly label: string;
  readonly points: FanPoint[];
}

/** Only the first path gets a band, since several would blur into each other. The rest get dashed bounds. */
function overlaidFigure(
  heading: Pick<PlotFigure, 'kind' | 'title'>,
  series: Series,
  paths: readonly Path[],
  goals: readonly number[],
  scale: Scale,
): PlotFigure {
  const all = paths.map(({ points }) => points);
  const frame = timeFrame(series, all, goals, scale === 'log' && allowsLog(all));
  const bounds = (points: readonly FanPoint[], stroke: string): Markish[] =>
    ['lower', 'upper'].map((y) =>
      line(points, { x: 'time', y, stroke, strokeWidth: 1, strokeDasharray: '4 3', clip: true }),
    );
  const legend: LegendEntry[] = [
    ...paths.map(({ label }, i): LegendEntry => ({ label, colour: seriesColour(i), mark: 'line' })),
    { label: '95% interval', colour: seriesColour(0), mark: 'band', opacity: OUTER_OPACITY },
    { label: '95% limits', colour: paths.length === 2 ? seriesColour(1) : MUTED, mark: 'dashed' },
  ];
  return timeFigure(frame, { ...heading, wide: true }, legend, () => ({
    under: [
      band(frame, all[0], seriesColour(0)),
      ...all.slice(1).flatMap((points, i) => bounds(points, seriesColour(i + 1))),
      ...all.map((points, i) => median(points, seriesColour(i))),
    ],
    over: [readout(frame, paths)],
  }));
}

export function scenarioFigures({ series: all, decisions }: Result, position: number, scale?: Scale): PlotFigure[] {
  const series = all?.[position];
  if (!series || !decisions || decisions.scenarios.length < 2) return [];
  const paths = decisions.scenarios.map(({ name, series: bySeries }, i) => {
    const points = fanPoints(series, bySeries[position]);
    const { future } = splitAtForecast(points);
    // All scenarios share the past.
    return { label: name, points: i > 0 && future.length > 0 ? future : points };
  });
  const heading = { kind: 'scenarios', title: `${series.label} under each scenario` };
  return [overlaidFigure(heading, series, paths, goalLines(decisions, position), scale ?? series.scale)];
}

/** For each state that both runs predict. */
export function comparedPathFigures(first: Result, second: Result): PlotFigure[] {
  const pathOf = (label: string, result: Result, series: Series): Path => {
    const path = series[result.predictionMethod ?? methodsOf(series)[0]] ?? [];
    return { label, points: fanPoints(series, path) };
  };
  return (first.series ?? []).flatMap((series) => {
    const other = second.series?.find(
      ({ label, timeLabel }) => label === series.label && timeLabel === series.timeLabel,
    );
    if (!other) return [];
    const both = { ...series, points: [...series.points, ...other.points] };
    const paths = [pathOf('Run A', first, series), pathOf('Run B', second, other)];
    return [
      overlaidFigure({ kind: 'comparison', title: `Predictions of ${series.label}` }, both, paths, [], series.scale),
    ];
  });
}
