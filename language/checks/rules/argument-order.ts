// dbin and dnegbin with their arguments as R has them: the size first, and then the probability.
import { findDistribution } from '../../catalogue/catalogue';
import type { Expression, Relation } from '../../generated/ast';
import type { StochasticNode } from '../../graph/graph';
import { placeOf, textOf } from '../../syntax/parsed-model';
import type { CheckContext, Finding } from '../check-context';
import { constantValue } from '../constant-value';
import { unwrapped } from '../syntax-tree';
import { parameterFaultFinder } from '../values/parameter-faults';
import { swapping } from '../wording';

/** Such as `r / (r + mu)`, the probability that gives a negative binomial of size r the mean mu. */
function isProbabilityFor(context: CheckContext, size: Expression, written: Expression): boolean {
  const argument = unwrapped(written);
  const definition = context.relations.find(
    ({ target }) => argument.$type === 'VariableRef' && target.name === argument.name,
  );
  const value = unwrapped(definition?.value ?? argument);
  if (value.$type !== 'Binary' || value.operator !== '/' || textOf(value.left) !== textOf(size)) return false;
  const divisor = unwrapped(value.right);
  return (
    divisor.$type === 'Binary' &&
    divisor.operator === '+' &&
    [divisor.left, divisor.right].map(textOf).includes(textOf(size))
  );
}

function severityOf(
  context: CheckContext,
  relation: Relation,
  nodes: StochasticNode[],
): 'error' | 'warning' | undefined {
  const [first, second] = relation.distribution?.args ?? [];
  const parameterFault = parameterFaultFinder(context.ranges);
  const fitsSwapped = nodes.every((node) => !parameterFault({ ...node, args: node.args.toReversed() }));
  if (!fitsSwapped) return undefined;
  const [size, probability] = [first, second].map((argument) => constantValue(argument, () => NaN));
  const isWrong = nodes.length > 0 ? nodes.some(parameterFault) : size > 1 && !(probability > 1);
  const ranges = nodes.map(({ args }) => args.map(({ elements }) => context.ranges.of(elements[0])));
  // A probability that is too large, beside a number of trials that may be 1, is another mistake.
  const isSecondTrials = ranges.length > 0 && ranges.every(([, { kind }]) => kind === 'whole');
  if (isWrong) return isSecondTrials || Number.isInteger(probability) ? undefined : 'error';
  const isFirstFree = ({ args }: StochasticNode): boolean =>
    context.graph.expressions[args[0].elements[0]].kind === 'unknown';
  const looksSwapped =
    nodes.length > 0 &&
    nodes.every(isFirstFree) &&
    ranges.every(([a, b]) => a.upper > 1 && b.upper <= 1 && b.kind !== 'whole');
  return looksSwapped || isProbabilityFor(context, first, second) ? 'warning' : undefined;
}

export function argumentOrder(context: CheckContext): Finding[] {
  const nodesOf = new Map<Relation, StochasticNode[]>();
  for (const relation of context.relations) {
    const name = relation.distribution?.args.length === 2 && findDistribution(relation.distribution.name)?.name;
    if (name === 'dbin' || name === 'dnegbin') nodesOf.set(relation, []);
  }
  if (nodesOf.size === 0) return [];
  for (const node of context.graph.nodes) nodesOf.get(context.origins.relationOf(node.statement))?.push(node);
  return [...nodesOf].flatMap(([relation, nodes]) => {
    const severity = severityOf(context, relation, nodes);
    if (!severity || !relation.distribution) return [];
    const { name, args } = relation.distribution;
    const [first, second] = args.map(textOf);
    const size = findDistribution(name)?.parameters[1].meaning;
    const message = `${name} takes the probability first and the ${size} second, the reverse of R's order. Write ${name}(${second}, ${first}).`;
    const fixes = [swapping(context, args[0], args[1])];
    return {
      ...placeOf(context.model, relation.distribution),
      severity,
      code: 'argument-order',
      message,
      fixes,
      culprit: first,
    };
  });
}
