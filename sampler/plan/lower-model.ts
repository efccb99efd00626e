// From a graph to its joint density. Nodes with no observed descendant stay out of it, and are simulated.
import type { DistributionName } from '../../language/catalogue/names';
import { inputsOf } from '../../language/graph/dependencies';
import { nodeName } from '../../language/graph/element-names';
import type { ExprId, Graph, NodeId } from '../../language/graph/graph';
import { isScalarDistribution, SCALAR_DISTRIBUTIONS } from '../../language/numerics/scalar-distributions';
import type { Algebra } from '../algebra/algebra';
import { Source, type Term } from '../algebra/dag';
import { Op } from '../algebra/ops';
import { inputsBeneath } from '../algebra/traverse';
import { Expressions } from '../densities/expressions';
import { drawTerms, Noise } from '../densities/forward';
import { conditionals, normalPiece } from '../densities/gaussian';
import type { MultivariateNormal } from '../engine/engine';
import { ancestorsOf, informedNodes, markedNodes } from './ancestors';
import { Constraints } from './constraints';
import { foldClones } from './fold-clones';
import type { Factor, Joint, Unknown } from './joint';
import { LoweredNode, type LoweringContext } from './lower-node';
import { nodeError } from './node-error';

export interface ModelRequest {
  readonly graph: Graph;
  readonly parameters: readonly NodeId[];
  readonly clones: number;
  /** All that will be asked of `terms` afterwards. */
  readonly wanted: readonly ExprId[];
  readonly parameterPrior?: MultivariateNormal;
  /** Every parameter gets a coordinate, and no copies are folded. */
  readonly forLikelihood?: boolean;
}

export interface ParameterCoordinate {
  readonly unknown: Unknown;
  /** The unknown's input, unless the parameter is simulated. */
  readonly term: Term;
}

export interface LoweredModel extends Joint {
  readonly terms: Expressions;
  readonly noise: Noise;
  /** Those asked for, times those found in the graph. */
  readonly clones: number;
  /** In the order of the parameters. */
  readonly coordinates: readonly ParameterCoordinate[];
  /** Continuous inputs in which the density jumps. */
  readonly rough: ReadonlySet<Term>;
  readonly simulated: readonly NodeId[];
}

const DISCRETE_ARRAYS: readonly DistributionName[] = [
  'dcat',
  'dmstate',
  'dmulti',
  'dordered.logit',
  'dordered.probit',
  'dsample',
];

function isDiscrete(name: DistributionName): boolean {
  return isScalarDistribution(name) ? SCALAR_DISTRIBUTIONS[name].discrete : DISCRETE_ARRAYS.includes(name);
}

