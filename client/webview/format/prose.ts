// The running text of a result: its warnings and its methods.
import type { Result, Warning } from '../../../sampler/result/result';
import { formatCount, formatPlural } from './number';

/** Whether the verdict's headline and advice have said all that the warning does. */
export function isInVerdict({ verdict }: Result, { message }: Warning): boolean {
  const cause = verdict.advice.reduce((text, advice) => text.replace(advice, ''), message);
  return verdict.headline.includes(cause.trim());
}

export function methodsParagraph({ methods, run, partial }: Result): string {
  const fits = (run.clones?.length ?? 0) > 1 ? 'Each fit ran' : 'The fit ran';
  const thinning = run.thin > 1 ? `, keeping one in ${formatCount(run.thin)}` : '';
  return [
    `The model was fitted by Markov chain Monte Carlo with bugslab ${run.version}.`,
    ...methods,
    `${fits} ${formatPlural(run.chains, 'chain')} for ${formatPlural(run.iter, 'iteration')}${thinning}, ` +
      `after a warm-up of ${formatCount(run.warmup)}, from seed ${run.seed}.`,
    ...(partial ? ['The run was cancelled before its end.'] : []),
  ].join(' ');
}
