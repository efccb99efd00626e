// The log-likelihood of a cloned fit, and the information criteria made from it.
import type { CloningResult, Warning } from '../../result/result';
import { figure } from '../../result/summary';
import { rounded } from '../wording';
import type { Assessment } from './assess';

/** A larger error could turn a difference in AIC of 2 into none. */
const LARGEST_QUIET_ERROR = 0.25;

type Figures = Pick<CloningResult, 'logLik' | 'logLikSe' | 'logLikMethod' | 'aic' | 'aicc' | 'parameterCount'>;

/** An exact likelihood is cheap to climb. A simulated one is climbed only where the estimate may lie off its top. */
export function isSearched({ surface, status }: Assessment): boolean {
  return surface !== undefined && surface.searchable && (surface.likelihood.exact || status !== 'estimable');
}

export function logLikelihoodOf(assessment: Assessment, k: number, n: number, warnings: Warning[]): Figures {
  const { surface, status, obstacle = 'it is not finite at the estimate' } = assessment;
  const searched = isSearched(assessment);
  const atEstimate = !searched && status === 'estimable';
  const found = surface?.likelihood.logLik(atEstimate ? surface.centre : surface.summit().point);
  if (!surface || !found || !Number.isFinite(found.value)) {
    warnings.push({ code: 'no-log-likelihood', message: `There is no log-likelihood or AIC: ${obstacle}.` });
    return { logLik: null, logLikSe: null, aic: null, aicc: null, parameterCount: k };
  }
  if (!(found.se <= LARGEST_QUIET_ERROR)) {
    const message =
      `The log-likelihood has a Monte Carlo error of ${rounded(found.se, 2)} and may be too low. ` +
      'Do not rely on small differences in AIC.';
    warnings.push({ code: 'log-likelihood-noisy', message });
  }
  const how = surface.likelihood.exact ? 'computed exactly' : 'estimated by importance sampling of the latent nodes';
  const where = searched
    ? 'at its maximum, found by climbing from the draws'
    : atEstimate
      ? 'at the estimate'
      : 'at the best of a few draws';
  return {
    logLik: found.value,
    logLikSe: figure(found.se),
    logLikMethod: `The log-likelihood was ${how}, ${where}.`,
    aic: -2 * found.value + 2 * k,
    aicc: n > k + 1 ? -2 * found.value + (2 * k * n) / (n - k - 1) : null,
    parameterCount: k,
  };
}
