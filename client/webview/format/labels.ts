// The words for a result's codes and settings.
import type { Estimability, PredictionMethod, Result, Verdict } from '../../../sampler/result/result';
import type { Tone } from '../tables/table';
import { formatCount, formatList, formatPlural } from './number';

export const ESTIMABILITY: Readonly<Record<Estimability, { readonly label: string; readonly tone: Tone }>> = {
  estimable: { label: 'Estimable', tone: 'good' },
  'not-estimable': { label: 'Not estimable', tone: 'error' },
  boundary: { label: 'On a boundary', tone: 'warning' },
  'more-clones': { label: 'More clones needed', tone: 'warning' },
  'not-converged': { label: 'Not converged', tone: 'error' },
  latent: { label: 'Latent', tone: 'muted' },
};

export const VERDICT_LABELS: Readonly<Record<Verdict['status'], string>> = {
  good: 'OK',
  caution: 'Warning',
  bad: 'Problem',
};

export const METHOD_LABELS: Readonly<Record<PredictionMethod, string>> = {
  bayesian: 'Bayesian',
  frequentist: 'Frequentist',
};

/** The number of clones that `summary` and the draws describe. */
export function largestClones({ cloning, run }: Result): number {
  return cloning?.dcdiag.at(-1)?.clones ?? run.clones?.at(-1) ?? 1;
}

/** What the draws are of. */
export function drawsLabel(result: Result): string {
  const clones = largestClones(result);
  return clones > 1 ? `Draws at ${formatPlural(clones, 'clone')}` : 'Posterior';
}

export function runFacts({ run }: Result): string[] {
  return [
    `${formatPlural(run.chains, 'chain')} × ${formatPlural(run.iter, 'iteration')}`,
    ...(run.thin > 1 ? [`thinned by ${run.thin}`] : []),
    ...(run.clones?.length ? [`${formatList(run.clones.map(formatCount))} clones`] : []),
    `seed ${run.seed}`,
  ];
}

/** An ISO 8601 time, in the reader's own zone and style. */
export function formatMoment(iso: string): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}
