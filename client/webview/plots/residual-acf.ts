// The autocorrelation that is left in the residuals, by lag.
import { areaY, dot, ruleX, ruleY } from '@observablehq/plot';
import type { Autocorrelation, VariableChecks } from '../../../sampler/result/result';
import { chart } from './chart';
import { MAIN, MUTED } from './colours';
import type { LegendEntry, PlotFigure } from './figure';

const NOISE_OPACITY = 0.18;

const LEGEND: readonly LegendEntry[] = [
  { label: 'Mean', colour: MAIN, mark: 'dot' },
  { label: '95% interval', colour: MAIN, mark: 'line' },
  { label: 'Range of independent noise', colour: MUTED, mark: 'band', opacity: NOISE_OPACITY },
];

export function residualAcfFigure({ variable, residualAcf: lags }: VariableChecks): PlotFigure {
  const noise = lags.flatMap(({ lag, noiseBand }) =>
    [lag - 0.5, lag + 0.5].map((x) => ({ x, low: -noiseBand, high: noiseBand })),
  );
  const lagOf = ({ lag }: Autocorrelation): number => lag;
  const draw = (width: number): SVGSVGElement =>
    chart({
      width,
      x: { label: 'Lag', domain: [lags[0].lag - 0.5, Math.max(...lags.map(lagOf)) + 0.5], whole: true },
      y: { label: 'Autocorrelation', domain: [-1, 1] },
      marks: [
        areaY(noise, { x: 'x', y1: 'low', y2: 'high', fill: MUTED, fillOpacity: NOISE_OPACITY, clip: true }),
        ruleY([0], { stroke: MUTED }),
        ruleX(lags, { x: 'lag', y1: 'lower', y2: 'upper', stroke: MAIN, strokeWidth: 1.5 }),
        dot(lags, { x: 'lag', y: 'mean', r: 3, fill: MAIN }),
      ],
    });
  const caption = 'An interval clear of zero points to dependence over time that the model leaves out.';
  return {
    kind: 'residual-acf',
    title: `${variable}: residual autocorrelation`,
    caption,
    legend: LEGEND,
    wide: true,
    draw,
  };
}
