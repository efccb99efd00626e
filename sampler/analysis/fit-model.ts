// The fits that the settings call for: one for a Bayesian analysis, several for a cloned one.
import { UserError } from '../../language/diagnostic';
import type { PredictionMethod, Warning } from '../result/result';
import { checksRecording } from './checks/checks-plan';
import { climbLadder, type Ladder } from './cloning/ladder';
import type { Cloner } from './cloning/levels';
import type { Fitter } from './fitting/fitter';
import type { Sample } from './fitting/sample';
import { distinct, nodesIn, select, unknownsOf, type Element } from './model/elements';
import { initsFor } from './model/inits';
import type { Subject } from './model/subject';
import { fitForPrediction } from './prediction/after-cloning';
import { fittedPart, type PredictionPlan } from './prediction/plan';

/** Parameters that nobody monitors are still watched for convergence, up to this many. */
const MOST_WATCHED = 40;

export interface Fits {
  /** The one that `Result.summary` describes. */
  readonly main: Sample;
  readonly forPrediction: ReadonlyMap<PredictionMethod, Sample>;
  readonly cloned?: { readonly cloner: Cloner; readonly ladder: Ladder };
}

export function monitoredNodes(subject: Subject, plan: PredictionPlan | undefined): readonly Element[] {
  const { settings, graph, parameterElements } = subject;
  if (!settings.monitor?.length) {
    const nodes = parameterElements.length > 0 ? parameterElements : unknownsOf(graph, [...graph.nodes.keys()]);
    if (nodes.length > 0 || plan) return nodes;
    throw new UserError(
      'There is nothing to estimate: every stochastic node is observed. Name the nodes to show in monitor.',
    );
  }
  const widest = plan && !settings.cloning ? plan.graph : graph;
  return distinct(settings.monitor.flatMap((text): Element[] => fittedPart(subject, text) ?? select(widest, text)));
}

export function watchedParameters({ parameterElements }: Subject, monitored: readonly Element[]): Element[] {
  const names = new Set(monitored.map(({ name }): string => name));
  return parameterElements.filter(({ name }): boolean => !names.has(name)).slice(0, MOST_WATCHED);
}

/** Undefined if the run was cancelled before any draw was kept. */
export async function fitModel(
  subject: Subject,
  monitored: readonly Element[],
  plan: PredictionPlan | undefined,
  fitter: Fitter,
  warnings: Warning[],
): Promise<Fits | undefined> {
  const { cloning } = subject.settings;
  if (cloning) {
    const named = typeof cloning.profile === 'object' ? cloning.profile : [];
    const profiled =
      cloning.profile === true ? monitored : distinct(named.flatMap((text): Element[] => select(subject.graph, text)));
    if (plan) fitter.foresee(plan.graph, [...plan.nodes, ...plan.support]);
    const cloner = { subject, cloning, monitored, profiled, fitter };
    const ladder = await climbLadder(cloner, plan ? 0.75 : 0.95);
    if (!ladder) return undefined;
    const forPrediction = plan ? await fitForPrediction(subject, plan, ladder.assessment, fitter, warnings) : new Map();
    return { main: ladder.assessment.top.sample, forPrediction, cloned: { cloner, ladder } };
  }
  const graph = plan?.graph ?? subject.graph;
  const main = await fitter.fit({
    ...{ key: 'bayesian', purpose: '', share: 0.95, graph, clones: 1, monitored },
    parameters: nodesIn(graph, subject.graph, subject.parameters),
    others: [...watchedParameters(subject, monitored), ...(plan?.nodes ?? []), ...(plan?.support ?? [])],
    sparse: checksRecording(subject, graph),
    inits: initsFor(subject, graph),
  });
  return main && { main, forPrediction: new Map(plan ? [['bayesian', main]] : []) };
}
