// How one node's mean settles, and its variance falls, as clones are added.
import { ruleX } from '@observablehq/plot';
import type { DctableRow } from '../../../sampler/result/result';
import { extent } from '../plot-data/ticks';
import { chart } from './chart';
import { clonesAxis, FALLING_LEGEND, fallingChart, joinedDots } from './clones-axis';
import { MAIN } from './colours';
import type { PlotFigure } from './figure';

const RANGE_OPACITY = 0.4;

export function dctableFigures(name: string, rows: readonly DctableRow[]): PlotFigure[] {
  const drawMean = (width: number): SVGSVGElement =>
    chart({
      width,
      x: clonesAxis(rows.map(({ clones }) => clones)),
      y: { label: name, domain: extent(rows.flatMap((row) => [row.mean, row['q2.5'], row['q97.5']])), inset: 8 },
      marks: [
        ruleX(rows, {
          x: 'clones',
          y1: 'q2.5',
          y2: 'q97.5',
          stroke: MAIN,
          strokeWidth: 4,
          strokeOpacity: RANGE_OPACITY,
        }),
        ...joinedDots(rows.map(({ clones, mean }) => ({ x: clones, y: mean }))),
      ],
    });
  const variances = rows.map(({ clones, scaledVariance }) => ({ x: clones, y: scaledVariance }));
  return [
    {
      kind: 'dctable-mean',
      title: `Mean of ${name}`,
      legend: [
        { label: 'Mean', colour: MAIN, mark: 'dot' },
        { label: 'Central 95% of draws', colour: MAIN, mark: 'band', opacity: RANGE_OPACITY },
      ],
      draw: drawMean,
    },
    {
      kind: 'dctable-variance',
      title: `Scaled variance of ${name}`,
      legend: FALLING_LEGEND,
      draw: (width) => fallingChart('Scaled variance', variances, width),
    },
  ];
}
