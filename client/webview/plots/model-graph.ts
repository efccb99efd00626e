// The model as a directed graph, with a plate for each loop.
import type { ModelPicture } from '../../../sampler/result/result';
import { svgEl } from '../dom';
import type { Point } from '../plot-data/chains';
import { layOutDiagram, type Box, type DiagramLayout, type Size } from '../plot-data/diagram-layout';
import { modelDiagram, type DiagramNode, type DiagramOptions } from '../plot-data/model-diagram';
import { DASHED } from './chart';
import { CONTRAST, INK, MAIN, MUTED, PAPER, seriesColour } from './colours';
import { picture } from './compose';
import type { LegendEntry, PlotFigure } from './figure';
import { textWidth } from './text';

const NAME_SIZE = 12;
const SMALL_SIZE = 10;
const TINT = 0.22;
const SMALLEST_ZOOM = 0.7;

const ROLES: Readonly<Record<DiagramNode['role'], { readonly label: string; readonly colour: string }>> = {
  parameter: { label: 'Parameter', colour: MAIN },
  latent: { label: 'Latent', colour: seriesColour(2) },
  data: { label: 'Observed', colour: CONTRAST },
  derived: { label: 'Derived', colour: MUTED },
  input: { label: 'Covariate or constant', colour: MUTED },
};

function sizeOf({ name, distribution }: DiagramNode): Size {
  const width =
    Math.max(textWidth(name, NAME_SIZE), textWidth(distribution ?? '', SMALL_SIZE)) + (distribution ? 26 : 18);
  return { width, height: distribution ? 36 : 24 };
}

function rectangle({ x, y, width, height }: Box, attributes: Record<string, string | number | undefined>): SVGElement {
  return svgEl('rect', { x: x - width / 2, y: y - height / 2, width, height, ...attributes });
}

function arrow(points: readonly Point[]): SVGElement {
  const [end, before] = [points[points.length - 1], points[points.length - 2]];
  const bends = points.slice(1, -1).map(({ x, y }, i) => {
    const next = points[i + 2];
    return `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  const angle = (Math.atan2(end.y - before.y, end.x - before.x) * 180) / Math.PI;
  return svgEl(
    'g',
    {},
    svgEl('path', {
      d: `M${points[0].x},${points[0].y}${bends.join('')}L${end.x},${end.y}`,
      fill: 'none',
      stroke: MUTED,
    }),
    svgEl('path', { d: 'M0,0L-6,-3L-6,3Z', fill: MUTED, transform: `translate(${end.x},${end.y}) rotate(${angle})` }),
  );
}

/** For a node that depends on its own other elements, as a state does on its past. */
function loop({ x, y, width }: Box): SVGElement {
  const side = x + width / 2;
  const corners = [
    [-3, -9],
    [13, -13],
    [13, 13],
    [-2, 8],
  ];
  return arrow(corners.map(([dx, dy]) => ({ x: side + dx, y: y + dy })));
}

function nodeShape(box: DiagramLayout['nodes'][number], linked: boolean): SVGElement {
  const { node, x, y } = box;
  const { colour, label } = ROLES[node.role];
  const rx = node.distribution ? box.height / 2 : node.role === 'input' ? 0 : 4;
  const outline = {
    rx,
    fill: colour,
    'fill-opacity': node.role === 'derived' ? 0 : TINT,
    stroke: node.role === 'input' ? undefined : colour,
    'stroke-dasharray': node.role === 'derived' ? DASHED : undefined,
  };
  const line = node.statements[0]?.line;
  const link =
    line === undefined || !linked ? {} : { 'data-line': line, 'data-focus': node.name, tabindex: 0, role: 'link' };
  return svgEl(
    'g',
    { ...link, 'data-node': node.name, 'aria-label': `${node.name}, ${label.toLowerCase()}`, 'text-anchor': 'middle' },
    svgEl('title', {}, node.statements.map(({ text }) => text).join('\n') || label),
    rectangle(box, { rx, fill: PAPER }),
    rectangle(box, outline),
    svgEl('text', { x, y: node.distribution ? y - 1 : y + 4, 'font-size': NAME_SIZE, fill: INK }, node.name),
    node.distribution &&
      svgEl('text', { x, y: y + 11, 'font-size': SMALL_SIZE, fill: INK, opacity: 0.8 }, node.distribution),
  );
}

function plateLabel({ x, y, width, height, label }: DiagramLayout['plates'][number]): SVGElement {
  const halo = { stroke: PAPER, 'stroke-width': 3, 'paint-order': 'stroke' };
  return svgEl(
    'text',
    { x: x + width / 2 - 5, y: y + height / 2 - 5, 'text-anchor': 'end', 'font-size': SMALL_SIZE, fill: INK, ...halo },
    label,
  );
}

export function modelGraphFigure(
  model: ModelPicture,
  options: DiagramOptions & { readonly linked: boolean },
): PlotFigure {
  const diagram = modelDiagram(model, options);
  const draw = (room: number): SVGSVGElement => {
    const { width, height, nodes, plates, arrows } = layOutDiagram(diagram, sizeOf);
    const svg = picture(
      width,
      height,
      ...plates.map((plate) =>
        rectangle(plate, { rx: 6, fill: MUTED, 'fill-opacity': 0.06, stroke: MUTED, 'stroke-opacity': 0.6 }),
      ),
      ...arrows.map(arrow),
      ...nodes.filter(({ node }) => node.parents.includes(node.name)).map(loop),
      ...plates.map(plateLabel),
      ...nodes.map((box) => nodeShape(box, options.linked)),
    );
    const zoom = Math.max(SMALLEST_ZOOM, Math.min(1.15, room / width));
    svg.setAttribute('width', String(Math.floor(width * zoom)));
    svg.setAttribute('height', String(Math.ceil(height * zoom)));
    return svg;
  };
  const legend = Object.entries(ROLES)
    .filter(([role]) => diagram.nodes.some((node) => node.role === role))
    .map(([role, entry]): LegendEntry => ({
      ...entry,
      mark: role === 'derived' ? 'dashed' : 'band',
      opacity: role === 'input' ? TINT : 0.8,
    }));
  const caption =
    'Arrows run from each variable to those that depend on it. A box is a loop. Where arrows come full circle, later elements depend on earlier ones.';
  return { kind: 'graph', title: 'The model as a graph', caption, legend, wide: true, draw };
}
