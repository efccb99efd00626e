// Draws marks with the axes, margins and type that all plots share.
import { plot, type Markish, type PlotOptions, type ScaleOptions } from '@observablehq/plot';
import { formatLinearTick, formatTick, linearTicks, logTicks, wholeTicks } from '../plot-data/ticks';
import { FONT_FAMILY, FONT_SIZE, shortened, textWidth } from './text';

export const HEIGHT = 190;
export const DASHED = '4 3';
/** The channels of a `Point`. */
export const XY = { x: 'x', y: 'y' } as const;

export interface Axis extends ScaleOptions {
  /** Set, with a domain, for a log axis. */
  readonly log?: boolean;
  /** Set, with a domain, to put ticks on whole numbers only. */
  readonly whole?: boolean;
}

export interface ChartOptions extends Omit<PlotOptions, 'x' | 'y'> {
  readonly width: number;
  readonly x: Axis;
  readonly y: Axis;
  readonly marks: Markish[];
}

const USUAL_LEFT_MARGIN = 56;
const ROOM_FOR_LABEL = 28;

/** `room` is the length that the axis' label may take. */
function scaleOf({ log, whole, ...given }: Axis, mostTicks: number, room: number): ScaleOptions {
  const ending = log ? ' (log scale)' : '';
  const axis = { ...given, label: given.label && shortened(given.label, room - textWidth(ending)) + ending };
  const common: ScaleOptions = { labelAnchor: 'center', labelArrow: 'none', tickSize: 4 };
  if (axis.type === 'band' || axis.type === 'point') return { ...common, ...axis };
  const [from, to] = [...((axis.domain ?? []) as Iterable<number>)];
  if (log) return { ...common, type: 'log', ticks: logTicks(from, to, mostTicks), tickFormat: formatTick, ...axis };
  const ticks = axis.domain ? (whole ? wholeTicks : linearTicks)(from, to, mostTicks) : Math.max(2, mostTicks - 2);
  return { ...common, type: 'linear', ticks, tickFormat: formatLinearTick, ...axis };
}

function widestTick(svg: Element, axis: 'x' | 'y'): number {
  const labels = svg.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`);
  return Math.max(0, ...Array.from(labels, (label) => textWidth(label.textContent)));
}

export function chart(options: ChartOptions): SVGSVGElement {
  const height = options.height ?? HEIGHT;
  const draw = (marginLeft: number, marginRight: number, tickSpacing: number): SVGSVGElement => {
    const across = options.width - (options.marginLeft ?? marginLeft);
    return plot({
      className: 'chart',
      marginTop: 8,
      marginBottom: 36,
      marginLeft,
      marginRight,
      ...options,
      height,
      x: scaleOf(options.x, Math.max(2, 1 + Math.floor(across / tickSpacing)), across),
      y: scaleOf({ grid: true, ...options.y }, 2 + Math.max(2, Math.floor(height / 48)), height - 20),
    }) as SVGSVGElement;
  };

  // The room that tick labels need is known only once they have been made.
  let svg = draw(USUAL_LEFT_MARGIN, 16, 64);
  const [left, widest] = [widestTick(svg, 'y') + ROOM_FOR_LABEL, widestTick(svg, 'x')];
  if (left > USUAL_LEFT_MARGIN || widest > 32) {
    svg = draw(Math.max(left, USUAL_LEFT_MARGIN), Math.max(16, widest / 2), Math.max(64, 2 * widest));
  }
  // The content security policy forbids inline styles, so the stylesheet has these rules.
  svg.querySelector('style')?.remove();
  svg.setAttribute('font-family', FONT_FAMILY);
  svg.setAttribute('font-size', String(FONT_SIZE));
  return svg;
}
