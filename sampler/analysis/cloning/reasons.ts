// The verdicts on estimability, in words.
import type { Ridge } from '../../result/result';
import { isOrAre, listOf } from '../wording';
import type { NodeJudgement } from './judge-nodes';
import type { Evidence, Status } from './judge-parameters';

/** Worst first: the model gets the worst status of any parameter. */
export const STATUSES: readonly Status[] = ['not-converged', 'not-estimable', 'more-clones', 'boundary', 'estimable'];

const DOUBTS = {
  peaked: 'the likelihood has a peak, but it is so broad that the prior still decides',
  combination: 'its own variance falls, but that of a combination with other parameters does not',
  'far-from-maximum': 'the prior still holds the estimate away from the maximum of the likelihood',
} as const;

export function reasonFor({ status, rate, side, doubt }: NodeJudgement, { top, yardstick }: Evidence): string {
  const measured =
    rate && yardstick
      ? ` From ${yardstick.clones} to ${top.clones} clones its variance falls at the rate ` +
        `${rate.value.toFixed(2)} ± ${rate.mcse.toFixed(2)} (1 is like 1/K, 0 is not at all).`
      : '';
  switch (status) {
    case 'latent':
      return 'It depends on latent nodes, which are random: it can be predicted, but not estimated.';
    case 'estimable':
      return `Estimable.${measured || ' It is constant or discrete, and has no standard error.'}`;
    case 'not-estimable':
      return `Not estimable: other values fit the data just as well.${measured}`;
    case 'boundary': {
      const end = side === undefined ? 'an' : side < 0 ? 'the lower' : 'the upper';
      return `On a boundary: more clones push it towards ${end} end of its range, where a Wald interval does not hold.`;
    }
    case 'more-clones':
      if (!yardstick) return 'More clones are needed: one number of clones cannot show whether its variance falls.';
      return `More clones are needed${doubt ? `: ${DOUBTS[doubt]}` : ''}.${measured}`;
    case 'not-converged':
      return 'Not converged: the chains disagree, so its variance says nothing yet.';
  }
}

export function verdictFor(status: Status, named: (status: Status) => string[], ridges: readonly Ridge[]): string {
  const bound = named('boundary');
  const atBound = bound.length === 0 ? [] : [`The likelihood is highest at the edge of the range of ${listOf(bound)}.`];
  switch (status) {
    case 'estimable':
      return 'All parameters are estimable: their variances fall like 1/K.';
    case 'boundary':
      return `${atBound[0]} The other intervals take that as given.`;
    case 'not-estimable':
      return ['The model is not estimable.', ...ridges.map(({ message }): string => message), ...atBound].join(' ');
    case 'more-clones':
      return [`More clones are needed to tell whether ${isOrAre(named(status))} estimable.`, ...atBound].join(' ');
    case 'not-converged':
      return `Estimability cannot be judged, because the chains of ${listOf(named(status))} have not converged.`;
  }
}
