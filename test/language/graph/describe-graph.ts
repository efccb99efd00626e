import { elementName, nodeName } from '../../../language/graph/element-names';
import { UNDEFINED, type ExprId, type Graph, type Operand } from '../../../language/graph/graph';
import { resolveMonitor } from '../../../language/graph/monitors';

/** An expression written out, with the names of its unknowns. */
export function show(graph: Graph, id: ExprId): string {
  if (id === UNDEFINED) return '_';
  const all = (ids: readonly ExprId[]) => ids.map((each) => show(graph, each)).join(', ');
  const expr = graph.expressions[id];
  switch (expr.kind) {
    case 'constant':
      return String(Number(expr.value.toPrecision(10)));
    case 'unknown': {
      const { variable, offsets } = graph.nodes[expr.node];
      return elementName(graph.variables.get(variable)!, offsets[expr.offset]);
    }
    case 'call':
      if (/^\w/.test(expr.fn) || expr.args.length === 1) return `${expr.fn}(${all(expr.args)})`;
      return `(${expr.args.map((arg) => show(graph, arg)).join(` ${expr.fn} `)})`;
    case 'select':
      return `{${all(expr.options)}}[${show(graph, expr.index)}]`;
    case 'distribution-call':
      return `${expr.form}.${expr.distribution}(${operands(graph, expr.args)})`;
    case 'array-call':
      return `${expr.fn}(${operands(graph, expr.args)})`;
    case 'ode':
      return `ode(${all(expr.initial)}; ${all(expr.times)}; ${all(expr.derivatives)})`;
    case 'element':
      return `${show(graph, expr.of)}@${expr.offset}`;
    case 'ode-state':
      return `state${expr.offset}`;
    case 'ode-time':
      return 'time';
  }
}

function operands(graph: Graph, args: readonly Operand[]): string {
  const texts = args.map(({ elements }) => elements.map((id) => show(graph, id)));
  return texts.map((each) => (each.length === 1 ? each[0] : `[${each.join(', ')}]`)).join(', ');
}

export function valuesAt(graph: Graph, monitor: string): string[] {
  return resolveMonitor(graph, monitor).map(({ expr }) => show(graph, expr));
}

/** Each node as a relation, such as `y[1] = 3 ~ dpois(rate)`. */
export function relationsOf(graph: Graph): string[] {
  return graph.nodes.map(({ value, distribution, args, bounds }, id) => {
    const observed = value.elements.some((element) => graph.expressions[element].kind === 'constant');
    const limits = [bounds?.lower, bounds?.upper].map((bound) => (bound === undefined ? '' : show(graph, bound)));
    const left = `${nodeName(graph, id)}${observed ? ` = ${operands(graph, [value])}` : ''}`;
    return `${left} ~ ${distribution}(${operands(graph, args)})${bounds ? ` ${bounds.kind}(${limits})` : ''}`;
  });
}
