// Expressions that are a plain function of a single unknown, such as `sigma <- exp(log.sigma)`.
import type { ExprId, Graph } from '../../../language/graph/graph';
import { SCALAR_FUNCTIONS } from '../../../language/numerics/scalar-functions';
import { expressionsBeneath } from './ancestry';

const MOST_STEPS = 100;

export interface OneInputFunction {
  readonly input: ExprId;
  readonly at: (value: number) => number;
}

export function oneInputFunction(graph: Graph, root: ExprId): OneInputFunction | undefined {
  const steps = [...expressionsBeneath(graph, [root])].sort((a, b): number => a - b);
  const inputs = steps.filter((id): boolean => !['constant', 'call'].includes(graph.expressions[id].kind));
  if (inputs.length !== 1 || graph.expressions[inputs[0]].kind !== 'unknown' || steps.length > MOST_STEPS) {
    return undefined;
  }
  const values = new Map<ExprId, number>();
  const read = (id: ExprId): number => values.get(id) ?? NaN;
  const at = (value: number): number => {
    for (const id of steps) {
      const expr = graph.expressions[id];
      if (expr.kind === 'call') values.set(id, SCALAR_FUNCTIONS[expr.fn](...expr.args.map(read)));
      else values.set(id, expr.kind === 'constant' ? expr.value : value);
    }
    return read(root);
  };
  return { input: inputs[0], at };
}
