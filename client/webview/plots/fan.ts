// A state through time: observations, the fitted path, missing times and the forecast.
import { dot, ruleX } from '@observablehq/plot';
import type { Result, Series } from '../../../sampler/result/result';
import { METHOD_LABELS } from '../format/labels';
import { allowsLog, fanPoints, goalLines, methodsOf, splitAtForecast, type FanPoint } from '../plot-data/fan';
import { CONTRAST, MAIN, MUTED, PAPER } from './colours';
import type { LegendEntry, PlotFigure } from './figure';
import {
  band,
  INNER_OPACITY,
  median,
  OUTER_OPACITY,
  readout,
  timeFigure,
  timeFrame,
  type TimeFrame,
} from './time-chart';

export type Scale = Series['scale'];

function fanFigure(frame: TimeFrame, points: readonly FanPoint[], method: string, wide: boolean): PlotFigure {
  const { past, future } = splitAtForecast(points);
  const missing = frame.series.observed.length > 0 ? points.filter(({ kind }) => kind === 'missing') : [];
  const parts = [
    { label: 'Fitted median', colour: MAIN, path: past },
    { label: 'Forecast median', colour: CONTRAST, path: future },
  ].filter(({ path }) => path.length > 0);
  const bandColour = parts.length === 1 ? parts[0].colour : MAIN;
  const legend: LegendEntry[] = [
    ...parts.map(({ label, colour }): LegendEntry => ({ label, colour, mark: 'line' })),
    ...(missing.length > 0 ? [{ label: 'Not observed', colour: MAIN, mark: 'ring' } as const] : []),
    { label: '50% interval', colour: bandColour, mark: 'band', opacity: OUTER_OPACITY + INNER_OPACITY },
    { label: '95% interval', colour: bandColour, mark: 'band', opacity: OUTER_OPACITY },
  ];
  return timeFigure(
    frame,
    { kind: 'fan', title: `${method} prediction of ${frame.series.label}`, wide },
    legend,
    () => ({
      under: [
        ruleX(parts.length > 1 ? [future[0].time] : [], { stroke: MUTED, strokeDasharray: '1 3' }),
        ...parts.flatMap(({ path, colour }) => [
          band(frame, path, colour),
          band(frame, path, colour, true),
          median(path, colour),
        ]),
        dot(missing, { x: 'time', y: 'centre', r: 2.6, fill: PAPER, stroke: MAIN }),
      ],
      over: [readout(frame, [{ label: '', points }])],
    }),
  );
}

function pathsOf(series: Series): FanPoint[][] {
  return methodsOf(series).map((method) => fanPoints(series, series[method] ?? []));
}

export function canUseLog({ series }: Result, position: number): boolean {
  return series !== undefined && allowsLog(pathsOf(series[position]));
}

/** One figure for each method that was run, on the same axes. */
export function fanFigures(result: Result, position: number, scale?: Scale): PlotFigure[] {
  const series = result.series?.[position];
  if (!series) return [];
  const paths = pathsOf(series);
  const log = (scale ?? series.scale) === 'log' && allowsLog(paths);
  const frame = timeFrame(series, paths, goalLines(result.decisions, position), log);
  return methodsOf(series).map((method, i) => fanFigure(frame, paths[i], METHOD_LABELS[method], paths.length === 1));
}
