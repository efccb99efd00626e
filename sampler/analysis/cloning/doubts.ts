// Ways of writing a model that make the figures of a cloned fit mean something else than they seem to.
import { hasObservedDescendant, isObserved } from '../../../language/graph/dependencies';
import type { Graph, StochasticNode } from '../../../language/graph/graph';
import type { Warning } from '../../result/result';
import { constantOf } from '../model/elements';
import type { Subject } from '../model/subject';
import { listOf, warningOn } from '../wording';
import type { Level } from './levels';

/** In a model with its own clone loop, all but the parameters must grow with the number of clones. */
export function unevenCloning({ graph, parameters }: Subject, { clones, sample }: Level): Warning[] {
  if (sample.graph === graph) return [];
  const shared = new Set(parameters.map((id): string => graph.nodes[id].variable));
  const [once, cloned] = [fittedSizes(graph), fittedSizes(sample.graph)];
  const uneven = [...once].filter(([name, size]): boolean => !shared.has(name) && cloned.get(name) !== clones * size);
  if (uneven.length === 0) return [];
  const names = uneven.map(([name]): string => name);
  const [[first, size]] = uneven;
  const message =
    `The model's own clone loop does not repeat ${listOf(names)} once for each clone: at ${clones} clones ${first} has ` +
    `${cloned.get(first) ?? 0} values, not ${clones * size}, so the estimates and their errors may be wrong. ` +
    'Check cloning.multiply and cloning.unchanged, and name any further parameter in cloning.parameters.';
  return [warningOn(names, 'cloning-uneven', message)];
}

/** By variable, the values that are observed or that the observations inform. */
function fittedSizes(graph: Graph): Map<string, number> {
  const informed = hasObservedDescendant(graph);
  const sizes = new Map<string, number>();
  graph.nodes.forEach((node, id): void => {
    if (!informed[id] && !isObserved(graph, node)) return;
    sizes.set(node.variable, (sizes.get(node.variable) ?? 0) + node.offsets.length);
  });
  return sizes;
}

/** The zeros and ones tricks write a likelihood by hand, usually with a constant that keeps it in range. */
export function trickedLikelihood({ graph, observed }: Subject): Warning[] {
  const isDummy = ({ distribution, value }: StochasticNode): boolean =>
    constantOf(graph, value.elements[0]) === (distribution === 'dpois' ? 0 : distribution === 'dbern' ? 1 : NaN);
  const nodes = observed.map((id): StochasticNode => graph.nodes[id]);
  const real = new Set(nodes.filter((node): boolean => !isDummy(node)).map(({ variable }): string => variable));
  const names = [...new Set(nodes.map(({ variable }): string => variable))].filter((name): boolean => !real.has(name));
  if (names.length === 0) return [];
  const message =
    `If ${listOf(names)} is there for the zeros or ones trick, the log-likelihood and AIC include any constant that the ` +
    'trick adds. Compare them only with those of a model that adds the same.';
  return [warningOn(names, 'log-likelihood-offset', message)];
}
