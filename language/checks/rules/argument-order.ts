// dbin and dnegbin with their arguments as R has them: the size first, and then the probability.
import { findDistribution } from '../../catalogue/catalogue';
import type { Severity } from '../../diagnostic';
import type { Distribution, Expression, Relation } from '../../generated/ast';
import { UNDEFINED, type ExprId, type StochasticNode } from '../../graph/graph';
import { placeOf, textOf } from '../../syntax/parsed-model';
import type { CheckContext, Finding } from '../check-context';
import { constantValue } from '../constant-value';
import { unwrapped } from '../syntax-tree';
import { parameterFaultFinder } from '../values/parameter-faults';
import { exactly, type ValueRange } from '../values/value-range';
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

function isFraction({ lower, upper, kind }: ValueRange): boolean {
  return lower >= 0 && upper <= 1 && kind !== 'whole';
}

/** Without data, a loop is not in the graph, but its numbers and the priors outside it are known. */
function isReversedInText({ graph, ranges }: CheckContext, { name, args }: Distribution): boolean {
  const [first, second] = args.map((argument) => {
    const written = unwrapped(argument);
    const id = written.$type === 'VariableRef' ? graph.variables.get(written.name)?.elements[0] : undefined;
    const value = constantValue(written, () => NaN);
    return Number.isNaN(value) ? ranges.of(id ?? UNDEFINED) : exactly(value);
  });
  return first.lower > 1
    ? second.kind !== 'whole' && second.lower < 1
    : findDistribution(name)?.name === 'dbin' && isFraction(second) && !isFraction(first);
}

function severityOf(context: CheckContext, distribution: Distribution, nodes: StochasticNode[]): Severity | undefined {
  const { graph, ranges } = context;
  const suspicion = isProbabilityFor(context, distribution.args[0], distribution.args[1]) ? 'warning' : undefined;
  if (nodes.length === 0) {
    return !context.complete && isReversedInText(context, distribution) ? 'error' : suspicion;
  }
  const parameterFault = parameterFaultFinder(ranges);
  if (nodes.some((node) => parameterFault({ ...node, args: node.args.toReversed() }))) return undefined;
  const firsts = nodes.map((node) => node.args[0].elements[0]);
  const seconds = nodes.map((node) => ranges.of(node.args[1].elements[0]));
  // A probability that is too large, beside a number of trials that may be 1, is another mistake.
  if (nodes.some(parameterFault)) return seconds.every(({ kind }) => kind === 'whole') ? undefined : 'error';
  const isUnbounded = (id: ExprId): boolean => graph.expressions[id].kind === 'unknown' && ranges.of(id).upper > 1;
  return firsts.every(isUnbounded) && seconds.every(isFraction) ? 'warning' : suspicion;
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
    const severity = relation.distribution && severityOf(context, relation.distribution, nodes);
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
