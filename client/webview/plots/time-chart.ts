// What the fan charts share: the time axis, the observations, goal lines and the bands of a path.
import { areaY, dot, line, pointerX, ruleX, ruleY, tip, type Markish } from '@observablehq/plot';
import type { Series } from '../../../sampler/result/result';
import { formatList, formatNumber } from '../format/number';
import { timeRange, valueRange, type FanPoint } from '../plot-data/fan';
import { formatTick } from '../plot-data/ticks';
import { chart, DASHED } from './chart';
import { INK, MUTED, PAPER } from './colours';
import type { LegendEntry, PlotFigure } from './figure';
import { describeInterval } from './intervals';

export const OUTER_OPACITY = 0.25;
export const INNER_OPACITY = 0.3;

/** The axes that several figures of one series share, so that they can be compared by eye. */
export interface TimeFrame {
  readonly series: Series;
  readonly goals: readonly number[];
  readonly log: boolean;
  readonly domain: [number, number];
  readonly cut: boolean;
}

export function timeFrame(
  series: Series,
  paths: readonly FanPoint[][],
  goals: readonly number[],
  log: boolean,
): TimeFrame {
  return { series, goals, log, ...valueRange(series, paths, goals, log) };
}

/** What is at or below zero sits on the floor of a log axis. */
function onAxis<Key extends string>(
  { log, domain }: TimeFrame,
  key: Key,
): (row: Record<Key, number | null>) => number | null {
  return (row) => (log && row[key] !== null ? Math.max(row[key], domain[0]) : row[key]);
}

export function band(frame: TimeFrame, path: readonly FanPoint[], colour: string, inner: boolean = false): Markish {
  const bounds = {
    x: 'time',
    y1: onAxis(frame, inner ? 'innerLower' : 'lower'),
    y2: onAxis(frame, inner ? 'innerUpper' : 'upper'),
    opacity: inner ? INNER_OPACITY : OUTER_OPACITY,
    clip: true,
  };
  return path.length === 1
    ? ruleX(path, { ...bounds, stroke: colour, strokeWidth: 12 })
    : areaY(path, { ...bounds, fill: colour });
}

export function median(path: readonly FanPoint[], colour: string): Markish {
  const channels = { x: 'time', y: 'centre', stroke: colour, strokeWidth: 2 };
  return path.length === 1 ? dot(path, channels) : line(path, channels);
}

/** Shows what each path says at the time under the pointer. */
export function readout(
  { series }: TimeFrame,
  paths: readonly { label: string; points: readonly FanPoint[] }[],
): Markish {
  const title = ({ time }: FanPoint): string => {
    const states = paths.flatMap(({ label, points }) =>
      points
        .filter((point) => point.time === time)
        .map((point) => describeInterval({ ...point, name: label || point.name })),
    );
    const seen = series.observed.filter((point) => point.time === time).slice(0, 4);
    const observed = seen.map(({ node, value }) => `Observed (${node}): ${formatNumber(value, 4)}`);
    return [`${series.timeLabel} ${formatTick(time)}`, ...states, ...observed].join('\n');
  };
  return tip(paths[0].points, pointerX({ x: 'time', y: 'centre', title, fill: PAPER, stroke: MUTED, lineWidth: 30 }));
}

export function timeFigure(
  frame: TimeFrame,
  heading: Pick<PlotFigure, 'kind' | 'title' | 'wide'>,
  legend: readonly LegendEntry[],
  layers: () => { readonly under: Markish[]; readonly over: Markish[] },
): PlotFigure {
  const { series, goals, log, domain } = frame;
  const draw = (width: number): SVGSVGElement => {
    const { under, over } = layers();
    const whole = series.points.every(({ time }) => Number.isInteger(time));
    const r = series.observed.length > width / 6 ? 1.4 : 2.8;
    return chart({
      width,
      height: Math.round(Math.max(220, Math.min(340, 0.48 * width))),
      x: { label: series.timeLabel, domain: timeRange(series), whole, inset: 8 },
      y: { label: series.label, domain, log, insetTop: 8, insetBottom: 4 },
      marks: [
        ...under,
        ruleY(goals, { stroke: INK, strokeWidth: 1, strokeDasharray: DASHED }),
        dot(series.observed, { x: 'time', y: onAxis(frame, 'value'), r, fill: INK }),
        ...over,
      ],
    });
  };
  const observed: LegendEntry[] =
    series.observed.length > 0
      ? [{ label: `Observed ${series.observedLabel ?? ''}`.trim(), colour: INK, mark: 'dot' }]
      : [];
  const thresholds: LegendEntry[] =
    goals.length > 0
      ? [
          {
            label: `Goal at ${formatList(goals.toSorted((a, b) => a - b).map(formatTick))}`,
            colour: INK,
            mark: 'dashed',
          },
        ]
      : [];
  const caption = [
    frame.cut && 'The 95% band runs off this scale.',
    log &&
      series.observed.some(({ value }) => value <= 0) &&
      'Observations of zero or less sit at the foot of the axis.',
  ].filter(Boolean);
  return { ...heading, legend: [...observed, ...legend, ...thresholds], caption: caption.join(' ') || undefined, draw };
}