export function lowerModel(request: ModelRequest): LoweredModel {
  const { graph, parameters, wanted, parameterPrior, forLikelihood } = request;
  const informed = informedNodes(graph, parameterPrior || forLikelihood ? parameters : []);
  const isParameter = new Uint8Array(graph.nodes.length);
  for (const id of parameters) isParameter[id] = 1;
  const reached = ancestorsOf(
    graph,
    [...wanted, ...parameters.flatMap((id) => graph.nodes[id].value.elements)],
    (_, id) => informed[id] === 1,
  );
  const simulated = markedNodes(reached);

  refuseLatentAncestors(graph, parameters, isParameter);
  const repeatable = forLikelihood ? [] : markedNodes(informed).filter((id) => !isParameter[id]);
  const { copies, dropped } = foldClones(graph, repeatable, () => ancestorsOf(graph, wanted));
  for (const id of dropped) informed[id] = 0;
  const clones = request.clones * copies;
  const isRepeated = clones > 1 || forLikelihood === true || parameterPrior !== undefined;

  // Parameters come first, so that a bound between two unknowns never makes a parameter depend on a latent node.
  const nodes = markedNodes(informed);
  const order = [...nodes.filter((id) => isParameter[id]), ...nodes.filter((id) => !isParameter[id])];
  const terms = new Expressions(graph);
  const g = terms.algebra;
  const context: LoweringContext = { terms, constraints: new Constraints(terms, order), noise: new Noise(g) };
  const unknowns: Unknown[] = [];
  const factors: Factor[] = [];
  const coordinatesOf = new Map<NodeId, ParameterCoordinate[]>();
  const define = (id: NodeId, values: readonly Term[]): void =>
    graph.nodes[id].value.elements.forEach(
      (element, i) => graph.expressions[element].kind === 'unknown' && terms.define(element, values[i]),
    );

  for (const id of order) {
    const isContinuous = !isDiscrete(graph.nodes[id].distribution);
    // With one copy of the data, a discrete parameter can be summed out like any latent node.
    const lowered = new LoweredNode(context, id, isParameter[id] === 1 && (isContinuous || isRepeated));
    define(id, lowered.values);
    for (const unknown of lowered.unknowns) unknowns.push(unknown);
    if (isParameter[id] && isContinuous)
      coordinatesOf.set(
        id,
        lowered.unknowns.map((unknown) => ({ unknown, term: unknown.input })),
      );
    if (!(parameterPrior && coordinatesOf.has(id))) for (const factor of lowered.factors) factors.push(factor);
  }
  refuseUnsolvedSums(context);
  const rough = new Set(
    terms.jumps.length > 0 ? inputsBeneath(g, terms.jumps).filter((input) => !g.dependsOn(input, Source.Discrete)) : [],
  );

  for (const id of simulated) {
    const values = drawTerms(terms, context.noise, graph.nodes[id]);
    if (isParameter[id] && !isDiscrete(graph.nodes[id].distribution)) {
      coordinatesOf.set(
        id,
        new LoweredNode(context, id, true).unknowns.map((unknown) => ({ unknown, term: unknown.coordinateOf(values) })),
      );
    }
    define(id, values);
  }
  const coordinates = parameters.flatMap((id) => coordinatesOf.get(id) ?? []);
  if (parameterPrior) factors.push(...normalPriorFactors(g, coordinates, parameterPrior));
  return { terms, noise: context.noise, unknowns, factors, clones, coordinates, rough, simulated };
}

function refuseLatentAncestors(graph: Graph, parameters: readonly NodeId[], isParameter: Uint8Array): void {
  const ancestors = ancestorsOf(
    graph,
    parameters.flatMap((id) => inputsOf(graph.nodes[id])),
  );
  const latent = markedNodes(ancestors).find((id) => !isParameter[id]);
  if (latent === undefined) return;
  const message = `${nodeName(graph, latent)} is an ancestor of a parameter, so it must be among cloning.parameters too.`;
  throw nodeError(graph, latent, 'cannot-sample', message);
}

/** A sum of continuous values has probability 0, so it must be solved for one of them. */
function refuseUnsolvedSums({ terms, constraints }: LoweringContext): void {
  const { algebra: g, graph } = terms;
  for (const id of constraints.unsolved) {
    const pending = new Set(graph.nodes[id].args.flatMap((arg) => terms.array(arg).terms));
    for (const term of pending) {
      if (g.op(term) === Op.Input && !g.dependsOn(term, Source.Discrete)) {
        const message = `${nodeName(graph, id)} cannot be sampled: an observed sum needs stochastic nodes as its terms, all whole numbers or all continuous, and one of them in no other sum.`;
        throw nodeError(graph, id, 'cannot-sample', message);
      }
      const isWhole =
        g.op(term) === Op.Floor || g.op(term) === Op.Trunc || g.op(term) === Op.Less || g.op(term) === Op.LessEq;
      for (let i = isWhole ? 0 : g.operandCount(term); i > 0; i--) pending.add(g.operand(term, i - 1));
    }
  }
}

function normalPriorFactors(
  g: Algebra,
  coordinates: readonly ParameterCoordinate[],
  { mean, covariance }: MultivariateNormal,
): Factor[] {
  const constants = (values: readonly number[]): Term[] => values.map((value) => g.constant(value));
  const normals = conditionals(g, constants(mean), constants(covariance.flat()), true, (i) => coordinates[i].term);
  return normals.map((normal, i) => ({ ...normalPiece(g, normal), node: coordinates[i].unknown.node, isPrior: true }));
}
