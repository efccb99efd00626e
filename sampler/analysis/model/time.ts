// Which dimension of a variable is time.
import { inputsOf, operandsOf } from '../../../language/graph/dependencies';
import type { Graph, Variable } from '../../../language/graph/graph';
import { strideOf } from './elements';

const depthsOfGraph = new WeakMap<Graph, Int32Array>();

/** The length of the longest chain of expressions behind each one. */
function depths(graph: Graph): Int32Array {
  const known = depthsOfGraph.get(graph);
  if (known) return known;
  const depth = new Int32Array(graph.expressions.length);
  graph.expressions.forEach((expr, id): void => {
    for (const input of expr.kind === 'unknown' ? inputsOf(graph.nodes[expr.node]) : operandsOf(expr)) {
      if (input >= 0) depth[id] = Math.max(depth[id], depth[input] + 1);
    }
  });
  depthsOfGraph.set(graph, depth);
  return depth;
}

/** The dimension along which each element depends on more than the one before it, as in a process. */
export function recurrentAxis(graph: Graph, variable: Variable): number | undefined {
  const depth = depths(graph);
  const ofElement = variable.elements.map((expr): number => (expr < 0 ? 0 : depth[expr]));
  for (const node of graph.nodes) {
    if (node.variable !== variable.name) continue;
    const own = inputsOf(node).reduce((most, input): number => Math.max(most, depth[input] + 1), 0);
    for (const offset of node.offsets) ofElement[offset] = own;
  }
  const shares = variable.dims.map((size, axis): number => {
    const stride = strideOf(variable.dims, axis);
    let [rises, pairs] = [0, 0];
    for (let offset = 0; offset < ofElement.length; offset++) {
      if (Math.floor(offset / stride) % size === 0 || !ofElement[offset] || !ofElement[offset - stride]) continue;
      pairs++;
      rises += Math.sign(ofElement[offset] - ofElement[offset - stride]);
    }
    return size > 2 && pairs > 0 ? rises / pairs : 0;
  });
  const best = Math.max(0, ...shares);
  return best > 0.7 ? shares.indexOf(best) : undefined;
}

/** Failing all evidence from the model, the dimension as long as the data's time column, or else the longest. */
export function timeAxisOf(graph: Graph, variable: Variable, rows: number | undefined): number {
  const { dims, name } = variable;
  if (dims.length < 2) return 0;
  const known = graph.timeAxes?.get(name)?.axis ?? recurrentAxis(graph, variable);
  return known ?? dims.indexOf(rows !== undefined && dims.includes(rows) ? rows : Math.max(...dims));
}

/** Whether a variable's definition reads the variable itself, directly or through `<-` relations. */
export function readsItself(graph: Graph, name: string): boolean {
  const readBy = (variable: string, kind: string): string[] =>
    graph.statements.flatMap((s): readonly string[] => (s.variable === variable && s.kind === kind ? s.reads : []));
  const seen = new Set(readBy(name, 'stochastic'));
  for (const variable of seen) for (const read of readBy(variable, 'deterministic')) seen.add(read);
  return seen.has(name);
}
