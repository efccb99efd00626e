// Values within a distribution's limits to which it still gives no chance, or no finite density.
import { DISTRIBUTIONS } from '../../catalogue/catalogue';
import type { DistributionName } from '../../catalogue/names';
import { total } from '../../numerics/matrix';
import { argumentName, distributionOf, showRange, showValue } from '../wording';
import { definitenessFault } from './parameter-faults';
import type { Reason, Subject, ValueFault } from './value-faults';
import { isExact, type ValueRange } from './value-range';

/** "its probability p[2] is 0" */
export function argumentClause({ context, id, node }: Subject, argument: number, position = 0): string {
  const name = argumentName(context, id, argument, position);
  const { elements } = node.args[argument];
  const { meaning } = DISTRIBUTIONS[node.distribution].parameters[argument];
  const subject = elements.length > 1 ? name : `its ${meaning}${name ? ` ${name}` : ''}`;
  return `${subject} is ${showRange(context.ranges.of(elements[position]))}`;
}

export function noChanceFault(subject: Subject, position: number, count: number): Reason | undefined {
  const { distribution, args } = subject.node;
  const range = (argument: number, at = 0): ValueRange => subject.context.ranges.of(args[argument].elements[at]);
  const ruledOut = (argument: number, at = 0): Reason => ({
    argument,
    clause: () => `${argumentClause(subject, argument, at)}, which makes that impossible`,
  });
  switch (distribution) {
    case 'dbern':
    case 'dbin': {
      const trials = distribution === 'dbern' ? 1 : range(1).lower;
      return (count > 0 && range(0).upper <= 0) || (count < trials && range(0).lower >= 1) ? ruledOut(0) : undefined;
    }
    case 'dpois':
      return count > 0 && range(0).upper <= 0 ? ruledOut(0) : undefined;
    case 'dnegbin':
      if (count === 0) return undefined;
      return range(0).lower >= 1 ? ruledOut(0) : range(1).upper <= 0 ? ruledOut(1) : undefined;
    case 'dcat':
      return range(0, count - 1).upper <= 0 ? ruledOut(0, count - 1) : undefined;
    case 'dmulti':
    case 'dsample':
      return count > 0 && range(0, position).upper <= 0 ? ruledOut(0, position) : undefined;
    default:
      return undefined;
  }
}

/** Near 0 each of these densities goes as a power of the value, and this is one more than that power. */
const SHAPE_AT_ZERO: Partial<Record<DistributionName, (params: readonly number[]) => number>> = {
  dbeta: ([a]) => a,
  dchisqr: ([k]) => k / 2,
  df: ([n]) => n / 2,
  dgamma: ([shape]) => shape,
  'dgen.gamma': ([shape, , power]) => shape * power,
  dlnorm: () => Infinity,
  dnchisqr: ([k]) => k / 2,
  'dscaled.gamma': ([, k]) => k / 2,
  dweib: ([shape]) => shape,
};

export function edgeFault(subject: Subject, position: number, value: number): Reason | undefined {
  const { context, id, node } = subject;
  const isDirichlet = node.distribution === 'ddirch';
  const isBetaAtOne = value === 1 && node.distribution === 'dbeta';
  if (value !== 0 && !isBetaAtOne && !isDirichlet) return undefined;
  const known = (range: ValueRange): number => (isExact(range) ? range.lower : NaN);
  const params = node.args.map(({ elements }) => known(context.ranges.of(elements[isDirichlet ? position : 0])));
  if (isDirichlet && (params[0] === 0 || value > 0)) {
    if (params[0] !== 0 || value === 0) return undefined;
    return { argument: 0, clause: () => `${argumentClause(subject, 0, position)}, which fixes it at 0` };
  }
  const shape = isDirichlet ? params[0] : isBetaAtOne ? params[1] : SHAPE_AT_ZERO[node.distribution]?.(params);
  if (shape === undefined || shape === 1) return undefined;
  // An infinite density that nothing can change is only a constant factor.
  if (shape < 1 && node.args.every((operand) => context.ranges.exactValues(operand))) return undefined;
  const limits = node.distribution === 'dbeta' ? 'a value strictly between 0 and 1' : 'a positive value';
  return { clause: () => `${distributionOf(context, id).name} needs ${limits}` };
}

export function wholeValueFault(subject: Subject, values: readonly number[]): ValueFault | undefined {
  const { context, id, node } = subject;
  if (node.distribution === 'dmulti' || node.distribution === 'dsample') {
    const sum = Math.round(total(values));
    const { lower, upper } = context.ranges.of(node.args[1].elements[0]);
    if (sum >= Math.round(lower) && sum <= Math.round(upper)) return undefined;
    return { at: `sums to ${showValue(sum)}`, argument: 1, clause: () => argumentClause(subject, 1) };
  }
  if (DISTRIBUTIONS[node.distribution].support !== 'positive-definite') return undefined;
  const at = definitenessFault(Float64Array.from(values));
  const clause = (): string => `${distributionOf(context, id).name} needs a symmetric, positive-definite matrix`;
  return at === undefined ? undefined : { at, clause };
}
