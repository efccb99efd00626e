// Gathers the faults of a loop's nodes, so that one relation gets one message.
import type { Graph, NodeId, StochasticNode } from '../graph/graph';

export interface FirstFault<Fault> {
  readonly node: NodeId;
  readonly fault: Fault;
  /** How many later nodes of the same relation have a fault too. */
  others: number;
}

export function firstFaults<Fault>(
  graph: Graph,
  faultOf: (node: StochasticNode, id: NodeId) => Fault | undefined,
): FirstFault<Fault>[] {
  const found = new Map<number, FirstFault<Fault>>();
  graph.nodes.forEach((node, id) => {
    const fault = faultOf(node, id);
    if (fault === undefined) return;
    const first = found.get(node.statement);
    // Nodes are in the order of their dependencies, but users expect to hear of the first element.
    const isEarliest = !first || node.offsets[0] < graph.nodes[first.node].offsets[0];
    const others = first ? first.others + 1 : 0;
    if (isEarliest) found.set(node.statement, { node: id, fault, others });
    else first.others = others;
  });
  return [...found.values()];
}
