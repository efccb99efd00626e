// Tells parameters, latent nodes, data and derived values apart.
import { hasUnknown, inputsOf } from './dependencies';
import { UNDEFINED, type Graph, type NodeId, type StochasticNode, type Variable } from './graph';

export type Role = 'data' | 'parameter' | 'latent' | 'derived';

/** The unobserved nodes with no stochastic ancestor, except the first states of a variable that is otherwise latent. */
export function defaultParameters(graph: Graph): NodeId[] {
  const isRoot = (node: StochasticNode): boolean =>
    inputsOf(node).every((input) => graph.expressions[input].kind === 'constant');
  const roots: NodeId[] = [];
  const processes = new Set<string>();
  graph.nodes.forEach((node, id) => {
    if (!hasUnknown(graph, node)) return;
    if (isRoot(node)) roots.push(id);
    else processes.add(node.variable);
  });
  return roots.filter((id) => !processes.has(graph.nodes[id].variable));
}

/** Gives the role of any element, or undefined for one that nothing defines. */
export function rolesOf(
  graph: Graph,
  parameters: readonly NodeId[] = defaultParameters(graph),
): (variable: Variable, offset: number) => Role | undefined {
  const shared = new Set(parameters);
  return ({ name, elements, definedBy }, offset) => {
    if (elements[offset] === UNDEFINED) return undefined;
    if (definedBy[offset] < 0) return 'data';
    if (graph.statements[definedBy[offset]].kind === 'deterministic') return 'derived';
    const expr = graph.expressions[elements[offset]];
    if (expr.kind === 'constant') return 'data';
    // An unobserved dsum or dinterval is written with ~, but computed.
    if (expr.kind !== 'unknown' || graph.nodes[expr.node].variable !== name) return 'derived';
    return shared.has(expr.node) ? 'parameter' : 'latent';
  };
}
