// Finds the elements that a name such as `x` or `x[31:40,1]` stands for.
import { sizeOf } from '../catalogue/shapes';
import { UserError } from '../diagnostic';
import { elementName, extentName, indicesOf, offsetsOf, sequence } from './element-names';
import { UNDEFINED, type ExprId, type Graph } from './graph';
import { nearestName } from './nearest-name';

export interface MonitoredElement {
  readonly name: string;
  readonly variable: string;
  readonly offset: number;
  readonly expr: ExprId;
}

export interface Monitor {
  readonly variable: string;
  /** Absent for a whole variable. An entry is undefined for a whole dimension. */
  readonly ranges?: readonly (readonly [from: number, to: number] | undefined)[];
}

/** What the dic module adds to a JAGS model. */
const DIC_MONITORS = new Set(['deviance', 'pD']);

/** Undefined for text of any other form. */
export function parseMonitor(text: string): Monitor | undefined {
  const [, variable, inside] = /^([A-Za-z_][\w.]*)\s*(?:\[([^\]]*)\])?$/.exec(text.trim()) ?? [];
  if (variable === undefined) return undefined;
  if (inside === undefined || inside.trim() === '') return { variable };
  const parts = inside.split(',').map((part) => /^(?:(\d+)(?:\s*:\s*(\d+))?)?$/.exec(part.trim()));
  if (parts.includes(null)) return undefined;
  return {
    variable,
    ranges: parts.map((part) => (part?.[1] ? [Number(part[1]), Number(part[2] ?? part[1])] : undefined)),
  };
}

/** The offsets that a monitor selects in a variable of these dimensions. Throws a UserError if they do not fit. */
export function selectedOffsets({ variable: name, ranges }: Monitor, dims: readonly number[], text: string): number[] {
  if (!ranges) return sequence(0, sizeOf(dims) - 1);
  const extents = dims.length === 0 ? [1] : dims;
  const whole = extentName({ name, dims });
  if (ranges.length !== extents.length) {
    throw new UserError(`${text} has the wrong number of indices: the model has ${whole}.`);
  }
  const indices = ranges.map((range, axis) => {
    const [from, to] = range ?? [1, extents[axis]];
    if (from > to) throw new UserError(`${text} has a range that runs backwards: write ${to}:${from}.`);
    if (from < 1 || to > extents[axis]) throw new UserError(`${text} is out of range: the model has only ${whole}.`);
    return sequence(from, to);
  });
  return offsetsOf(extents, indices);
}

/** Elements that nothing defines are skipped. Throws a UserError if the text names no element at all. */
export function resolveMonitor(graph: Graph, text: string): MonitoredElement[] {
  const monitor = parseMonitor(text);
  if (!monitor) throw new UserError(`"${text}" is not the name of a node. Write it as x, x[3] or x[31:40,1].`);
  const variable = graph.variables.get(monitor.variable);
  if (!variable) {
    const near = nearestName(monitor.variable, graph.variables.keys());
    const hint = DIC_MONITORS.has(monitor.variable)
      ? ' For DIC and WAIC, leave it out and use "checks" in the run file.'
      : near
        ? ` Did you mean ${near}?`
        : '';
    throw new UserError(`The model has no node called ${monitor.variable}.${hint}`);
  }
  const { name, dims, elements } = variable;
  const offsets = selectedOffsets(monitor, dims, text).filter((offset) => elements[offset] !== UNDEFINED);
  if (offsets.length === 0) throw new UserError(`Neither the model nor the data defines ${text}.`);
  const keepsIndex = monitor.ranges !== undefined && dims.length > 0;
  return offsets.map((offset) => ({
    name: keepsIndex ? `${name}[${indicesOf(dims, offset).join(',')}]` : elementName(variable, offset),
    variable: name,
    offset,
    expr: elements[offset],
  }));
}
