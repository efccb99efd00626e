// A result as the estimates that hovers show. No figure goes without its caveat.
import type { Estimability, NodeSummary, Result } from '../../../sampler/result/result';
import type { Estimate } from '../../../server/protocol';

const CAVEATS: Readonly<Record<Estimability, string | undefined>> = {
  estimable: undefined,
  latent: undefined,
  'not-estimable': 'not estimable',
  boundary: 'on a boundary',
  'more-clones': 'more clones needed',
  'not-converged': 'not converged',
};

export function estimatesOf(result: Result): Estimate[] {
  const caveat = caveatOfRun(result);
  const ofDraws = (kind: Estimate['kind'], summaries: Result['prediction'] = {}): Estimate[] =>
    Object.entries(summaries).flatMap(([node, summary]) => fromSummary(node, kind, summary, caveat));
  const fitted = result.cloning ? maximumLikelihood(result, caveat) : ofDraws('posterior', result.summary);
  const named = new Set(fitted.map(({ node }) => node));
  return [...fitted, ...ofDraws('prediction', result.prediction).filter(({ node }) => !named.has(node))];
}

function caveatOfRun({ partial, verdict }: Result): string | undefined {
  if (partial) return 'the run was cancelled';
  return verdict.status === 'good' ? undefined : 'see the warnings of the run';
}

function fromSummary(node: string, kind: Estimate['kind'], summary: NodeSummary, caveat?: string): Estimate[] {
  if (summary.mean === null) return [];
  const [spread, lower, upper] = [summary.sd, summary['q2.5'], summary['q97.5']].map((each) => each ?? undefined);
  return [{ node, kind, value: summary.mean, spread, lower, upper, caveat }];
}

/** The cloned draws of a latent node are neither an estimate nor a prediction, so they are left out. */
function maximumLikelihood({ cloning }: Result, runCaveat?: string): Estimate[] {
  return Object.entries(cloning?.mle ?? {}).flatMap(([node, mle]): Estimate[] => {
    if (mle.estimate === null || mle.status === 'latent') return [];
    const [spread, lower, upper] = [mle.se, mle.lower, mle.upper].map((each) => each ?? undefined);
    const caveat = CAVEATS[mle.status] ?? runCaveat;
    return [{ node, kind: 'maximum-likelihood', value: mle.estimate, spread, lower, upper, caveat }];
  });
}
