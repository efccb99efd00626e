// The rows of a variable that run through time and hold a predicted node.
import { UserError } from '../../../language/diagnostic';
import { indicesOf } from '../../../language/graph/element-names';
import { UNDEFINED, type Graph } from '../../../language/graph/graph';
import type { SeriesSettings } from '../../../language/run/run-settings';
import { elementAt, positionAlong, select, strideOf, varyingAxis, type Element } from '../model/elements';
import type { Subject } from '../model/subject';
import { timeAxisOf } from '../model/time';
import type { Link, Match } from './match';
import { statedMatch } from './stated-match';

const MOST_PATHS = 24;

/** A path is drawn whole, for context, while the points that nobody asked for stay under this. */
const MOST_EXTRA_POINTS = 600;

export interface Path {
  readonly label: string;
  readonly axis: number;
  readonly elements: readonly Element[];
  /** The index of each element along `axis`, counted from 1. */
  readonly steps: readonly number[];
  /** What the run file says of its observations. */
  readonly stated?: { readonly match?: Match; readonly link?: Link };
}

export function pathsThrough(subject: Subject, graph: Graph, named: readonly Element[]): Path[] {
  const { settings, request } = subject;
  const wanted = new Set(named.map(({ name }): string => name));
  const axes = new Map<string, number>();
  const paths = new Map<string, Path>();
  let spare = MOST_EXTRA_POINTS;

  const add = ({ variable, offset }: Element, override?: SeriesSettings): void => {
    const { name, dims } = variable;
    const axis = axes.get(name) ?? timeAxisOf(graph, variable, request.timeAxis?.values.length);
    axes.set(name, axis);
    const indices = indicesOf(dims, offset).map((index, at): string => (at === axis ? '' : String(index)));
    const label = variable.elements.length === dims[axis] ? name : `${name}[${indices.join(',')}]`;
    if (!(dims[axis] > 1) || paths.has(label) || (paths.size >= MOST_PATHS && !override)) return;
    const stride = strideOf(dims, axis);
    const first = offset - positionAlong(dims, axis, offset) * stride;
    const whole = Array.from({ length: dims[axis] }, (_, at): Element =>
      elementAt(variable, first + at * stride),
    ).filter(({ expr }): boolean => expr !== UNDEFINED);
    const asked = whole.filter((element): boolean => wanted.has(element.name));
    const elements = override || whole.length - asked.length <= spare ? whole : asked;
    spare -= elements.length - asked.length;
    const steps = elements.map((element): number => positionAlong(dims, axis, element.offset) + 1);
    paths.set(label, {
      label,
      axis,
      elements,
      steps,
      stated: override && { match: statedMatch(subject, override), link: override.link },
    });
  };

  for (const override of settings.predict?.series ?? []) {
    const elements = select(graph, override.state);
    const axis = varyingAxis(elements);
    if (axis === undefined) {
      throw new UserError(`predict.series names ${override.state}, which is not one series. Name one, such as n[2,].`);
    }
    axes.set(elements[0].variable.name, axis);
    add(elements[0], override);
  }
  for (const element of named) add(element);
  return [...paths.values()];
}
