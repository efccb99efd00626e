// What expressions are computed from.
import { operandsOf } from '../../../language/graph/dependencies';
import type { ExprId, Graph } from '../../../language/graph/graph';

/** `roots` and all that they are computed from, up to and including the nearest unknowns. */
export function expressionsBeneath(graph: Graph, roots: readonly ExprId[]): Set<ExprId> {
  const seen = new Set(roots);
  for (const id of seen) for (const operand of operandsOf(graph.expressions[id])) if (operand >= 0) seen.add(operand);
  return seen;
}

export function unknownsBeneath(graph: Graph, roots: readonly ExprId[]): ExprId[] {
  return [...expressionsBeneath(graph, roots)].filter((id): boolean => graph.expressions[id].kind === 'unknown');
}

/** Marks each expression that is computed from a marked unknown. */
export function computedFrom(graph: Graph, marked: (node: number) => boolean): Uint8Array {
  const marks = new Uint8Array(graph.expressions.length);
  graph.expressions.forEach((expr, id): void => {
    marks[id] = Number(
      expr.kind === 'unknown' ? marked(expr.node) : operandsOf(expr).some((operand): boolean => marks[operand] === 1),
    );
  });
  return marks;
}
