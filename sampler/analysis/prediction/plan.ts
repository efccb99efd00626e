// Settles what is to be predicted before any fit, so that a mistake in the run file costs no waiting.
import { valuesOf } from '../../../language/data/inline-values';
import { UserError } from '../../../language/diagnostic';
import type { Horizon } from '../../../language/graph/build-options';
import { hasObservedDescendant } from '../../../language/graph/dependencies';
import type { Graph } from '../../../language/graph/graph';
import type { PredictionMethod } from '../../result/result';
import { distinct, select, type Element } from '../model/elements';
import type { Subject } from '../model/subject';
import { parseGoal, resolveGoal, type ResolvedGoal } from './goals';
import { pathsThrough, type Path } from './paths';
import { planScenarios, type ScenarioPlan } from './scenarios';

export interface PredictionPlan {
  /** With the horizon. */
  readonly graph: Graph;
  /** The first is the one that `Result.prediction` holds. */
  readonly methods: readonly PredictionMethod[];
  readonly nodes: readonly Element[];
  readonly paths: readonly Path[];
  readonly goals: readonly ResolvedGoal[];
  readonly scenarios?: ScenarioPlan;
  /** All that a fit must record besides `nodes`. */
  readonly support: readonly Element[];
}

export function planPrediction(subject: Subject): PredictionPlan | undefined {
  const { predict, goals = [], scenarios = {}, monitor = [] } = subject.settings;
  if (!predict && goals.length === 0 && Object.keys(scenarios).length === 0) return undefined;
  const parsed = goals.map(parseGoal);
  const alsoNamed = [
    ...parsed.map(({ node }): string => node),
    ...(predict?.series ?? []).map(({ state }): string => state),
  ];
  const names = predict?.nodes ?? (alsoNamed.length > 0 ? alsoNamed : stateVariables(subject));
  const horizon: Horizon | undefined = predict?.horizon
    ? {
        steps: predict.horizon,
        future: valuesOf(predict.future ?? {}),
        nodes: [...names, ...alsoNamed, ...monitor.filter((text): boolean => !fittedPart(subject, text))],
        along: predict.along,
      }
    : undefined;
  const graph = horizon ? subject.request.build(subject.data, horizon) : subject.graph;
  const nodes = distinct(names.flatMap((text): Element[] => select(graph, text)));
  const resolved = parsed.map((goal): ResolvedGoal => resolveGoal(goal, subject, graph));
  const named = distinct([...nodes, ...resolved.flatMap(({ steps }): readonly Element[] => steps)]);
  const paths = pathsThrough(subject, graph, named);
  const targets = distinct([...named, ...paths.flatMap(({ elements }): readonly Element[] => elements)]);
  const planned = planScenarios(subject, graph, horizon, targets);
  const support = [...targets, ...(planned?.given ?? [])];
  return { graph, methods: methodsOf(subject), nodes, paths, goals: resolved, scenarios: planned, support };
}

/** The elements that `text` names, unless it reaches beyond the data. */
export function fittedPart({ graph }: Subject, text: string): Element[] | undefined {
  try {
    return select(graph, text);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function methodsOf({ settings }: Subject): PredictionMethod[] {
  const method = settings.predict?.method ?? (settings.cloning ? 'frequentist' : 'bayesian');
  if (method !== 'bayesian' && !settings.cloning) {
    throw new UserError(
      `predict.method is "${method}", but a frequentist prediction needs maximum-likelihood estimates. ` +
        'Add "cloning": {} to the run file.',
    );
  }
  return method === 'both' ? ['frequentist', 'bayesian'] : [method];
}

/** The latent variables that the data inform, or failing those the observed ones. */
function stateVariables({ graph, parameters, observed }: Subject): string[] {
  const informed = hasObservedDescendant(graph);
  const variablesOf = (nodes: readonly number[]): Set<string> =>
    new Set(nodes.map((id): string => graph.nodes[id].variable));
  const other = new Set([...parameters, ...observed]);
  const latent = variablesOf([...graph.nodes.keys()].filter((id): boolean => informed[id] === 1 && !other.has(id)));
  const arrays = [...latent].filter((name): boolean => (graph.variables.get(name)?.elements.length ?? 0) > 1);
  const names = arrays.length > 0 ? arrays : [...variablesOf(observed)];
  if (names.length === 0) throw new UserError('Say what to predict in predict.nodes: the model has no observed node.');
  return names;
}
