// The model as an analysis sees it: one copy of the data, its parameters, and the nodes to report.
import { cloneData, hasCloneLoop } from '../../../language/data/clone-data';
import type { Values } from '../../../language/data/values';
import { UserError } from '../../../language/diagnostic';
import { isObserved } from '../../../language/graph/dependencies';
import type { Graph, NodeId } from '../../../language/graph/graph';
import { defaultParameters } from '../../../language/graph/roles';
import type { RunSettings } from '../../../language/run/run-settings';
import type { AnalysisRequest } from '../analysis';
import { listOf } from '../wording';
import { computedFrom } from './ancestry';
import { select, unknownsOf, type Element } from './elements';

export interface Subject {
  readonly request: AnalysisRequest;
  readonly settings: RunSettings;
  readonly data: Values;
  readonly graph: Graph;
  readonly parameters: readonly NodeId[];
  readonly parameterElements: readonly Element[];
  readonly observed: readonly NodeId[];
}

export function subjectOf(request: AnalysisRequest): Subject {
  const { settings, build } = request;
  const { cloning } = settings;
  const data = cloning && hasCloneLoop(cloning) ? cloneData(request.data, 1, cloning) : request.data;
  const graph = (data === request.data ? request.graph : undefined) ?? build(data);
  const parameters = parametersOf(graph, cloning?.parameters);
  const observed = [...graph.nodes.keys()].filter((id): boolean => isObserved(graph, graph.nodes[id]));
  return { request, settings, data, graph, parameters, parameterElements: unknownsOf(graph, parameters), observed };
}

/** Marks each expression that depends on more than the parameters. */
export function latentExpressions({ graph, parameters }: Subject): Uint8Array {
  const shared = new Set(parameters);
  return computedFrom(graph, (node): boolean => !shared.has(node));
}

function parametersOf(graph: Graph, names: readonly string[] | undefined): NodeId[] {
  if (!names) return defaultParameters(graph);
  const nodes = new Set<NodeId>();
  for (const text of names) {
    const found = select(graph, text).flatMap(({ expr }): NodeId[] => {
      const value = graph.expressions[expr];
      return value.kind === 'unknown' && isDefinedBy(graph, value.node, text) ? [value.node] : [];
    });
    if (found.length === 0) {
      const usual = new Set(defaultParameters(graph).map((id): string => graph.nodes[id].variable));
      throw new UserError(
        `cloning.parameters names ${text}, which is not an unobserved node with a prior (~). ` +
          `Without that key the parameters are ${listOf([...usual], 10) || 'none'}.`,
      );
    }
    for (const id of found) nodes.add(id);
  }
  return [...nodes].sort((a, b): number => a - b);
}

/** A node that is a plain copy of another has the same expression, but is no parameter itself. */
function isDefinedBy(graph: Graph, node: NodeId, text: string): boolean {
  return graph.nodes[node].variable === text.split('[')[0].trim();
}
