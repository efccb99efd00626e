// Draws data sets from a model, at given values or from its priors.
import type { NumericArray, Values } from '../../language/data/values';
import { UserError } from '../../language/diagnostic';
import { childrenOf, isObserved } from '../../language/graph/dependencies';
import type { Graph, NodeId } from '../../language/graph/graph';
import { formatCount, LIMITS } from '../../language/limits';
import type { Engine } from '../engine/engine';
import type { GraphBuilder } from './analysis';
import { undoDataBlock, withDataBlock } from './model/data-block';
import { givenValues } from './model/given-values';
import {
  constantOf,
  counterpart,
  distinct,
  elementAt,
  select,
  unknownsOf,
  variableOf,
  type Element,
} from './model/elements';
import { listOf } from './wording';

export interface DataSimulation {
  readonly build: GraphBuilder;
  /** The same without the model's data block. With it, observations that the block computes can be simulated. */
  readonly buildModelBlock?: GraphBuilder;
  /** Sizes and covariates, and perhaps observations, whose pattern of missing values is kept. */
  readonly data: Values;
  /** Fixes unobserved nodes, or monotone functions of one. The others are drawn from their priors. */
  readonly values?: Values;
  /** Default: the observed nodes, or if there are none, the stochastic nodes that have no children. */
  readonly nodes?: readonly string[];
  readonly count: number;
  readonly seed: number;
}

export interface SimulatedData {
  /** The whole data set, ready to be run. */
  readonly data: Values;
  /** The parameters and latent nodes that made it. */
  readonly truth: Values;
}

export function simulateData(engine: Engine, simulation: DataSimulation): SimulatedData[] {
  const { build, buildModelBlock, data, nodes } = simulation;
  const graph = build(data);
  const targets = nodes?.length ? namedTargets(graph, nodes) : defaultTargets(graph);
  const names = new Set(targets.map(({ variable }): string => variable.name));
  const complete = withDataBlock(graph, data);
  const computed = [...complete].filter(([name]): boolean => names.has(name) && !data.has(name));
  if (computed.length === 0 || !buildModelBlock) return drawTargets(engine, simulation, targets);

  const undo = new Map(computed.map(([name, array]) => [name, undoDataBlock(name, array, data)] as const));
  const sets = drawTargets(engine, { ...simulation, build: buildModelBlock, data: complete }, targets);
  return sets.map((set): SimulatedData => {
    const drawn = [...set.data].filter(([name]): boolean => names.has(name));
    const sources = drawn.map(([name, array]): [string, NumericArray] => undo.get(name)?.(array) ?? [name, array]);
    return { ...set, data: new Map([...data, ...sources]) };
  });
}

function drawTargets(engine: Engine, simulation: DataSimulation, targets: readonly Element[]): SimulatedData[] {
  const { build, data, values, count, seed } = simulation;
  // Observed values are folded into the expressions of later nodes, so the model is built again without them.
  const known = targets.filter(({ variable }): boolean => data.has(variable.name));
  const graph = build(withValues(data, known, (): number => NaN));
  const simulated = targets.map((target): Element => stillRandom(target, graph));
  const names = new Set(simulated.map(({ name }): string => name));
  const hidden = unknownsOf(graph, [...graph.nodes.keys()]).filter(({ name }): boolean => !names.has(name));
  const recorded = [...simulated, ...hidden];
  if (recorded.length * count > LIMITS.dataValues) {
    throw new UserError(
      `That would simulate more than ${formatCount(LIMITS.dataValues)} values. Ask for fewer data sets.`,
    );
  }
  const given = givenValues(graph, values ?? new Map());
  const record = recorded.map(({ expr }): number => expr);
  const columns = engine.simulate({ graph, given, record, count, seed: `${seed}/simulate` });
  const broken = simulated.findIndex((_, j): boolean => !columns[j].every(Number.isFinite));
  if (broken >= 0) {
    throw new UserError(
      `A simulated value of ${simulated[broken].name} is infinite or undefined. Give values for all the parameters, ` +
        'since vague priors often draw ones that no population could have, and keep each in the range that its use allows.',
    );
  }
  return Array.from({ length: count }, (_, d): SimulatedData => ({
    data: withValues(data, simulated, (j): number => columns[j][d]),
    truth: withValues(new Map(), hidden, (j): number => columns[simulated.length + j][d]),
  }));
}

function elementsOf(graph: Graph, nodes: readonly NodeId[]): Element[] {
  return nodes.flatMap((id): Element[] =>
    graph.nodes[id].offsets.map((offset): Element => elementAt(variableOf(graph, graph.nodes[id].variable), offset)),
  );
}

function defaultTargets(graph: Graph): Element[] {
  const all = [...graph.nodes.keys()];
  const observed = elementsOf(
    graph,
    all.filter((id): boolean => isObserved(graph, graph.nodes[id])),
  ).filter(({ expr }): boolean => constantOf(graph, expr) !== undefined);
  if (observed.length > 0) return observed;
  // A process that nothing observes is simulated whole, and not just its last step.
  const childless = all.filter((id): boolean => childrenOf(graph, id).length === 0);
  const variables = new Set(childless.map((id): string => graph.nodes[id].variable));
  if (variables.size === 0) throw new UserError('The model has no stochastic node to simulate.');
  return elementsOf(
    graph,
    all.filter((id): boolean => variables.has(graph.nodes[id].variable)),
  );
}

function namedTargets(graph: Graph, texts: readonly string[]): Element[] {
  const isDrawn = ({ variable, offset }: Element): boolean =>
    graph.statements[variable.definedBy[offset]]?.kind === 'stochastic';
  const found = texts.map((text): Element[] => select(graph, text).filter(isDrawn));
  const missed = texts.filter((_, i): boolean => found[i].length === 0);
  if (missed.length > 0)
    throw new UserError(`Only nodes with a distribution (~) can be simulated as data, not ${listOf(missed)}.`);
  return distinct(found.flat());
}

function stillRandom(target: Element, graph: Graph): Element {
  const element = counterpart(target, graph);
  if (element && constantOf(graph, element.expr) === undefined) return element;
  throw new UserError(
    `${target.variable.name} cannot be simulated, because the data block computes it. ` +
      'Give it as data instead, or put the distribution on the data that it comes from.',
  );
}

/** A copy of `data` in which element j has the value `valueOf(j)`. A variable that it lacks starts all missing. */
function withValues(data: Values, elements: readonly Element[], valueOf: (j: number) => number): Values {
  const changed = new Map<string, NumericArray>();
  elements.forEach(({ variable: { name, dims, elements: all }, offset }, j): void => {
    const known = data.get(name);
    const array = changed.get(name) ?? {
      dims: known?.dims ?? dims,
      values: known?.values.slice() ?? new Float64Array(all.length).fill(NaN),
    };
    array.values[offset] = valueOf(j);
    changed.set(name, array);
  });
  return new Map([...data, ...changed]);
}
