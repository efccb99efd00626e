// Numbers expressions and nodes so that those of two graphs get the same number exactly when they mean the same.
import { inputsOf, operandsOf } from '../../../language/graph/dependencies';
import type { Expr, Graph, NodeId } from '../../../language/graph/graph';

export interface Signatures {
  readonly ofExpression: Int32Array;
  readonly ofNode: (node: NodeId) => number;
}

/** An unknown for which `isFitted` holds stands for itself. Any other also stands for how it is drawn. */
export function signaturesOf(
  graph: Graph,
  isFitted: (node: NodeId) => boolean,
  table: Map<string, number>,
): Signatures {
  const ofExpression = new Int32Array(graph.expressions.length);
  const numbered = (label: string, inputs: readonly number[]): number => {
    const key = `${label}(${inputs.map((id): number => ofExpression[id] ?? -1).join()})`;
    if (!table.has(key)) table.set(key, table.size);
    return table.get(key) ?? -1;
  };
  const nameOf = (node: NodeId): string => `${graph.nodes[node].variable} ${graph.nodes[node].offsets[0]}`;
  graph.expressions.forEach((expr, id): void => {
    ofExpression[id] =
      expr.kind === 'unknown'
        ? numbered(`${nameOf(expr.node)} ${expr.offset}`, isFitted(expr.node) ? [] : inputsOf(graph.nodes[expr.node]))
        : numbered(labelOf(expr), operandsOf(expr));
  });
  const ofNode = (node: NodeId): number =>
    numbered(nameOf(node), [...inputsOf(graph.nodes[node]), ...graph.nodes[node].value.elements]);
  return { ofExpression, ofNode };
}

function labelOf(expr: Expr): string {
  if (expr.kind === 'constant') return String(expr.value);
  if (expr.kind === 'distribution-call') return `${expr.form} ${expr.distribution}`;
  return `${expr.kind} ${'fn' in expr ? expr.fn : 'offset' in expr ? expr.offset : ''}`;
}
