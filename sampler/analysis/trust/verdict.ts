// Whether a run can be trusted, in a sentence or two.
import { formatCount } from '../../../language/limits';
import type { ByName, CloningResult, NodeSummary, Verdict, Warning } from '../../result/result';
import { listOf } from '../wording';
import type { Concern } from './concern';

const CLONING_ADVICE: Record<Exclude<CloningResult['status'], 'estimable'>, readonly string[]> = {
  'not-estimable': [
    'Report only the nodes that are marked estimable.',
    'Fix one of these parameters, rewrite the model in terms of what the data determine, or add data that tell them apart.',
  ],
  boundary: [
    'Use a profile-likelihood interval (cloning.profile), or fit the simpler model without that parameter.',
    'If the edge is that of a prior, widen the prior.',
  ],
  'more-clones': ['Add larger numbers of clones, or set cloning.clones to "auto".'],
  'not-converged': [
    'Continue the run, or raise warmup and iter. Chains also mix slowly where a model is not estimable.',
  ],
};

export function cloningConcern({ status, verdict }: CloningResult): Concern | undefined {
  if (status === 'estimable') return undefined;
  const severity = status === 'not-estimable' || status === 'not-converged' ? 'bad' : 'caution';
  const continuable = status === 'not-converged';
  return { code: `cloning-${status}`, message: verdict, severity, advice: CLONING_ADVICE[status], continuable };
}

export function cancelledConcern(iter: number): Concern {
  const message =
    iter > 0
      ? `The run was cancelled, so these results are partial: they rest on ${formatCount(iter)} iterations in each chain.`
      : 'The run was cancelled before any draw was kept.';
  const advice = [iter > 0 ? 'Continue the run to finish it.' : 'Run the model again.'];
  return { code: 'cancelled', message, severity: iter > 0 ? 'caution' : 'bad', advice, continuable: iter > 0 };
}

export interface Grounds {
  readonly concerns: readonly Concern[];
  /** The other warnings. */
  readonly notes: readonly Warning[];
  readonly chains: number;
  readonly cloning?: CloningResult;
  readonly findings: readonly string[];
  readonly summaries: ByName<NodeSummary>;
}

export function verdictOn({ concerns, notes, chains, cloning, findings, summaries }: Grounds): Verdict {
  const isBad = ({ severity }: Concern): boolean => severity === 'bad';
  const ranked = concerns.toSorted((a, b): number => Number(isBad(b)) - Number(isBad(a)));
  if (ranked.length > 0) {
    const cancelled = ranked.slice(1).filter(({ code }): boolean => code === 'cancelled');
    return {
      status: isBad(ranked[0]) ? 'bad' : 'caution',
      headline: [...cancelled, ranked[0]].map(({ message }): string => message).join(' '),
      advice: [...new Set([...cancelled, ...ranked].flatMap(({ advice }): readonly string[] => advice))],
      continuable: ranked.some(({ continuable }): boolean => continuable === true),
    };
  }
  const mixed =
    chains > 1
      ? 'The chains agree and have enough effective draws.'
      : 'The one chain is steady and has enough effective draws.';
  const doubt = notes[0]?.message;
  return {
    status: doubt ? 'caution' : 'good',
    headline: `${mixed} ${doubt ?? cloning?.verdict ?? ''}`.trim(),
    advice: [
      ...(chains > 1 ? [] : ['One chain cannot reveal a second mode: run four before you rely on it.']),
      ...adviceOnTails(summaries),
      ...(findings.length > 0 ? ['The model misses some features of the data: see the checks.'] : []),
    ],
    continuable: false,
  };
}

/** A normal's 95% interval is four standard deviations wide. One under 1.5 means that a few draws make up the rest. */
function adviceOnTails(summaries: ByName<NodeSummary>): string[] {
  const names = Object.entries(summaries)
    .filter(([, node]): boolean => {
      const width = (node['q97.5'] ?? NaN) - (node['q2.5'] ?? NaN);
      return node.q25 !== node.q75 && width < 1.5 * (node.sd ?? NaN);
    })
    .map(([name]): string => name);
  return names.length === 0
    ? []
    : [`A few extreme draws sway the mean and sd of ${listOf(names)}: report the median and quantiles.`];
}
