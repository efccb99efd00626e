// What the plots against the number of clones share.
import { dot, line, type Markish } from '@observablehq/plot';
import { formatNumber } from '../format/number';
import { extent, formatTick } from '../plot-data/ticks';
import { chart, DASHED, XY, type Axis } from './chart';
import { MAIN, MUTED } from './colours';
import type { LegendEntry } from './figure';

export interface ByClones {
  /** The number of clones. */
  readonly x: number;
  readonly y: number | null;
}

export const FALLING_LEGEND: readonly LegendEntry[] = [
  { label: 'This run', colour: MAIN, mark: 'dot' },
  { label: '1/K, if estimable', colour: MUTED, mark: 'dashed' },
];

export function clonesAxis(clones: readonly number[]): Axis {
  const every = Math.ceil(clones.length / 6);
  const ticks = clones.filter((_, position) => position % every === 0);
  return { label: 'Clones, K', log: true, domain: extent(clones, true), ticks, tickFormat: formatTick, inset: 12 };
}

export function joinedDots(points: readonly ByClones[]): Markish[] {
  const title = ({ x, y }: ByClones): string => `K = ${x}: ${formatNumber(y)}`;
  return [line(points, { ...XY, stroke: MAIN }), dot(points, { ...XY, r: 3.5, fill: MAIN, title })];
}

/** On log scales, where a fall like 1/K is a straight line. */
export function fallingChart(label: string, points: readonly ByClones[], width: number): SVGSVGElement {
  const positive = points.filter(({ y }) => y !== null && y > 0);
  const expected = positive.map(({ x }) => ({ x, y: ((positive[0].y ?? 0) * positive[0].x) / x }));
  return chart({
    width,
    x: clonesAxis(points.map(({ x }) => x)),
    y: {
      label,
      log: true,
      domain: extent(
        [...positive, ...expected].map(({ y }) => y),
        true,
      ),
      inset: 8,
    },
    marks: [...joinedDots(positive), line(expected, { ...XY, stroke: MUTED, strokeDasharray: DASHED })],
  });
}
