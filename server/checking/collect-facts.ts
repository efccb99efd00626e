// Boils a graph and its data down to what hovers and colours need.
import type { NumericArray } from '../../language/data/values';
import { UserError } from '../../language/diagnostic';
import { UNDEFINED, type Graph, type NodeId, type Variable } from '../../language/graph/graph';
import { resolveMonitor } from '../../language/graph/monitors';
import { rolesOf } from '../../language/graph/roles';
import type { Project } from '../../language/run/project';
import type { DataFacts, ModelFacts, Role, VariableFacts } from './facts';

const PREVIEW = { vector: 12, rows: 4, columns: 8 };

export function collectFacts(project: Project, graph: Graph): ModelFacts {
  const roleOf = rolesOf(graph, namedParameters(project, graph));
  const variables = new Map<string, VariableFacts>();
  for (const variable of graph.variables.values()) {
    const counts = new Map<Role, number>();
    for (let offset = 0; offset < variable.elements.length; offset++) {
      const role = roleOf(variable, offset);
      if (role) counts.set(role, (counts.get(role) ?? 0) + 1);
    }
    const roles = [...counts].sort((a, b) => b[1] - a[1]);
    if (roles.length > 0)
      variables.set(variable.name, { dims: variable.dims, roles, constant: constantOf(graph, variable) });
  }
  for (const [name, array] of project.data) {
    variables.set(name, { roles: [], ...variables.get(name), data: dataFacts(array, project.levels.get(name)) });
  }
  return { hasData: project.hasData, variables };
}

/** The run file's own choice, unless it has a mistake, which the checks report. */
function namedParameters({ settings }: Project, graph: Graph): NodeId[] | undefined {
  try {
    return settings.cloning?.parameters
      ?.flatMap((text) => resolveMonitor(graph, text))
      .map(({ expr }) => graph.expressions[expr])
      .flatMap((expression) => (expression.kind === 'unknown' ? [expression.node] : []));
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function constantOf({ expressions }: Graph, { elements }: Variable): number | undefined {
  const expression = elements.length === 1 && elements[0] !== UNDEFINED ? expressions[elements[0]] : undefined;
  return expression?.kind === 'constant' ? expression.value : undefined;
}

function dataFacts({ dims, values, place }: NumericArray, levels: readonly string[] | undefined): DataFacts {
  let [missing, min, max] = [0, Infinity, -Infinity];
  for (const value of values) {
    if (Number.isNaN(value)) missing++;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  const rowOf = (_: unknown, row: number): number[] =>
    Array.from({ length: Math.min(dims[1], PREVIEW.columns) }, (_, column) => values[row + column * dims[0]]);
  const preview =
    dims.length > 1
      ? Array.from({ length: Math.min(dims[0], PREVIEW.rows) }, rowOf)
      : [[...values.subarray(0, PREVIEW.vector)]];
  return { dims, preview, size: values.length, missing, min, max, place, levels };
}
