// Each chain's draws in the order in which they were made.
import { line } from '@observablehq/plot';
import { needsLogScale, pooled, sortedFinite, type NodeDraws } from '../plot-data/chains';
import { extent } from '../plot-data/ticks';
import { tracePoints } from '../plot-data/trace';
import { chart } from './chart';
import { chainLegend, seriesColour } from './colours';
import type { PlotFigure } from './figure';

/** Live draws are thinned by an unknown amount, so their axis has no numbers. */
export function traceFigure(node: NodeDraws, live: boolean = false): PlotFigure {
  const draw = (width: number): SVGSVGElement => {
    const sorted = sortedFinite(pooled(node));
    const marks = node.chains.map((chain, position) =>
      line(tracePoints(chain, node.stride, width), {
        x: 'x',
        y: 'y',
        stroke: seriesColour(position),
        strokeWidth: 0.8,
        strokeOpacity: 0.6,
      }),
    );
    const domain = [0, node.chains[0].length * node.stride];
    return chart({
      width,
      x: live ? { label: 'Draws so far', domain, ticks: [] } : { label: 'Draw after warm-up', domain, whole: true },
      y: { label: node.name, domain: extent(sorted), log: needsLogScale(sorted), inset: 4 },
      marks,
    });
  };
  return {
    kind: live ? 'live-trace' : 'trace',
    title: `Trace of ${node.name}`,
    legend: chainLegend(node.chains.length),
    draw,
  };
}
