// A statistic of the data against the same statistic of data simulated from the fit.
import { dot, line, rectY, ruleX, ruleY } from '@observablehq/plot';
import type { PredictiveCheck } from '../../../sampler/result/result';
import { formatProbability } from '../format/number';
import { needsLogScale, sortedFinite } from '../plot-data/chains';
import { histogram } from '../plot-data/histogram';
import { extent } from '../plot-data/ticks';
import { chart, DASHED, XY } from './chart';
import { CONTRAST, MAIN, MUTED } from './colours';
import type { LegendEntry, PlotFigure } from './figure';

const OPACITY = 0.55;

function againstOneValue({ label, observed, replicated }: PredictiveCheck, width: number): SVGSVGElement {
  return chart({
    width,
    x: { label, inset: 8 },
    y: { label: 'Simulated data sets', zero: true, nice: true },
    marks: [
      rectY(histogram(replicated), {
        x1: 'from',
        x2: 'to',
        y: 'count',
        fill: MAIN,
        fillOpacity: OPACITY,
        insetRight: 0.5,
      }),
      ruleY([0], { stroke: MUTED }),
      ruleX(observed.slice(0, 1), { stroke: CONTRAST, strokeWidth: 2 }),
    ],
  });
}

function drawByDraw({ observed, replicated }: PredictiveCheck, width: number): SVGSVGElement {
  const sorted = sortedFinite(Float64Array.from([...observed, ...replicated]));
  const axis = { domain: extent(sorted), log: needsLogScale(sorted), inset: 4 };
  return chart({
    width,
    x: { label: 'Real data', ...axis },
    y: { label: 'Simulated data', ...axis },
    marks: [
      dot(
        observed.map((x, i) => ({ x, y: replicated[i] })),
        { ...XY, r: 1.8, fill: MAIN, fillOpacity: OPACITY },
      ),
      line(
        axis.domain.map((end) => ({ x: end, y: end })),
        { ...XY, stroke: CONTRAST, strokeDasharray: DASHED },
      ),
    ],
  });
}

export function predictiveCheckFigure(variable: string, check: PredictiveCheck): PlotFigure {
  const fixed = check.observed.every((value) => value === check.observed[0]);
  const legend: LegendEntry[] = [
    { label: fixed ? 'Simulated' : 'One draw', colour: MAIN, mark: fixed ? 'band' : 'dot', opacity: OPACITY },
    { label: fixed ? 'Real data' : 'Equal', colour: CONTRAST, mark: fixed ? 'line' : 'dashed' },
  ];
  const pValue = formatProbability(check.pValue).replace(/^[<>]?/, (sign) => `p ${sign || '='} `);
  return {
    kind: 'predictive-check',
    title: `${variable}: ${check.label.toLowerCase()}`,
    legend: [...legend, { label: pValue, colour: MUTED, mark: 'none' }],
    draw: (width) => (fixed ? againstOneValue : drawByDraw)(check, width),
  };
}
