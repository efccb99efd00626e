// A node's profile likelihood, with the interval that it gives.
import { dot, line, ruleX, ruleY } from '@observablehq/plot';
import type { Profile } from '../../../sampler/result/result';
import { isFiniteNumber } from '../format/number';
import { extent } from '../plot-data/ticks';
import { chart, DASHED } from './chart';
import { CONTRAST, MAIN, MUTED } from './colours';
import type { LegendEntry, PlotFigure } from './figure';

const LEGEND: readonly LegendEntry[] = [
  { label: 'Profile', colour: MAIN, mark: 'line' },
  { label: '95% cutoff', colour: MUTED, mark: 'dashed' },
  { label: 'Limits', colour: CONTRAST, mark: 'line' },
];

export function profileFigure(name: string, profile: Profile): PlotFigure {
  const { points, cutoff, maximum } = profile;
  // A fixed depth, so that a flat profile looks flat and a steep end does not hide the top.
  const drop = maximum - cutoff;
  const floor = cutoff - drop;
  const limits = [profile.lower, profile.upper].filter(isFiniteNumber);
  const draw = (width: number): SVGSVGElement =>
    chart({
      width,
      x: { label: name, domain: extent([...points.map(({ value }) => value), ...limits]), inset: 6 },
      y: { label: 'Log-likelihood', domain: [floor, maximum + drop / 8] },
      marks: [
        ruleY([cutoff], { stroke: MUTED, strokeDasharray: DASHED }),
        ruleX(limits, { y1: floor, y2: cutoff, stroke: CONTRAST, strokeWidth: 1.5 }),
        line(points, { x: 'value', y: 'logLik', stroke: MAIN, curve: 'monotone-x', clip: true }),
        dot([profile], { x: 'estimate', y: 'maximum', r: 3.5, fill: MAIN }),
      ],
    });
  return { kind: 'profile', title: `Profile likelihood of ${name}`, caption: profile.note, legend: LEGEND, draw };
}
