// Centres and intervals of many nodes: a row each for a few, and along the index for a long vector.
import { areaY, dot, line, ruleX, ruleY, type Markish } from '@observablehq/plot';
import { formatAtScale } from '../format/number';
import { differInScale, SCALARS, vectorIndices, type NodeInterval } from '../plot-data/intervals';
import type { NodePair } from '../plot-data/run-comparison';
import { extent } from '../plot-data/ticks';
import { chart, DASHED, type ChartOptions } from './chart';
import { MAIN, MUTED, PAPER, seriesColour } from './colours';
import { picture, placed } from './compose';
import type { LegendEntry, PlotFigure } from './figure';
import { shortened, textWidth } from './text';

const MOST_ROWS = 24;
const ROW_HEIGHT = 20;
const OWN_AXIS_HEIGHT = 50;
const LEAST_ROOM = 2;

export function describeInterval({ name, centre, lower, upper, spread }: NodeInterval): string {
  const format = (value: number | null): string => formatAtScale(value, spread);
  return `${name}: ${format(centre)} (${format(lower)} to ${format(upper)})`;
}

function rangeOf(intervals: readonly NodeInterval[]): [number, number] {
  return extent(intervals.flatMap(({ lower, centre, upper }) => [lower, centre, upper]));
}

function intervalRows(
  label: string | null,
  intervals: readonly NodeInterval[],
  size: Pick<ChartOptions, 'width' | 'height' | 'marginLeft' | 'marginBottom'>,
  colourOf: (interval: NodeInterval, position: number) => string = (): string => MAIN,
): SVGSVGElement {
  const [from, to] = rangeOf(intervals);
  // An interval from end to end would pass for the axis.
  const margin = intervals.length === 1 ? (to - from) / 4 : 0;
  const domain = [from - margin, to + margin];
  const tickFormat = (name: string): string => shortened(name, size.width / 3);
  const marks: Markish[] = [
    domain[0] < 0 && domain[1] > 0 ? ruleX([0], { stroke: MUTED, strokeDasharray: DASHED }) : null,
    ruleY(intervals, { y: 'name', x1: 'lower', x2: 'upper', stroke: colourOf, strokeWidth: 1.5 }),
    ruleY(intervals, { y: 'name', x1: 'innerLower', x2: 'innerUpper', stroke: colourOf, strokeWidth: 4 }),
    dot(intervals, { y: 'name', x: 'centre', r: 3.5, fill: PAPER, stroke: colourOf, title: describeInterval }),
  ];
  return chart({
    height: 52 + ROW_HEIGHT * intervals.length,
    ...size,
    x: { label, domain, grid: true, inset: 8 },
    y: { type: 'point', label: null, domain: intervals.map(({ name }) => name), tickFormat, grid: false, tickSize: 0 },
    marks,
  });
}

function rowsOnOwnAxes(intervals: readonly NodeInterval[], width: number): SVGSVGElement {
  const marginLeft = 28 + Math.min(width / 3, Math.max(...intervals.map(({ name }) => textWidth(name))));
  const size = { width, height: OWN_AXIS_HEIGHT, marginLeft, marginBottom: 22 };
  const rows = intervals.map((interval, i) => placed(intervalRows(null, [interval], size), 0, i * OWN_AXIS_HEIGHT));
  return picture(width, intervals.length * OWN_AXIS_HEIGHT, ...rows);
}

function intervalColumns(label: string, intervals: readonly NodeInterval[], width: number): SVGSVGElement {
  const indices = vectorIndices(intervals);
  const x = (_: NodeInterval, position: number): number => indices?.[position] ?? position + 1;
  const room = (width - 80) / intervals.length;
  const outer = { x, y1: 'lower', y2: 'upper' };
  const inner = { x, y1: 'innerLower', y2: 'innerUpper' };
  const separate = (): Markish[] => [
    ruleX(intervals, { ...outer, stroke: MAIN, strokeWidth: Math.min(1.5, room / 3), strokeOpacity: 0.7 }),
    ruleX(intervals, { ...inner, stroke: MAIN, strokeWidth: Math.min(4, room / 1.5) }),
    dot(intervals, {
      x,
      y: 'centre',
      r: Math.min(2.4, room / 2),
      fill: PAPER,
      stroke: MAIN,
      strokeWidth: 1,
      title: describeInterval,
    }),
  ];
  // Lines that would touch anyway are far quicker to draw as one band.
  const merged = (): Markish[] => [
    areaY(intervals, { ...outer, curve: 'step', fill: MAIN, fillOpacity: 0.35 }),
    areaY(intervals, { ...inner, curve: 'step', fill: MAIN, fillOpacity: 0.7 }),
    line(intervals, { x, y: 'centre', curve: 'step', stroke: MAIN, strokeWidth: 0.6 }),
  ];
  const position = `Position, from ${intervals[0].name} to ${intervals[intervals.length - 1].name}`;
  return chart({
    width,
    height: 260,
    x: { label: indices ? 'Index' : position, domain: extent(intervals.map(x)), whole: true, inset: 8 },
    y: { label, domain: rangeOf(intervals), inset: 4 },
    marks: room < LEAST_ROOM ? merged() : separate(),
  });
}

export function intervalFigure(
  variable: string,
  intervals: readonly NodeInterval[],
  meaning: { readonly centre: string; readonly interval: string },
): PlotFigure {
  const legend: LegendEntry[] = [
    { label: meaning.centre, colour: MAIN, mark: 'ring' },
    { label: meaning.interval, colour: MAIN, mark: 'line' },
  ];
  if (intervals.some(({ innerLower }) => innerLower !== null)) {
    legend.push({ label: '50% interval', colour: MAIN, mark: 'band' });
  }
  const heading = { kind: 'intervals', title: `Intervals of ${variable}`, legend, wide: true };
  const label = variable === SCALARS ? 'Value' : variable;
  if (intervals.length > MOST_ROWS) return { ...heading, draw: (width) => intervalColumns(label, intervals, width) };
  if (variable === SCALARS && differInScale(intervals)) {
    return { ...heading, caption: 'Each node has its own scale.', draw: (width) => rowsOnOwnAxes(intervals, width) };
  }
  return { ...heading, draw: (width) => intervalRows(label, intervals, { width }) };
}

export function comparedIntervalFigure({ name, first, second }: Required<NodePair>): PlotFigure {
  const rows = [
    { ...first, name: 'Run A' },
    { ...second, name: 'Run B' },
  ];
  const draw = (width: number): SVGSVGElement => intervalRows(name, rows, { width }, (_, run) => seriesColour(run));
  return { kind: 'compared-intervals', title: `${name} in both runs`, draw };
}
