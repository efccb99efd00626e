// Runs the future again under each scenario, from the same fitted draws and with the same random numbers.
import { UserError } from '../../../language/diagnostic';
import type { Horizon } from '../../../language/graph/build-options';
import { hasObservedDescendant, inputsOf, isObserved, operandsOf } from '../../../language/graph/dependencies';
import { nodeName } from '../../../language/graph/element-names';
import type { ExprId, Graph, NodeId } from '../../../language/graph/graph';
import type { Engine } from '../../engine/engine';
import type { Sample } from '../fitting/sample';
import { computedFrom } from '../model/ancestry';
import { counterpart, elementAt, variableOf, type Element } from '../model/elements';
import type { Subject } from '../model/subject';
import { inputsOfScenario } from './scenario-inputs';
import { signaturesOf } from './signatures';

const BASELINE = 'Do nothing';

interface Variant {
  readonly name: string;
  readonly changes: readonly string[];
  readonly graph: Graph;
  /** Whether it changes any predicted node. */
  readonly matters: boolean;
}

export interface ScenarioPlan {
  /** The first is the baseline. */
  readonly variants: readonly Variant[];
  /** The predicted nodes that the fitted draws do not settle. */
  readonly open: readonly Element[];
  /** The fitted unknowns from which those are drawn. */
  readonly given: readonly Element[];
}

export interface Outcome extends Pick<Variant, 'name' | 'changes'> {
  readonly draws: (element: Element) => Float64Array;
}

export function baselineOf(sample: Sample): Outcome {
  return { name: BASELINE, changes: [], draws: (element): Float64Array => sample.of(element) };
}

function fittedNodes(graph: Graph): (node: NodeId) => boolean {
  const informed = hasObservedDescendant(graph);
  return (node): boolean => informed[node] === 1 || isObserved(graph, graph.nodes[node]);
}

export function planScenarios(
  subject: Subject,
  graph: Graph,
  horizon: Horizon | undefined,
  targets: readonly Element[],
): ScenarioPlan | undefined {
  const scenarios = Object.entries(subject.settings.scenarios ?? {});
  if (scenarios.length === 0) return undefined;
  const table = new Map<string, number>();
  const isFitted = fittedNodes(graph);
  const base = signaturesOf(graph, isFitted, table);
  const drawnAfresh = computedFrom(graph, (node): boolean => !isFitted(node));
  const open = new Set(targets.filter(({ expr }): boolean => drawnAfresh[expr] === 1));

  const variants = scenarios.map(([name, inline]): Variant => {
    if (name === BASELINE)
      throw new UserError(`"${BASELINE}" is the name of the baseline. Call the scenario something else.`);
    const inputs = inputsOfScenario(subject, graph, horizon, name, inline);
    const own = buildScenario(subject, name, inputs.data, inputs.horizon);
    const signatures = signaturesOf(own, fittedNodes(own), table);
    const kept = new Set([...own.nodes.keys()].map(signatures.ofNode));
    const altered = [...graph.nodes.keys()].find((node): boolean => isFitted(node) && !kept.has(base.ofNode(node)));
    if (altered !== undefined) {
      throw new UserError(
        `The scenario "${name}" changes the distribution of ${nodeName(graph, altered)}, which is part of the fit. ` +
          'A scenario may change only the future: give the input a value for each time step, and change the later ones.',
      );
    }
    const changed = targets.filter((target): boolean => {
      const other = counterpart(target, own);
      if (!other) throw new UserError(`The scenario "${name}" leaves ${target.name} undefined.`);
      return signatures.ofExpression[other.expr] !== base.ofExpression[target.expr];
    });
    for (const target of changed) open.add(target);
    return { name, changes: inputs.changes, graph: own, matters: changed.length > 0 };
  });

  const all = [{ name: BASELINE, changes: [], graph, matters: true }, ...variants];
  const given = new Map(all.flatMap((variant): [string, Element][] => frontier(variant.graph, [...open])));
  return { variants: all, open: [...open], given: [...given.values()] };
}

function buildScenario({ request }: Subject, name: string, ...inputs: Parameters<Subject['request']['build']>): Graph {
  try {
    return request.build(...inputs);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`In the scenario "${name}": ${error.message}`) : error;
  }
}

function expressionsIn(graph: Graph, elements: readonly Element[]): ExprId[] {
  return elements.flatMap((element): ExprId | ExprId[] => counterpart(element, graph)?.expr ?? []);
}

/** The fitted unknowns that are met first on the way back from `targets`, by name. */
function frontier(graph: Graph, targets: readonly Element[]): [string, Element][] {
  const isFitted = fittedNodes(graph);
  const found: [string, Element][] = [];
  const seen = new Set(expressionsIn(graph, targets));
  for (const id of seen) {
    const expr = graph.expressions[id];
    if (expr.kind === 'unknown' && isFitted(expr.node)) {
      const { variable, offsets } = graph.nodes[expr.node];
      const element = elementAt(variableOf(graph, variable), offsets[expr.offset]);
      found.push([element.name, element]);
    } else {
      const inputs = expr.kind === 'unknown' ? inputsOf(graph.nodes[expr.node]) : operandsOf(expr);
      for (const input of inputs) if (input >= 0) seen.add(input);
    }
  }
  return found;
}

export function runScenarios(engine: Engine, plan: ScenarioPlan, sample: Sample, seed: number): Outcome[] {
  return plan.variants.map(({ name, changes, graph }): Outcome => {
    const given = new Map(
      plan.given.map((element): [ExprId, Float64Array] => [expressionsIn(graph, [element])[0], sample.of(element)]),
    );
    const record = expressionsIn(graph, plan.open);
    const columns = engine.simulate({ graph, given, record, count: sample.count, seed: `${seed}/scenarios` });
    const fresh = new Map(plan.open.map((element, j): [string, Float64Array] => [element.name, columns[j]]));
    return { name, changes, draws: (element): Float64Array => fresh.get(element.name) ?? sample.of(element) };
  });
}
