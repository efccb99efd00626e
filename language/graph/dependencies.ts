// What depends on what in a graph. Observed values are constants, so dependence runs through unknowns only.
import { UNDEFINED, type Expr, type ExprId, type Graph, type NodeId, type StochasticNode } from './graph';

const NONE: readonly ExprId[] = [];

/** The expressions from which one is computed. An unknown has none: see `inputsOf`. */
export function operandsOf(expr: Expr): readonly ExprId[] {
  switch (expr.kind) {
    case 'call':
      return expr.args;
    case 'select':
      return [expr.index, ...expr.options.filter((option) => option !== UNDEFINED)];
    case 'distribution-call':
    case 'array-call':
      return expr.args.flatMap(({ elements }) => elements);
    case 'ode':
      return [...expr.initial, ...expr.times, ...expr.derivatives, expr.origin];
    case 'element':
      return [expr.of];
    default:
      return NONE;
  }
}

/** The elements of a node's arguments, then its bounds. */
export function inputsOf({ args, bounds }: StochasticNode): ExprId[] {
  const inputs: ExprId[] = [];
  for (const { elements } of args) for (const element of elements) inputs.push(element);
  if (bounds?.lower !== undefined) inputs.push(bounds.lower);
  if (bounds?.upper !== undefined) inputs.push(bounds.upper);
  return inputs;
}

/** At least one of its elements is data. */
export function isObserved(graph: Graph, node: StochasticNode): boolean {
  return node.value.elements.some((element) => graph.expressions[element].kind === 'constant');
}

export function hasUnknown(graph: Graph, node: StochasticNode): boolean {
  return node.value.elements.some((element) => graph.expressions[element].kind === 'unknown');
}

/** The nodes whose unknowns the expressions read, with no other node in between, in the order of the graph. */
export function nodesBehind(graph: Graph, roots: readonly ExprId[]): NodeId[] {
  const seen = new Set(roots);
  const nodes = new Set<NodeId>();
  for (const id of seen) {
    const expr = graph.expressions[id];
    if (expr.kind === 'unknown') nodes.add(expr.node);
    for (const operand of operandsOf(expr)) seen.add(operand);
  }
  return [...nodes].sort((a, b) => a - b);
}

export function parentsOf(graph: Graph, node: NodeId): NodeId[] {
  return nodesBehind(graph, inputsOf(graph.nodes[node]));
}

/** For each expression, what reads it: an expression by its id, or a node by the complement of its id. */
const readersByGraph = new WeakMap<Graph, (number[] | undefined)[]>();

function readersIn(graph: Graph): (number[] | undefined)[] {
  const known = readersByGraph.get(graph);
  if (known) return known;
  const readers = new Array<number[] | undefined>(graph.expressions.length);
  graph.expressions.forEach((expr, id) => operandsOf(expr).forEach((operand) => (readers[operand] ??= []).push(id)));
  graph.nodes.forEach((node, id) => inputsOf(node).forEach((input) => (readers[input] ??= []).push(~id)));
  readersByGraph.set(graph, readers);
  return readers;
}

/** The nodes whose arguments or bounds depend on this one's unknowns, in the order of the graph. */
export function childrenOf(graph: Graph, node: NodeId): NodeId[] {
  const readers = readersIn(graph);
  const seen = new Set(graph.nodes[node].value.elements.filter((id) => graph.expressions[id].kind === 'unknown'));
  const children = new Set<NodeId>();
  for (const id of seen) {
    for (const reader of readers[id] ?? NONE) {
      if (reader < 0) children.add(~reader);
      else seen.add(reader);
    }
  }
  return [...children].sort((a, b) => a - b);
}

/** By node: 1 where something observed, other than the node itself, depends on one of its unknowns. */
export function hasObservedDescendant(graph: Graph): Uint8Array {
  const informed = new Uint8Array(graph.nodes.length);
  const needed = new Uint8Array(graph.expressions.length);
  const needInputs = (node: StochasticNode): void => inputsOf(node).forEach((input) => (needed[input] = 1));
  graph.nodes.filter((node) => isObserved(graph, node)).forEach(needInputs);
  for (let id = needed.length - 1; id >= 0; id--) {
    if (!needed[id]) continue;
    const expr = graph.expressions[id];
    for (const operand of operandsOf(expr)) needed[operand] = 1;
    if (expr.kind !== 'unknown' || informed[expr.node]) continue;
    informed[expr.node] = 1;
    needInputs(graph.nodes[expr.node]);
  }
  return informed;
}
