// Finds, from the graph, which data observe the states of a path, and on what scale.
import { operandsOf } from '../../../language/graph/dependencies';
import type { ExprId, Graph, StochasticNode } from '../../../language/graph/graph';
import { constantOf, elementAt, positionAlong, variableOf } from '../model/elements';
import { timeAxisOf } from '../model/time';
import { LINKS, type Link, type Match, type Observation } from './match';
import type { Path } from './paths';

/** Past this many expressions, an observation is too remote from a state to be one of it. */
const NEARBY = 40;

/** The argument around which a distribution's values lie, and how many times it has been logged. */
const LOCATIONS: Partial<Record<StochasticNode['distribution'], readonly [argument: number, logs: number]>> = {
  ...{ dnorm: [0, 0], dt: [0, 0], ddexp: [0, 0], dlogis: [0, 0], dpois: [0, 0], dround: [0, 0] },
  ...{ dlnorm: [0, 1], dbin: [1, 0], dmnorm: [0, 0], 'dmnorm.vcov': [0, 0], dmt: [0, 0] },
};

/** An expression as `exp` applied `level` times to a core. A negative level counts logarithms. */
function peel(graph: Graph, id: ExprId, level = 0): { readonly core: ExprId; readonly level: number } {
  const expr = graph.expressions[id];
  if (expr.kind !== 'call' || (expr.fn !== 'exp' && expr.fn !== 'log')) return { core: id, level };
  return peel(graph, expr.args[0], level + (expr.fn === 'exp' ? 1 : -1));
}

interface Candidate extends Observation {
  readonly link?: Link;
}

/** `medians` are the path's, by step. `rowsOf` gives the length in the data of a variable's dimension. */
export function matchObservations(
  graph: Graph,
  path: Path,
  medians: ReadonlyMap<number, number>,
  rowsOf: (variable: string, axis: number) => number,
  timeRows: number | undefined,
): Match | undefined {
  const { variable: state } = path.elements[0];
  const cores = new Set([...state.elements].flatMap((id): number[] => (id < 0 ? [] : [peel(graph, id).core])));
  const onPath = new Map<ExprId, { step: number; level: number }>();
  const own: Candidate[] = [];
  path.elements.forEach(({ name, expr }, i): void => {
    const [step, value, { core, level }] = [path.steps[i], constantOf(graph, expr), peel(graph, expr)];
    if (value === undefined) onPath.set(core, { step, level });
    else own.push({ node: name, step, row: step, value, link: 'identity' });
  });

  const found = new Map<string, { axis: number; candidates: Candidate[] }>();
  for (const node of graph.nodes) {
    if (node.variable === state.name) continue;
    node.value.elements.forEach((expr, i): void => {
      const value = constantOf(graph, expr);
      const seen = value === undefined ? undefined : stateSeenBy(graph, node, i, cores);
      const point = seen && onPath.get(seen.core);
      if (value === undefined || !seen || !point) return;
      const variable = variableOf(graph, node.variable);
      const entry = found.get(variable.name) ?? { axis: timeAxisOf(graph, variable, timeRows), candidates: [] };
      found.set(variable.name, entry);
      const row = positionAlong(variable.dims, entry.axis, node.offsets[i]) + 1;
      const link =
        seen.level === undefined ? undefined : (['log', 'identity', 'exp'] as const)[point.level - seen.level + 1];
      entry.candidates.push({ node: elementAt(variable, node.offsets[i]).name, step: point.step, row, value, link });
    });
  }
  if (own.length > 1) found.set(state.name, { axis: path.axis, candidates: own });

  const matches = [...found].map(([variable, { axis, candidates }]): Match => {
    const link = candidates.find((candidate): boolean => candidate.link !== undefined)?.link;
    return {
      variable,
      rows: rowsOf(variable, axis),
      observations: candidates,
      link: link ?? closestLink(candidates, medians),
    };
  });
  const merit = ({ link, observations }: Match): number => (link ? 1 : 1e-9) * observations.length;
  return matches.sort((a, b): number => merit(b) - merit(a))[0];
}

/** The one state that an observed element depends on. `level` is known if that state is its location. */
function stateSeenBy(
  graph: Graph,
  node: StochasticNode,
  element: number,
  cores: ReadonlySet<ExprId>,
): { readonly core: ExprId; readonly level?: number } | undefined {
  const [argument, logs] = LOCATIONS[node.distribution] ?? [];
  const location = argument === undefined ? undefined : node.args[argument].elements[element];
  const peeled = location === undefined ? undefined : peel(graph, location, logs);
  const isState = (id: ExprId): boolean => cores.has(id) && constantOf(graph, id) === undefined;
  if (peeled && isState(peeled.core)) return peeled;
  if (node.offsets.length > 1) return undefined;
  const seen = new Set(node.args.flatMap(({ elements }): readonly ExprId[] => elements));
  for (const id of seen) {
    if (seen.size > NEARBY) break;
    if (id >= 0 && !isState(id)) for (const operand of operandsOf(graph.expressions[id])) seen.add(operand);
  }
  const states = [...seen].filter((id): boolean => id >= 0 && isState(id));
  return states.length === 1 ? { core: states[0] } : undefined;
}

/** The scale on which the states lie closest to the data, if they then lie about as close as the data's own mean. */
function closestLink(observations: readonly Observation[], medians: ReadonlyMap<number, number>): Link | undefined {
  if (observations.every(({ value }): boolean => value === 0 || value === 1)) return undefined;
  let best: { link?: Link; misfit: number } = { misfit: 1.5 };
  for (const link of ['identity', 'log', 'exp'] as const) {
    const pairs = observations
      .map(({ value, step }): number[] => [LINKS[link](value), medians.get(step) ?? NaN])
      .filter(([y, state]): boolean => Number.isFinite(y + state));
    if (2 * pairs.length < observations.length) continue;
    const centre = pairs.reduce((sum, [y]): number => sum + y, 0) / pairs.length;
    const misfit =
      pairs.reduce((sum, [y, state]): number => sum + (y - state) ** 2, 0) /
      pairs.reduce((sum, [y]): number => sum + (y - centre) ** 2, 0);
    if (misfit < best.misfit) best = { link, misfit };
  }
  return best.link;
}
