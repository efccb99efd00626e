// Makes a figure into a file that stands alone: dark on white in any theme, with its title and legend.
import { el, svgEl } from '../dom';
import { drawFigure, picture, placed, sizeOf } from './compose';
import type { PlotFigure } from './figure';

const BORDER = 12;
/** About 300 dots an inch at the size of the SVG. */
const PNG_SCALE = 3;
const LONGEST_PNG_SIDE = 8000;

/** Other programs know no CSS variables, so each is replaced by its value on paper. */
function resolveColours(svg: SVGSVGElement): void {
  const paper = document.body.appendChild(el('div', { class: 'paper', hidden: true }));
  const style = getComputedStyle(paper);
  for (const element of [svg, ...svg.querySelectorAll('*')]) {
    for (const attribute of ['fill', 'stroke']) {
      const value = element.getAttribute(attribute) ?? '';
      const variable = value === 'currentColor' ? '--plot-ink' : /^var\((.*)\)$/.exec(value)?.[1];
      if (variable) element.setAttribute(attribute, style.getPropertyValue(variable).trim());
    }
  }
  paper.remove();
}

function standalone(figure: PlotFigure): SVGSVGElement {
  const drawn = drawFigure(figure, figure.wide ? 680 : 440, true);
  const size = sizeOf(drawn);
  const [width, height] = [size.width + 2 * BORDER, size.height + 2 * BORDER];
  const svg = picture(width, height, svgEl('rect', { width, height, fill: '#fff' }), placed(drawn, BORDER, BORDER));
  resolveColours(svg);
  return svg;
}

export function figureAsSvg(figure: PlotFigure): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(standalone(figure))}\n`;
}

/** In base64. */
export async function figureAsPng(figure: PlotFigure): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(figureAsSvg(figure))}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_PNG_SIDE / Math.max(image.width, image.height));
  const canvas = el('canvas', { width: Math.round(image.width * scale), height: Math.round(image.height * scale) });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').split(',')[1];
}
