// Puts a plot together with its legend, and for export its title, in one picture.
import { svgEl } from '../dom';
import { DASHED } from './chart';
import { INK, PAPER } from './colours';
import type { PlotFigure, LegendEntry } from './figure';
import { FONT_FAMILY, FONT_SIZE, textWidth } from './text';

const LINE = 17;
const SWATCH = 16;
const TITLE_HEIGHT = 24;

export function picture(width: number, height: number, ...parts: readonly SVGElement[]): SVGSVGElement {
  const type = { 'font-family': FONT_FAMILY, 'font-size': FONT_SIZE, fill: INK };
  return svgEl('svg', { width, height, viewBox: `0 0 ${width} ${height}`, ...type }, parts);
}

export function placed(part: SVGElement, x: number, y: number): SVGGElement {
  // A nested svg would clip its tooltips and the ends of its labels.
  part.setAttribute('overflow', 'visible');
  return svgEl('g', { transform: `translate(${x},${y})` }, part);
}

export function sizeOf(svg: SVGSVGElement): { readonly width: number; readonly height: number } {
  return { width: Number(svg.getAttribute('width')), height: Number(svg.getAttribute('height')) };
}

function swatch({ mark, colour, opacity }: LegendEntry): SVGElement | undefined {
  if (mark === 'none') return undefined;
  if (mark === 'band') return svgEl('rect', { y: -5, width: SWATCH, height: 10, fill: colour, opacity });
  if (mark === 'dot') return svgEl('circle', { cx: SWATCH - 4, r: 3.2, fill: colour, opacity });
  if (mark === 'ring')
    return svgEl('circle', { cx: SWATCH - 4, r: 3.2, fill: PAPER, stroke: colour, 'stroke-width': 1.5 });
  const dashes = mark === 'dashed' ? DASHED : undefined;
  return svgEl('line', { x2: SWATCH, stroke: colour, 'stroke-width': 2, 'stroke-dasharray': dashes, opacity });
}

function legendOf(entries: readonly LegendEntry[], width: number): { legend: SVGGElement; height: number } {
  let [x, y] = [0, LINE / 2];
  const items = entries.map((entry) => {
    const indent = entry.mark === 'none' ? 0 : SWATCH + 5;
    const room = indent + textWidth(entry.label);
    if (x > 0 && x + room > width) [x, y] = [0, y + LINE];
    const label = svgEl('text', { x: indent, dy: '0.35em' }, entry.label);
    const item = svgEl('g', { transform: `translate(${x},${y})` }, swatch(entry), label);
    x += room + 12;
    return item;
  });
  return { legend: svgEl('g', { 'aria-label': 'legend' }, items), height: entries.length > 0 ? y + LINE / 2 + 2 : 0 };
}

export function drawFigure(figure: PlotFigure, width: number, withTitle: boolean = false): SVGSVGElement {
  const body = figure.draw(width);
  const size = sizeOf(body);
  const fullWidth = Math.max(width, size.width);
  const { legend, height } = legendOf(figure.legend ?? [], fullWidth);
  const top = withTitle ? TITLE_HEIGHT : 0;
  const svg = picture(
    fullWidth,
    top + height + size.height,
    placed(legend, 0, top),
    placed(body, (fullWidth - size.width) / 2, top + height),
  );
  if (withTitle) svg.prepend(svgEl('text', { y: 14, 'font-size': 13, 'font-weight': 600 }, figure.title));
  svg.setAttribute('role', svg.querySelector('[tabindex]') ? 'group' : 'img');
  svg.setAttribute('aria-label', figure.title);
  return svg;
}
