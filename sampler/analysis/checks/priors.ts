// The prior of each monitored parameter, or of a monotone function of one, to set against its posterior.
import type { ExprId, Graph } from '../../../language/graph/graph';
import { isScalarDistribution, SCALAR_DISTRIBUTIONS } from '../../../language/numerics/scalar-distributions';
import { logProbabilityBetween } from '../../../language/numerics/truncation';
import type { ByName, PriorDensity } from '../../result/result';
import { evenlySpaced, quantileOfSorted } from '../../statistics/moments';
import type { Sample } from '../fitting/sample';
import { constantOf, counterpart, type Element } from '../model/elements';
import { oneInputFunction } from '../model/one-input';
import type { Subject } from '../model/subject';
import { rounded } from '../wording';

const MOST_NODES = 100;
const POINTS = 48;
const DRAWS = 2000;
const BINS = 20;

interface Prior {
  readonly label: string;
  readonly lower: number;
  readonly upper: number;
  readonly density: (x: number) => number;
  readonly between: (from: number, to: number) => number;
}

export function reportPriors(subject: Subject, monitored: readonly Element[], sample: Sample): ByName<PriorDensity> {
  const { graph, parameterElements, settings } = subject;
  const parameters = new Map(parameterElements.map((element): [ExprId, Element] => [element.expr, element]));
  const entries = monitored.slice(0, MOST_NODES).flatMap((element): [string, PriorDensity][] => {
    const expr = counterpart(element, graph)?.expr;
    const map = expr === undefined ? undefined : oneInputFunction(graph, expr);
    const parameter = map && parameters.get(map.input);
    const prior = parameter && priorOf(graph, parameter.expr);
    const draws = prior && sample.find(parameter);
    if (!draws) return [];
    const sorted = evenlySpaced(draws, DRAWS).slice().sort();
    const curve = curveOf(prior, map.at, sorted);
    const label = expr === map.input ? prior.label : `implied by ${parameter.name} ~ ${prior.label}`;
    return curve
      ? [[element.name, { label, ...curve, ...(!settings.cloning && { overlap: overlapOf(prior, sorted) }) }]]
      : [];
  });
  return Object.fromEntries(entries);
}

/** Of a continuous scalar whose arguments and bounds are all known. */
function priorOf(graph: Graph, unknown: ExprId): Prior | undefined {
  const expr = graph.expressions[unknown];
  if (expr.kind !== 'unknown') return undefined;
  const { distribution: name, args, bounds } = graph.nodes[expr.node];
  if (!isScalarDistribution(name) || name === 'dflat' || SCALAR_DISTRIBUTIONS[name].discrete) return undefined;
  const family = SCALAR_DISTRIBUTIONS[name];
  const known = (id: ExprId | undefined, absent: number): number =>
    id === undefined ? absent : (constantOf(graph, id) ?? NaN);
  const params = args.map(({ elements }): number => known(elements[0], NaN));
  const [least, most] = family.support(params);
  const [lower, upper] = [Math.max(least, known(bounds?.lower, least)), Math.min(most, known(bounds?.upper, most))];
  if (!family.valid(params) || !(lower < upper)) return undefined;
  const logMass = logProbabilityBetween(name, params, lower, upper);
  const limits = [lower, upper].map((limit): string => (Number.isFinite(limit) ? rounded(limit, 4) : ''));
  return {
    label: `${name}(${params.map((value): string => rounded(value, 4)).join(', ')})${bounds ? ` T(${limits})` : ''}`,
    ...{ lower, upper },
    density: (x): number => Math.exp(family.logDensity(x, params) - logMass),
    between: (from, to): number => Math.exp(logProbabilityBetween(name, params, from, to) - logMass) || 0,
  };
}

/** Undefined unless `map` is monotone over the range of the draws. */
function curveOf(
  prior: Prior,
  map: (x: number) => number,
  sorted: Float64Array,
): Pick<PriorDensity, 'x' | 'density'> | undefined {
  const grid = gridOf(prior, sorted);
  const [x, density, slopes]: number[][] = [[], [], []];
  for (const [i, at] of grid.entries()) {
    const step = 1e-3 * Math.min(at - (grid[i - 1] ?? prior.lower), (grid[i + 1] ?? prior.upper) - at);
    slopes.push((map(at + step) - map(at - step)) / (2 * step));
    x.push(map(at));
    density.push(prior.density(at) / Math.abs(slopes[i]));
  }
  if (
    grid.length < 2 ||
    !slopes.every((slope, i): boolean => slope * slopes[0] > 0 && Number.isFinite(x[i] + density[i]))
  )
    return undefined;
  return slopes[0] > 0 ? { x, density } : { x: x.reverse(), density: density.reverse() };
}

/** Evenly spaced over the draws and a little beyond, and also at their quantiles if long tails make that too coarse. */
function gridOf({ lower, upper }: Prior, sorted: Float64Array): number[] {
  const margin = (sorted[sorted.length - 1] - sorted[0]) / 4;
  const from = Math.max(lower, sorted[0] - margin);
  const width = (Math.min(upper, sorted[sorted.length - 1] + margin) - from) / POINTS;
  const shares = Array.from({ length: POINTS }, (_, i): number => (i + 0.5) / POINTS);
  const even = shares.map((share): number => from + share * POINTS * width);
  if (quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25) > 3 * width) return even;
  const quantiles = shares.map((share): number => quantileOfSorted(sorted, share));
  return [...new Set([...even, ...quantiles])]
    .filter((at): boolean => lower < at && at < upper)
    .sort((a, b): number => a - b);
}

/** Over bins that each hold the same share of the posterior. A monotone function leaves it unchanged. */
function overlapOf(prior: Prior, sorted: Float64Array): number {
  let shared = 0;
  for (let bin = 0; bin < BINS; bin++) {
    shared += Math.min(
      1 / BINS,
      prior.between(quantileOfSorted(sorted, bin / BINS), quantileOfSorted(sorted, (bin + 1) / BINS)),
    );
  }
  return shared;
}
