// Finds the copies that a hand-written clone loop makes, so that they share their work as automatic clones do.
import { inputsOf, operandsOf } from '../../language/graph/dependencies';
import { type Expr, type ExprId, type Graph, type NodeId, UNDEFINED } from '../../language/graph/graph';
import { DisjointSets } from '../algebra/components';

export interface Folded {
  readonly copies: number;
  /** The nodes of all copies but one. */
  readonly dropped: readonly NodeId[];
}

const UNFOLDED: Folded = { copies: 1, dropped: [] };

/** `nodes` are the informed nodes that are no parameters. Those that are `needed` must lie in the copy that is kept. */
export function foldClones(graph: Graph, nodes: readonly NodeId[], needed: () => Uint8Array): Folded {
  const { parts, owners } = independentParts(graph, nodes);
  if (commonCount(groupBy(parts, (part) => part.length)) < 2) return UNFOLDED;
  const classes = groupBy(parts, signatures(graph, parts, owners));
  const copies = commonCount(classes);
  if (copies < 2) return UNFOLDED;
  const marks = needed();
  const isNeeded = (part: readonly NodeId[]): boolean => part.some((node) => marks[node]);
  const dropped = classes.flatMap((same) =>
    [...same.filter(isNeeded), ...same.filter((part) => !isNeeded(part))].slice(same.length / copies),
  );
  return dropped.some(isNeeded) ? UNFOLDED : { copies, dropped: dropped.flat() };
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

function commonCount(groups: readonly (readonly unknown[])[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return groups.reduce((common, group) => divisor(group.length, common), 0);
}

/** Groups of nodes that only parameters tie together, and for each expression one of the nodes that it reads, or -1. */
function independentParts(graph: Graph, nodes: readonly NodeId[]): { parts: NodeId[][]; owners: Int32Array } {
  const sets = new DisjointSets(graph.nodes.length);
  const owners = new Int32Array(graph.expressions.length).fill(-1);
  const read = new Uint8Array(graph.expressions.length);
  for (const node of nodes) {
    for (const input of inputsOf(graph.nodes[node])) read[input] = 1;
    for (const element of graph.nodes[node].value.elements)
      if (graph.expressions[element].kind === 'unknown') owners[element] = node;
  }
  // A derived total over all clones ties nothing together unless a node reads it.
  for (let id = read.length - 1; id >= 0; id--)
    if (read[id]) for (const operand of operandsOf(graph.expressions[id])) read[operand] = 1;
  for (let id = 0; id < read.length; id++) {
    if (read[id])
      for (const operand of operandsOf(graph.expressions[id]))
        owners[id] = sets.join(owners[id], owners[operand] ?? -1);
  }
  for (const node of nodes) for (const input of inputsOf(graph.nodes[node])) sets.join(node, owners[input] ?? -1);
  return { parts: groupBy(nodes, (node) => sets.find(node)), owners };
}

/** Gives a text that two parts share only if they are the same but for their nodes' names. */
function signatures(
  graph: Graph,
  parts: readonly (readonly NodeId[])[],
  owners: Int32Array,
): (part: readonly NodeId[]) => string {
  const positions = new Int32Array(graph.nodes.length);
  for (const part of parts) part.forEach((node, position) => (positions[node] = position));
  const forms = Int32Array.from(owners.keys());
  const formOf = (id: ExprId | undefined): number => (id === undefined || id === UNDEFINED ? -1 : forms[id]);
  const known = new Map<string, number>();
  graph.expressions.forEach((expr, id) => {
    if (owners[id] < 0) return;
    const operands = expr.kind === 'select' ? [expr.index, ...expr.options] : operandsOf(expr);
    const key = `${expr.kind} ${labelOf(expr, positions)} ${operands.map(formOf).join()}`;
    if (!known.has(key)) known.set(key, forms.length + known.size);
    forms[id] = known.get(key) ?? id;
  });
  return (part) =>
    part
      .map((id) => {
        const { distribution, value, args, bounds } = graph.nodes[id];
        const operands = [value, ...args].map(({ elements }) => elements.map(formOf).join()).join(';');
        return `${distribution} ${operands} ${bounds ? [bounds.kind, formOf(bounds.lower), formOf(bounds.upper)].join() : ''}`;
      })
      .join('\n');
}

function labelOf(expr: Expr, positions: Int32Array): string {
  switch (expr.kind) {
    case 'unknown':
      return `${positions[expr.node]}.${expr.offset}`;
    case 'call':
    case 'array-call':
      return expr.fn;
    case 'distribution-call':
      return `${expr.form}.${expr.distribution}`;
    case 'element':
      return String(expr.offset);
    case 'ode':
      return `${expr.initial.length}.${expr.tolerance}`;
    default:
      return '';
  }
}
