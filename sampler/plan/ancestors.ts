// Which nodes a set of expressions, or the data, depend on.
import { inputsOf, operandsOf } from '../../language/graph/dependencies';
import { type ExprId, type Graph, type NodeId, UNDEFINED } from '../../language/graph/graph';

/** Marks the nodes with an unknown beneath `roots`, and their ancestors. It looks no further at `stopsAt`. */
export function ancestorsOf(
  graph: Graph,
  roots: Iterable<ExprId>,
  stopsAt: (unknown: ExprId, node: NodeId) => boolean = () => false,
): Uint8Array {
  const nodes = new Uint8Array(graph.nodes.length);
  const seen = new Uint8Array(graph.expressions.length);
  const pending = [...roots];
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (id === UNDEFINED || seen[id]) continue;
    seen[id] = 1;
    const expr = graph.expressions[id];
    if (expr.kind !== 'unknown') {
      for (const operand of operandsOf(expr)) pending.push(operand);
    } else if (!nodes[expr.node] && !stopsAt(id, expr.node)) {
      nodes[expr.node] = 1;
      for (const input of inputsOf(graph.nodes[expr.node])) pending.push(input);
    }
  }
  return nodes;
}

/** Marks the nodes that the posterior needs: data, censored nodes, those of `also`, and their ancestors. */
export function informedNodes(graph: Graph, also: readonly NodeId[]): Uint8Array {
  const sources = [...also];
  graph.nodes.forEach(({ value, bounds }, id) => {
    if (bounds?.kind === 'censored' || value.elements.some((element) => graph.expressions[element].kind === 'constant'))
      sources.push(id);
  });
  const informed = ancestorsOf(
    graph,
    sources.flatMap((id) => inputsOf(graph.nodes[id])),
  );
  for (const id of sources) informed[id] = 1;
  return informed;
}

export function markedNodes(marks: Uint8Array): NodeId[] {
  const nodes: NodeId[] = [];
  for (let id = 0; id < marks.length; id++) if (marks[id]) nodes.push(id);
  return nodes;
}
