// How quickly each chain forgets where it was.
import { line, ruleY } from '@observablehq/plot';
import { autocorrelations } from '../plot-data/autocorrelation';
import type { NodeDraws } from '../plot-data/chains';
import { extent } from '../plot-data/ticks';
import { chart } from './chart';
import { chainLegend, MUTED, seriesColour } from './colours';
import type { PlotFigure } from './figure';

export function autocorrelationFigure(node: NodeDraws): PlotFigure {
  const draw = (width: number): SVGSVGElement => {
    const curves = node.chains.map((chain) => autocorrelations(chain, node.stride));
    const points = curves.flat();
    return chart({
      width,
      x: { label: 'Lag in draws', domain: extent([0, 1, ...points.map(({ x }) => x)]), whole: true },
      y: { label: 'Autocorrelation', domain: extent([-0.1, 1, ...points.map(({ y }) => y)]) },
      marks: [
        ruleY([0], { stroke: MUTED }),
        ...curves.map((curve, chain) => line(curve, { x: 'x', y: 'y', stroke: seriesColour(chain) })),
      ],
    });
  };
  const legend = chainLegend(node.chains.length);
  return { kind: 'autocorrelation', title: `Autocorrelation of ${node.name}`, legend, draw };
}
