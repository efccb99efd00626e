// The log-likelihood of a cloned fit, and the information criteria made from it.
import type { CloningResult, Warning } from '../../result/result';
import { figure } from '../../result/summary';
import type { Pace } from '../fitting/pace';
import { rounded } from '../wording';
import type { Assessment } from './assess';

/** A larger error could turn a difference in AIC of 2 into none. */
const LARGEST_QUIET_ERROR = 0.25;

type Figures = Pick<CloningResult, 'logLik' | 'logLikSe' | 'logLikMethod' | 'aic' | 'aicc' | 'parameterCount'>;

/**
 * The highest point that can be found, or undefined where the estimate itself serves: a simulated likelihood is
 * costly, and is climbed only if the estimate may lie off its top.
 */
export async function findSummit({ surface, status }: Assessment, pace: Pace): Promise<Float64Array | undefined> {
  if (!surface || (status === 'estimable' && !(surface.searchable && surface.likelihood.exact))) return undefined;
  const { point } = await surface.summit();
  return pace.cancelled ? undefined : point;
}

export interface Counts {
  readonly k: number;
  readonly n: number;
}

export function logLikelihoodOf(
  { surface, obstacle = 'it is not finite at the estimate' }: Assessment,
  summit: Float64Array | undefined,
  { k, n }: Counts,
  warnings: Warning[],
): Figures {
  const found = surface?.measure(summit ?? surface.centre);
  if (!surface || !found || !Number.isFinite(found.value)) {
    warnings.push({
      code: 'no-log-likelihood',
      message: `There is no log-likelihood or AIC: ${surface?.refusal ?? obstacle}.`,
    });
    return { logLik: null, logLikSe: null, aic: null, aicc: null, parameterCount: k };
  }
  if (!(found.se <= LARGEST_QUIET_ERROR)) {
    const message =
      `The log-likelihood has a Monte Carlo error of ${rounded(found.se, 2)} and may be too low. ` +
      'Do not rely on small differences in AIC.';
    warnings.push({ code: 'log-likelihood-noisy', message });
  }
  const how = surface.likelihood.exact ? 'computed exactly' : 'estimated by importance sampling of the latent nodes';
  const top = surface.searchable ? 'at its maximum, found by climbing from the draws' : 'at the best of a few draws';
  const where = summit ? top : 'at the estimate';
  return {
    logLik: found.value,
    logLikSe: figure(found.se),
    logLikMethod: `The log-likelihood was ${how}, ${where}.`,
    aic: -2 * found.value + 2 * k,
    aicc: n > k + 1 ? -2 * found.value + (2 * k * n) / (n - k - 1) : null,
    parameterCount: k,
  };
}
