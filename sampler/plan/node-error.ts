// An error that points at a node's line in the model.
import { UserError } from '../../language/diagnostic';
import type { Graph, NodeId } from '../../language/graph/graph';

export function nodeError(graph: Graph, node: NodeId, code: 'cannot-sample' | 'no-start', message: string): UserError {
  const { place } = graph.statements[graph.nodes[node].statement];
  return new UserError(message, [{ ...place, severity: 'error', code, message }]);
}
