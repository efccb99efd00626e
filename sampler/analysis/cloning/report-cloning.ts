// Puts together what data cloning adds to a result.
import type { ByName, CloningResult, NodeSummary, Profile, Warning } from '../../result/result';
import { distinct, select, type Element } from '../model/elements';
import { latentExpressions } from '../model/subject';
import { listOf, warningOn } from '../wording';
import type { Assessment } from './assess';
import { judgeNodes } from './judge-nodes';
import type { Status } from './judge-parameters';
import type { Ladder } from './ladder';
import type { Cloner } from './levels';
import { isSearched, logLikelihoodOf } from './log-likelihood';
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
  const nodes = judgeMonitored(cloner, assessment, summary);
  const having = (wanted: Status): Element[] =>
    parameters.filter(({ expr }) => judgements.get(expr)?.status === wanted);
  const named = (wanted: Status): string[] => having(wanted).map(({ name }): string => name);
  const ridges = findRidges(having('not-estimable'), assessment);
  const verdict = verdictFor(status, named, ridges);
  if (status !== 'estimable') warnings.push(warningOn(named(status), `cloning-${status}`, verdict));
  else if (unsettled) {
    const message = `The estimates were still changing at ${top.clones} clones. Raise cloning.maxClones.`;
    warnings.push({ code: 'cloning-unsettled', message });
  }
  const profiles = await profilesOf(cloner, assessment, warnings);
  return {
    ...matricesOf(nodes, levels, warnings),
    dctable: await dctableOf(nodes, levels, fitter.pace),
    mle: Object.fromEntries(nodes.map((node, i) => [monitored[i].name, estimateOf(node, assessment)] as const)),
    ...{ estimable: status === 'estimable', status, verdict, ridges },
    parameters: [...new Set(subject.parameterElements.map(({ variable }): string => variable.name))],
    ...logLikelihoodOf(assessment, parameterCount(cloner, assessment), observations, warnings),
    ...(profiles && { profiles }),
  };
}

function judgeMonitored(
  { subject, monitored }: Cloner,
  assessment: Assessment,
  summary: ByName<NodeSummary>,
): JudgedNode[] {
  const judgements = judgeNodes(subject, monitored, assessment.judgements, assessment);
  const fixed = monitored.filter((_, i): boolean => judgements[i].status !== 'latent');
  const surface = isSearched(assessment) ? assessment.surface : undefined;
  const values = surface?.likelihood.evaluator(fixed.map(({ expr }): number => expr))(surface.summit().point);
  const atMaximum = new Map(fixed.map((element, i) => [element, values?.[i]] as const));
  return monitored.map((element, i): JudgedNode => {
    return { element, judgement: judgements[i], summary: summary[element.name], atMaximum: atMaximum.get(element) };
  });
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
  const { subject, cloning, monitored, fitter } = cloner;
  const { profile } = cloning;
  if (!profile || fitter.pace.cancelled) return undefined;
  const asked = profile === true ? monitored : distinct(profile.flatMap((text) => select(subject.graph, text)));
  const latent = latentExpressions(subject);
  const surface = assessment.surface?.searchable ? assessment.surface : undefined;
  const entries: [string, Profile][] = [];
  const missed: string[] = [];
  for (const { name, expr } of asked) {
    if (latent[expr] && profile === true) continue;
    fitter.pace.announce(`Profiling ${name}`);
    const evaluate = latent[expr] ? undefined : surface?.likelihood.evaluator([expr]);
    const found = surface && evaluate && (await profileOf(surface, (point): number => evaluate(point)[0], fitter.pace));
    if (found) entries.push([name, found]);
    else missed.push(name);
  }
  if (missed.length > 0 && !fitter.pace.cancelled) {
    const cause = surface
      ? 'only a smooth function of the parameters has one'
      : (assessment.obstacle ?? 'the model has too many parameters');
    warnings.push(warningOn(missed, 'no-profile', `There is no profile likelihood for ${listOf(missed)}: ${cause}.`));
  }
  return Object.fromEntries(entries);
}
