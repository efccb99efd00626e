// A node's distribution, with its prior where that is known.
import { areaY, dot, line, ruleX, ruleY, type Markish } from '@observablehq/plot';
import type { PriorDensity, Result } from '../../../sampler/result/result';
import { lookUp } from '../by-name';
import { drawsLabel, largestClones } from '../format/labels';
import { drawAt, needsLogScale, pooled, sortedFinite, type NodeDraws, type Point } from '../plot-data/chains';
import { densityCurve, probabilityMasses } from '../plot-data/density';
import { extent } from '../plot-data/ticks';
import { chart, DASHED, XY } from './chart';
import { CONTRAST, MAIN, MUTED } from './colours';
import type { LegendEntry, PlotFigure } from './figure';

function priorPoints(prior: PriorDensity | undefined): Point[] {
  return prior?.x.map((x, i) => ({ x, y: prior.density[i] })) ?? [];
}

function massChart(name: string, masses: readonly Point[], prior: readonly Point[], width: number): SVGSVGElement {
  const [from, to] = [masses[0].x - 1, masses[masses.length - 1].x + 1];
  const shownPrior = prior.filter(({ x }) => Number.isInteger(x) && x >= from && x <= to);
  return chart({
    width,
    x: { label: name, domain: [from, to], whole: Number.isInteger(from) },
    y: { label: 'Probability', zero: true, nice: true },
    marks: [
      ruleX(masses, { ...XY, stroke: MAIN, strokeWidth: Math.min(18, (0.55 * width) / (to - from)) }),
      dot(shownPrior, { ...XY, stroke: CONTRAST }),
      ruleY([0], { stroke: MUTED }),
    ],
  });
}

function curveChart(
  name: string,
  sorted: Float64Array,
  prior: readonly Point[],
  banded: boolean,
  width: number,
): SVGSVGElement {
  const log = needsLogScale(sorted);
  const curve = log
    ? densityCurve(sorted.map(Math.log10)).map(({ x, y }) => ({ x: 10 ** x, y }))
    : densityCurve(sorted);
  const shownPrior = log ? prior.filter(({ x }) => x > 0).map(({ x, y }) => ({ x, y: y * x * Math.LN10 })) : prior;
  const central = curve.filter(({ x }) => x >= drawAt(sorted, 0.025) && x <= drawAt(sorted, 0.975));
  const domain = extent(curve.map(({ x }) => x));
  const peakOf = (points: readonly Point[]): number => Math.max(0, ...points.map(({ y }) => y));
  // A prior may be infinite at a bound, so it is cut off well above the posterior.
  const priorPeak = peakOf(shownPrior.filter(({ x }) => x >= domain[0] && x <= domain[1]));
  const top = 1.05 * Math.max(peakOf(curve), Math.min(priorPeak, 1.5 * peakOf(curve)));
  const marks: Markish[] = [
    areaY(banded ? central : curve, { ...XY, fill: MAIN, fillOpacity: 0.25 }),
    ruleY([0], { stroke: MUTED }),
    line(curve, { ...XY, stroke: MAIN }),
    line(shownPrior, { ...XY, stroke: CONTRAST, strokeDasharray: DASHED, clip: true }),
  ];
  const y = { label: log ? 'Density of its log₁₀' : 'Density', domain: [0, top] };
  return chart({ width, x: { label: name, domain, log }, y, marks });
}

export function densityFigure(node: NodeDraws, result: Result): PlotFigure {
  const prior = lookUp(result.priors, node.name);
  const sorted = sortedFinite(pooled(node));
  const masses = probabilityMasses(sorted);
  const legend: LegendEntry[] = [{ label: drawsLabel(result), colour: MAIN, mark: masses ? 'band' : 'line' }];
  // The central 95% of cloned draws would pass for an interval, and is far too narrow.
  const banded = largestClones(result) === 1;
  if (banded && !masses) legend.push({ label: 'Central 95%', colour: MAIN, mark: 'band', opacity: 0.25 });
  if (prior) legend.push({ label: 'Prior', colour: CONTRAST, mark: masses ? 'ring' : 'dashed' });
  const draw = (width: number): SVGSVGElement => {
    if (sorted.length === 0) throw new Error(`${node.name} has no finite draws.`);
    return masses
      ? massChart(node.name, masses, priorPoints(prior), width)
      : curveChart(node.name, sorted, priorPoints(prior), banded, width);
  };
  return { kind: 'density', title: `Density of ${node.name}`, caption: prior && `Prior: ${prior.label}`, legend, draw };
}
