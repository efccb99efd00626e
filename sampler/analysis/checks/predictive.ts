// Posterior predictive checks of one observed variable.
import type { PredictiveCheck } from '../../result/result';
import { evenlySpaced } from '../../statistics/moments';
import type { Replicated } from './replicates';

const EXTREME = 0.025;
const PAIRS_KEPT = 200;

/** Values that follow each other in time. */
export type Step = readonly [before: Replicated, after: Replicated];

type Statistic = readonly [observed: Float64Array, replicated: Float64Array];

const LABELS: Record<PredictiveCheck['statistic'], string> = {
  mean: 'Mean',
  cv: 'Coefficient of variation',
  'sum-of-squares': 'Sum of squared residuals',
  'mean-absolute-step': 'Mean absolute step',
};

/** Where a value is modelled on the one before it, its replicate steps from that observed value. */
export function predictiveChecks(
  values: readonly Replicated[],
  steps: readonly Step[],
  onItsPast: boolean,
): PredictiveCheck[] {
  const draws = values[0].replicate.length;
  const blank = (): Statistic => [new Float64Array(draws), new Float64Array(draws)];
  const [means, spreads, squares, strides] = [blank(), blank(), blank(), blank()];
  for (const element of values) addValue(element, means, squares);
  for (const sums of means) for (let d = 0; d < draws; d++) sums[d] /= values.length;
  for (const element of values) addDeviation(element, means, spreads);
  for (const step of steps) addStep(step, onItsPast, 1 / steps.length, strides);
  const [observedCv, replicatedCv] = spreads.map((sums, side): Float64Array =>
    sums.map((sum, d): number => Math.sqrt(sum / (values.length - 1)) / means[side][d] || 0),
  );
  // The coefficient of variation means nothing for values on both sides of zero.
  const hasScale = values.every(({ value }): boolean => value >= 0);
  return [
    check('mean', means),
    hasScale ? check('cv', [observedCv, replicatedCv]) : undefined,
    check('sum-of-squares', squares),
    steps.length > 1 ? check('mean-absolute-step', strides) : undefined,
  ].filter((found): found is PredictiveCheck => found !== undefined);
}

function addValue(
  { value, replicate, mean }: Replicated,
  [sum, sumAgain]: Statistic,
  [squares, squaresAgain]: Statistic,
): void {
  for (let d = 0; d < replicate.length; d++) {
    sum[d] += value;
    sumAgain[d] += replicate[d];
    squares[d] += (value - mean[d]) ** 2;
    squaresAgain[d] += (replicate[d] - mean[d]) ** 2;
  }
}

function addDeviation(
  { value, replicate }: Replicated,
  [mean, meanAgain]: Statistic,
  [sum, sumAgain]: Statistic,
): void {
  for (let d = 0; d < replicate.length; d++) {
    sum[d] += (value - mean[d]) ** 2;
    sumAgain[d] += (replicate[d] - meanAgain[d]) ** 2;
  }
}

function addStep([before, after]: Step, onItsPast: boolean, weight: number, [sum, sumAgain]: Statistic): void {
  for (let d = 0; d < sum.length; d++) {
    sum[d] += weight * Math.abs(after.value - before.value);
    sumAgain[d] += weight * Math.abs(after.replicate[d] - (onItsPast ? before.value : before.replicate[d]));
  }
}

function check(
  statistic: PredictiveCheck['statistic'],
  [observed, replicated]: Statistic,
): PredictiveCheck | undefined {
  if (!observed.every(Number.isFinite) || !replicated.every(Number.isFinite)) return undefined;
  let [above, ties] = [0, 0];
  for (let d = 0; d < observed.length; d++) {
    const excess = replicated[d] - observed[d];
    if (Math.abs(excess) <= 1e-12 * Math.abs(observed[d])) ties++;
    else if (excess > 0) above++;
  }
  // The model cannot miss a statistic that it holds fixed, such as the mean of multinomial counts.
  if (ties === observed.length) return undefined;
  const pValue = (above + ties / 2) / observed.length;
  return {
    ...{ statistic, label: LABELS[statistic], pValue, extreme: Math.min(pValue, 1 - pValue) < EXTREME },
    observed: Array.from(evenlySpaced(observed, PAIRS_KEPT)),
    replicated: Array.from(evenlySpaced(replicated, PAIRS_KEPT)),
  };
}
