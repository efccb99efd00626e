// Each node's centre and intervals, by the method that suits the run.
import type { ByName, Distribution, Figure, Result } from '../../../sampler/result/result';
import { lookUp } from '../by-name';
import { largestClones } from '../format/labels';
import { extent } from './ticks';

export interface NodeInterval {
  readonly name: string;
  readonly centre: Figure;
  /** The 95% interval. */
  readonly lower: Figure;
  readonly upper: Figure;
  /** The 50% interval, where there is one. */
  readonly innerLower: Figure;
  readonly innerUpper: Figure;
  /** The SD or the standard error. */
  readonly spread: Figure;
}

export function quantileInterval(name: string, draws: Distribution): NodeInterval {
  const { q50: centre, q25: innerLower, q75: innerUpper, sd: spread } = draws;
  return { name, centre, lower: draws['q2.5'], upper: draws['q97.5'], innerLower, innerUpper, spread };
}

export function quantileIntervals(nodes: ByName<Distribution> | undefined): NodeInterval[] {
  return Object.entries(nodes ?? {}).map(([name, draws]) => quantileInterval(name, draws));
}

/** Cloned draws are too narrow, so a cloned run has Wald intervals, and nothing for a node that is not estimable. */
export function monitoredIntervals(result: Result): NodeInterval[] {
  const { summary, cloning } = result;
  if (!cloning) return largestClones(result) > 1 ? [] : quantileIntervals(summary);
  return Object.keys(summary).flatMap((name) => {
    const fit = lookUp(cloning.mle, name);
    if (!fit?.estimable) return [];
    const { estimate: centre, lower, upper, se: spread } = fit;
    return [{ name, centre, lower, upper, innerLower: null, innerUpper: null, spread }];
  });
}

export function intervalMeaning({ cloning }: Result): { readonly centre: string; readonly interval: string } {
  return cloning
    ? { centre: 'Estimate', interval: '95% confidence interval' }
    : { centre: 'Median', interval: '95% credible interval' };
}

/** With its space, it is no variable's name. */
export const SCALARS = 'scalar nodes';

/** The elements of each array together, and all scalars last. */
export function groupByVariable(intervals: readonly NodeInterval[]): Map<string, NodeInterval[]> {
  const groups = new Map<string, NodeInterval[]>();
  const scalars = intervals.filter(({ name }) => !name.includes('['));
  for (const interval of intervals) {
    const bracket = interval.name.indexOf('[');
    if (bracket < 0) continue;
    const variable = interval.name.slice(0, bracket);
    const group = groups.get(variable) ?? [];
    group.push(interval);
    groups.set(variable, group);
  }
  return scalars.length > 0 ? groups.set(SCALARS, scalars) : groups;
}

/** Whether one axis for all would shrink some interval to a dot. */
export function differInScale(intervals: readonly NodeInterval[]): boolean {
  const [from, to] = extent(intervals.flatMap(({ lower, upper }) => [lower, upper]));
  const widths = intervals.map(({ lower, upper }) => (upper ?? 0) - (lower ?? 0));
  return widths.some((width) => width > 0 && width < (to - from) / 30);
}

/** Each element's own index if all have just one, else nothing. */
export function vectorIndices(intervals: readonly NodeInterval[]): number[] | undefined {
  const indices = intervals.map(({ name }) => Number(/\[(\d+)\]$/.exec(name)?.[1]));
  return indices.some(Number.isNaN) ? undefined : indices;
}
