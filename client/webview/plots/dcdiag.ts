// The cloning diagnostics against the number of clones.
import { ruleY } from '@observablehq/plot';
import type { DcdiagRow } from '../../../sampler/result/result';
import { extent } from '../plot-data/ticks';
import { DIAGNOSTICS } from '../tables/cloning-tables';
import { RHAT_BAD } from '../tables/summary-tables';
import { chart, DASHED } from './chart';
import { clonesAxis, FALLING_LEGEND, fallingChart, joinedDots, type ByClones } from './clones-axis';
import { MUTED } from './colours';
import type { LegendEntry, PlotFigure } from './figure';

export function dcdiagFigures(rows: readonly DcdiagRow[]): PlotFigure[] {
  const pointsOf = (key: keyof typeof DIAGNOSTICS): ByClones[] => rows.map((row) => ({ x: row.clones, y: row[key] }));
  const figure = (key: 'msError' | 'rSquared' | 'rHat', title: string, floor: number, limit?: number): PlotFigure => {
    const limits = limit === undefined ? [] : [limit];
    const domain = extent([floor, ...limits, ...pointsOf(key).map(({ y }) => y)]);
    const legend = limits.map((value): LegendEntry => ({
      label: `Too high above ${value}`,
      colour: MUTED,
      mark: 'dashed',
    }));
    const draw = (width: number): SVGSVGElement =>
      chart({
        width,
        x: clonesAxis(rows.map(({ clones }) => clones)),
        y: { label: DIAGNOSTICS[key].label, domain, inset: 8 },
        marks: [ruleY(limits, { stroke: MUTED, strokeDasharray: DASHED }), ...joinedDots(pointsOf(key))],
      });
    return { kind: 'dcdiag', title, caption: DIAGNOSTICS[key].help, legend: [FALLING_LEGEND[0], ...legend], draw };
  };
  return [
    {
      kind: 'dcdiag',
      title: 'Largest variance',
      caption: DIAGNOSTICS.lambdaMax.help,
      legend: FALLING_LEGEND,
      draw: (width) => fallingChart(DIAGNOSTICS.lambdaMax.label, pointsOf('lambdaMax'), width),
    },
    figure('rHat', 'Convergence', 1, RHAT_BAD),
    figure('msError', 'Normality: squared error', 0),
    figure('rSquared', 'Normality: correlation', 0),
  ];
}
