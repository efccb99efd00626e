// Puts together what data cloning adds to a result.
import type { ByName, CloningResult, NodeSummary, Profile, Warning } from '../../result/result';
import type { Element } from '../model/elements';
import { latentExpressions } from '../model/subject';
import { isOrAre, listOf, warningOn } from '../wording';
import type { Assessment } from './assess';
import { isNearNormal } from './decay';
import { trickedLikelihood, unevenCloning } from './doubts';
import { judgeNodes } from './judge-nodes';
import type { Status } from './judge-parameters';
import type { Ladder } from './ladder';
import type { Cloner, Level } from './levels';
import { findSummit, logLikelihoodOf } from './log-likelihood';
import { profileOf } from './profile';
import { verdictFor } from './reasons';
import { findRidges } from './ridges';
import { dctableOf, estimateOf, matricesOf, type JudgedNode } from './tables';

export async function reportCloning(
  cloner: Cloner,
  { levels, assessment, unsettled }: Ladder,
  summary: ByName<NodeSummary>,
  observations: number,
  warnings: Warning[],
): Promise<CloningResult> {
  const { subject, monitored, fitter } = cloner;
  const { status, parameters, judgements, top } = assessment;
  const summit = await findSummit(assessment, fitter.pace);
  const nodes = judgeMonitored(cloner, assessment, summary, summit);
  const having = (wanted: Status): Element[] =>
    parameters.filter(({ expr }) => judgements.get(expr)?.status === wanted);
  const named = (wanted: Status): string[] => having(wanted).map(({ name }): string => name);
  const ridges = findRidges(having('not-estimable'), assessment);
  const verdict = verdictFor(status, named, ridges);
  warnings.push(...unevenCloning(subject, top));
  if (status !== 'estimable') warnings.push(warningOn(named(status), `cloning-${status}`, verdict));
  else warnings.push(...unsettledWarnings(nodes, top, unsettled));
  const profiles = await profilesOf(cloner, assessment, warnings);
  const counts = { k: parameterCount(cloner, assessment), n: observations };
  const likelihood = logLikelihoodOf(assessment, summit, counts, warnings);
  if (likelihood.logLik !== null) warnings.push(...trickedLikelihood(subject));
  return {
    ...matricesOf(nodes, levels, warnings),
    dctable: await dctableOf(nodes, levels, fitter.pace),
    mle: Object.fromEntries(nodes.map((node, i) => [monitored[i].name, estimateOf(node, assessment)] as const)),
    ...{ estimable: status === 'estimable', status, verdict, ridges },
    parameters: [...new Set(subject.parameterElements.map(({ variable }): string => variable.name))],
    ...likelihood,
    ...(profiles && { profiles }),
  };
}

function judgeMonitored(
  { subject, monitored }: Cloner,
  assessment: Assessment,
  summary: ByName<NodeSummary>,
  summit: Float64Array | undefined,
): JudgedNode[] {
  const judgements = judgeNodes(subject, monitored, assessment.judgements, assessment);
  const fixed = monitored.filter((_, i): boolean => judgements[i].status !== 'latent');
  const surface = assessment.surface?.searchable ? assessment.surface : undefined;
  const values = summit && surface?.likelihood.evaluator(fixed.map(({ expr }): number => expr))(summit);
  const atMaximum = new Map(fixed.map((element, i) => [element, values?.[i]] as const));
  return monitored.map((element, i): JudgedNode => {
    return { element, judgement: judgements[i], summary: summary[element.name], atMaximum: atMaximum.get(element) };
  });
}

/** A model may be estimable while an estimate is still on its way to its limit. */
function unsettledWarnings(nodes: readonly JudgedNode[], top: Level, atLimit: boolean | undefined): Warning[] {
  const names = nodes
    .filter(({ element, judgement: { status, rate } }): boolean =>
      status === 'estimable' ? rate !== undefined && !isNearNormal(top.sample.of(element)) : status !== 'latent',
    )
    .map(({ element }): string => element.name);
  const remedy = atLimit ? 'Raise cloning.maxClones.' : 'Use more clones.';
  if (names.length > 0) {
    const message = `At ${top.clones} clones ${isOrAre(names)} still far from normal, so estimates and standard errors will change. ${remedy}`;
    return [warningOn(names, 'cloning-unsettled', message)];
  }
  const message = `The estimates were still changing at ${top.clones} clones. ${remedy}`;
  return atLimit ? [{ code: 'cloning-unsettled', message }] : [];
}

/** A vector of probabilities or a symmetric matrix has fewer free values than elements. */
function parameterCount({ subject }: Cloner, { surface }: Assessment): number {
  if (!surface) return subject.parameterElements.length;
  const continuous = new Set(surface.likelihood.coordinates.map(({ node }): number => node));
  return surface.expressions.length + subject.parameters.filter((node): boolean => !continuous.has(node)).length;
}

async function profilesOf(
  cloner: Cloner,
  assessment: Assessment,
  warnings: Warning[],
): Promise<ByName<Profile> | undefined> {
  const { subject, cloning, profiled, fitter } = cloner;
  if (profiled.length === 0 || fitter.pace.cancelled) return undefined;
  const latent = latentExpressions(subject);
  const surface = assessment.surface?.searchable ? assessment.surface : undefined;
  const entries: [string, Profile][] = [];
  const missed: string[] = [];
  for (const { name, expr } of profiled) {
    if (latent[expr] && cloning.profile === true) continue;
    fitter.pace.announce(`Profiling ${name}`);
    const evaluate = latent[expr] ? undefined : surface?.likelihood.evaluator([expr]);
    const found = surface && evaluate && (await profileOf(surface, (point): number => evaluate(point)[0], fitter.pace));
    if (found) entries.push([name, found]);
    else missed.push(name);
  }
  if (missed.length > 0 && !fitter.pace.cancelled) {
    const cause = surface
      ? (surface.refusal ?? 'it needs a finite likelihood, and a smooth function of the parameters')
      : (assessment.obstacle ?? 'the model has too many parameters');
    warnings.push(warningOn(missed, 'no-profile', `There is no profile likelihood for ${listOf(missed)}: ${cause}.`));
  }
  return Object.fromEntries(entries);
}
