// Scatter plots of every pair of some nodes, in a lower triangle.
import { dot, frame, text } from '@observablehq/plot';
import { formatFixed } from '../format/number';
import { needsLogScale, pooled, sortedFinite, type NodeDraws } from '../plot-data/chains';
import { correlation, pairPoints, type ChainPoint } from '../plot-data/pairs';
import { extent } from '../plot-data/ticks';
import { chart, type Axis } from './chart';
import { chainLegend, INK, MUTED, PAPER, seriesColour } from './colours';
import { picture, placed } from './compose';
import type { PlotFigure } from './figure';

const LEFT = 72;
const BOTTOM = 36;
const GAP = 10;
const SMALLEST_CELL = 96;
const LARGEST_CELL = 300;

interface Dimension {
  readonly node: NodeDraws;
  readonly axis: Axis;
  /** All draws, on the scale of the axis. */
  readonly values: Float64Array;
}

function dimensionOf(node: NodeDraws): Dimension {
  const values = pooled(node);
  const log = needsLogScale(sortedFinite(values));
  const axis = { label: node.name, domain: extent(values), log, inset: 6, grid: false };
  return { node, axis, values: log ? values.map(Math.log) : values };
}

function cell(x: Dimension, y: Dimension, size: number, onLeft: boolean, atBottom: boolean): SVGSVGElement {
  const labels = [correlation(x.values, y.values)].filter(Number.isFinite).map((r) => `r = ${formatFixed(r, 2)}`);
  return chart({
    width: LEFT + size,
    height: size + BOTTOM,
    marginLeft: LEFT,
    marginRight: GAP,
    marginTop: GAP,
    x: { ...x.axis, axis: atBottom ? 'bottom' : null },
    y: { ...y.axis, axis: onLeft ? 'left' : null },
    marks: [
      frame({ stroke: MUTED, strokeOpacity: 0.5 }),
      dot(pairPoints(x.node, y.node, size < 180 ? 500 : 1200), {
        x: 'x',
        y: 'y',
        r: 1.5,
        fill: ({ chain }: ChainPoint) => seriesColour(chain),
        fillOpacity: 0.55,
      }),
      text(labels, { frameAnchor: 'top-right', dx: -4, dy: 4, fill: INK, stroke: PAPER }),
    ],
  });
}

export function pairsFigure(nodes: readonly NodeDraws[]): PlotFigure {
  const draw = (width: number): SVGSVGElement => {
    const dimensions = nodes.map(dimensionOf);
    const count = nodes.length - 1;
    const size = Math.max(SMALLEST_CELL, Math.min(LARGEST_CELL, Math.floor((width - LEFT) / count)));
    const cells = dimensions.slice(1).flatMap((y, row) =>
      dimensions.slice(0, row + 1).map((x, column) => {
        return placed(cell(x, y, size, column === 0, row === count - 1), column * size, row * size);
      }),
    );
    return picture(LEFT + count * size, BOTTOM + count * size, ...cells);
  };
  return {
    kind: 'pairs',
    title: 'Pairs',
    legend: chainLegend(nodes[0].chains.length, 'dot'),
    wide: true,
    draw,
  };
}
