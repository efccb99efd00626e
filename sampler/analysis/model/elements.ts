// Named elements of a graph, and their counterparts in another build of the same model.
import { elementName, indicesOf } from '../../../language/graph/element-names';
import { UNDEFINED, type ExprId, type Graph, type NodeId, type Variable } from '../../../language/graph/graph';
import { resolveMonitor } from '../../../language/graph/monitors';

export interface Element {
  readonly name: string;
  readonly variable: Variable;
  readonly offset: number;
  readonly expr: ExprId;
}

export function variableOf(graph: Graph, name: string): Variable {
  const variable = graph.variables.get(name);
  if (!variable) throw new Error(`The graph has no variable ${name}`);
  return variable;
}

export function elementAt(variable: Variable, offset: number): Element {
  return { name: elementName(variable, offset), variable, offset, expr: variable.elements[offset] };
}

/** The elements that a text such as `x[31:40,1]` names. */
export function select(graph: Graph, text: string): Element[] {
  return resolveMonitor(graph, text).map((found): Element => ({
    ...found,
    variable: variableOf(graph, found.variable),
  }));
}

export function distinct(elements: readonly Element[]): Element[] {
  return [...new Map(elements.map((element): [string, Element] => [element.name, element])).values()];
}

export function constantOf(graph: Graph, expr: ExprId): number | undefined {
  const found = graph.expressions[expr];
  return found.kind === 'constant' ? found.value : undefined;
}

/** The unobserved elements of these nodes. */
export function unknownsOf(graph: Graph, nodes: readonly NodeId[]): Element[] {
  return nodes.flatMap((id): Element[] => {
    const { variable, offsets } = graph.nodes[id];
    const elements = offsets.map((offset): Element => elementAt(variableOf(graph, variable), offset));
    return elements.filter(({ expr }): boolean => graph.expressions[expr].kind === 'unknown');
  });
}

/** The distance between neighbours along one dimension. */
export function strideOf(dims: readonly number[], axis: number): number {
  return dims.slice(0, axis).reduce((product, size): number => product * size, 1);
}

/** Counted from 0. */
export function positionAlong(dims: readonly number[], axis: number, offset: number): number {
  return Math.floor(offset / strideOf(dims, axis)) % (dims[axis] ?? 1);
}

/** The element with the same indices. A horizon or a clone loop changes dimensions, and so offsets. */
export function counterpart({ name, variable, offset }: Element, graph: Graph): Element | undefined {
  const other = graph.variables.get(variable.name);
  if (!other) return undefined;
  let at = 0;
  for (const [axis, index] of indicesOf(variable.dims, offset).entries()) {
    if (index > (other.dims[axis] ?? 1)) return undefined;
    at += (index - 1) * strideOf(other.dims, axis);
  }
  return other.elements[at] === UNDEFINED ? undefined : { name, variable: other, offset: at, expr: other.elements[at] };
}

/** For each of `nodes`, the node of `to` that defines the same elements. */
export function nodesIn(to: Graph, from: Graph, nodes: readonly NodeId[]): NodeId[] {
  if (to === from) return [...nodes];
  const ids = new Map(to.nodes.map((node, id): [string, NodeId] => [`${node.variable} ${node.offsets[0]}`, id]));
  return nodes.flatMap((id): NodeId[] => {
    const { variable, offsets } = from.nodes[id];
    const found = ids.get(`${variable} ${counterpart(elementAt(variableOf(from, variable), offsets[0]), to)?.offset}`);
    return found === undefined ? [] : [found];
  });
}

/** The one dimension in which these elements of a variable differ. */
export function varyingAxis(elements: readonly Element[]): number | undefined {
  const { dims } = elements[0].variable;
  const varying = [...dims.keys()].filter((axis): boolean => {
    const first = positionAlong(dims, axis, elements[0].offset);
    return elements.some(({ offset }): boolean => positionAlong(dims, axis, offset) !== first);
  });
  return varying.length === 1 ? varying[0] : undefined;
}
