// Rank histograms of the chains, one over another.
import { line, ruleY } from '@observablehq/plot';
import type { NodeDraws } from '../plot-data/chains';
import { RANK_BINS, rankShares } from '../plot-data/ranks';
import { chart, DASHED } from './chart';
import { chainLegend, INK, seriesColour } from './colours';
import type { PlotFigure, LegendEntry } from './figure';

const EVEN_SHARE = 100 / RANK_BINS;

export function rankFigure(node: NodeDraws): PlotFigure {
  const draw = (width: number): SVGSVGElement => {
    const percents = rankShares(node).map((shares) => shares.map((share) => 100 * share));
    const steps = percents.map((heights, chain) =>
      line([...heights, heights[RANK_BINS - 1]], {
        x: (_: number, bin: number) => bin * EVEN_SHARE,
        y: (height: number) => height,
        curve: 'step-after',
        stroke: seriesColour(chain),
      }),
    );
    return chart({
      width,
      x: { label: 'Rank among all draws (%)', domain: [0, 100] },
      y: { label: 'Draws of the chain (%)', domain: [0, Math.max(2 * EVEN_SHARE, ...percents.flat())] },
      marks: [...steps, ruleY([EVEN_SHARE], { stroke: INK, strokeDasharray: DASHED })],
    });
  };
  const legend: LegendEntry[] = [...chainLegend(node.chains.length), { label: 'Even', colour: INK, mark: 'dashed' }];
  return { kind: 'rank', title: `Ranks of ${node.name}`, legend, draw };
}
