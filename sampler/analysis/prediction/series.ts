// Lays a path out on the data's time axis, beside what was observed of it.
import type { Graph } from '../../../language/graph/graph';
import type { Distribution, Series, SeriesPoint } from '../../result/result';
import { counterpart } from '../model/elements';
import type { Subject } from '../model/subject';
import { LINKS, type Match } from './match';
import { matchObservations } from './observations';
import type { Path } from './paths';

/** A path that spans more than this factor is first drawn on a log scale. */
const WIDEST_LINEAR = 1000;

export function layOut(subject: Subject, graph: Graph, path: Path, shapes: readonly Distribution[]): Series {
  const { timeAxis } = subject.request;
  const rowsOf = (name: string, axis: number): number =>
    (subject.data.get(name) ?? subject.graph.variables.get(name))?.dims[axis] ?? 0;
  const medians = new Map(path.steps.map((step, i): [number, number] => [step, shapes[i].q50 ?? NaN]));
  const match = path.stated?.match ?? matchObservations(graph, path, medians, rowsOf, timeAxis?.values.length);
  const link = path.stated?.link ?? match?.link;

  const anchors = anchorsOf(timeAxis?.values ?? [], match, rowsOf(path.elements[0].variable.name, path.axis));
  const timeOf = (step: number): number => (anchors.length > 1 ? interpolate(anchors, step) : step);
  const seen = new Set(match?.observations.map(({ step }): number => step));
  const lastSeen = [...seen].reduce((last, step): number => Math.max(last, step), -Infinity);
  const points = path.elements.map((element, i): SeriesPoint => {
    const step = path.steps[i];
    const withData = seen.has(step) ? 'fitted' : step > lastSeen ? 'forecast' : 'missing';
    const kind = seen.size > 0 ? withData : counterpart(element, subject.graph) ? 'fitted' : 'forecast';
    return { node: element.name, time: timeOf(step), kind };
  });
  const observed = (link && match ? match.observations : [])
    .map(({ node, step, value }) => ({ node, time: timeOf(step), value: LINKS[link ?? 'identity'](value) }) as const)
    .filter(({ value }): boolean => Number.isFinite(value));
  const levels = [...medians.values(), ...observed.map(({ value }): number => value)].sort((a, b): number => a - b);
  return {
    label: path.label,
    timeLabel: timeAxis && anchors.length > 1 ? timeAxis.name : 'Time step',
    points,
    ...(link && match && { observedLabel: link === 'identity' ? match.variable : `${link}(${match.variable})` }),
    observed,
    scale: levels[0] > 0 && levels[levels.length - 1] > WIDEST_LINEAR * levels[0] ? 'log' : 'linear',
  };
}

type Anchor = readonly [step: number, time: number];

/** The time column belongs to the observations if it is as long as they are, and else to the states. */
function anchorsOf(times: readonly number[], match: Match | undefined, stateRows: number): Anchor[] {
  const pairs =
    match && match.rows === times.length
      ? alongRows(times, match)
      : times.length >= stateRows - 1
        ? times.map((time, row): Anchor => [row + 1, time])
        : [];
  return [...new Map(pairs)].filter(([, time]): boolean => Number.isFinite(time)).sort((a, b): number => a[0] - b[0]);
}

/** With a constant offset, rows that were not observed have their times too. */
function alongRows(times: readonly number[], { observations }: Match): Anchor[] {
  const offsets = new Set(observations.map(({ step, row }): number => step - row));
  const [offset] = offsets;
  if (offsets.size === 1) return times.map((time, at): Anchor => [at + 1 + offset, time]);
  return observations.map(({ step, row }): Anchor => [step, times[row - 1]]);
}

function interpolate(anchors: readonly Anchor[], step: number): number {
  let [low, high] = [0, anchors.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (anchors[middle][0] <= step) low = middle;
    else high = middle;
  }
  const [[fromStep, from], [toStep, to]] = [anchors[low], anchors[high]];
  return from + ((to - from) * (step - fromStep)) / (toStep - fromStep);
}
