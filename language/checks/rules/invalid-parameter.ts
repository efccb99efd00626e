// Arguments and bounds that a distribution can never accept.
import { acceptsCount, DISTRIBUTIONS, findDistribution, parameterAt } from '../../catalogue/catalogue';
import { DOMAIN_LIMITS, DOMAIN_WORDS } from '../../catalogue/domains';
import { isObserved } from '../../graph/dependencies';
import { nodeName } from '../../graph/element-names';
import { UNDEFINED, type StochasticNode } from '../../graph/graph';
import { placeOf, textOf } from '../../syntax/parsed-model';
import { firstFaults, type FirstFault } from '../by-statement';
import { causesAmong } from '../causes';
import type { CheckContext, Finding } from '../check-context';
import { constantValue } from '../constant-value';
import { parameterFaultFinder, type ParameterFault } from '../values/parameter-faults';
import { supportOf } from '../values/support';
import { canMeet, exactly, isNeverFinite } from '../values/value-range';
import {
  andOthers,
  argumentElement,
  argumentName,
  distributionOf,
  relationOf,
  replacing,
  showRange,
  showValue,
  swapping,
} from '../wording';

export function describeParameterFault(context: CheckContext, first: FirstFault<ParameterFault>): Finding {
  const { node: id, fault, others } = first;
  const { argument, at } = fault;
  const node = context.graph.nodes[id];
  const distribution = distributionOf(context, id);
  const written = distribution.args[argument];
  const { meaning = 'argument', domain = 'real' } = parameterAt(DISTRIBUTIONS[node.distribution], argument) ?? {};
  const { elements } = node.args[argument];
  const position = typeof at === 'number' ? at : undefined;
  const name = argumentName(context, id, argument, position);
  const element = position === undefined ? undefined : argumentElement(context, id, argument, position);
  const sources = element
    ? [element, ...context.origins.sourcesOfElement(element.variable, element.offset)]
    : context.origins.sourcesOf(id, argument);
  const { because, related, culprit } = causesAmong(context, sources, name);

  const range = position === undefined ? undefined : context.ranges.of(elements[position]);
  const needsRounding = range?.kind === 'continuous' && DOMAIN_LIMITS[domain].whole;
  const finite = range && isNeverFinite(range) && domain !== 'real' ? 'finite and ' : '';
  const state = !range ? at : needsRounding ? 'is continuous' : `is ${showRange(range)}${because}`;
  const requirement = fault.requirement ?? finite + DOMAIN_WORDS[domain];
  const message = `${distribution.name} needs the ${meaning} of ${nodeName(context.graph, id)} to be ${requirement}, but ${name ?? 'it'} ${state}.`;

  const place = placeOf(context.model, written);
  const rounded = `round(${textOf(written)})`;
  const isReversed = node.distribution === 'dunif' && fault.requirement !== undefined;
  const fixes = [
    ...(needsRounding ? [replacing(`Write ${rounded}`, place, rounded)] : []),
    ...(isReversed ? [swapping(context, distribution.args[0], written)] : []),
  ];
  const finding = { ...place, severity: 'error', code: 'invalid-parameter', related, fixes } as const;
  return { ...finding, message: message + andOthers(others), culprit: culprit ?? name };
}

export function invalidParameter(context: CheckContext): Finding[] {
  const faults = firstFaults(context.graph, parameterFaultFinder(context.ranges));
  return faults.map((first) => describeParameterFault(context, first));
}

/** Numbers can be judged in a relation that is not in the graph, as in a loop whose length is data. */
export function invalidNumber(context: CheckContext): Finding[] {
  if (context.complete) return [];
  const built = new Set(context.graph.nodes.map(({ statement }) => context.origins.relationOf(statement)));
  return context.relations.flatMap((relation): Finding[] => {
    const { distribution, target } = relation;
    const entry = distribution && findDistribution(distribution.name);
    if (!entry || built.has(relation) || !acceptsCount(entry, distribution.args.length)) return [];
    const values = distribution.args.map((argument) => constantValue(argument, () => NaN));
    const isReversed = entry.name === 'dunif' && values[0] >= values[1];
    const at = entry.parameters.findIndex(
      ({ domain }, i) =>
        (isReversed && i === 1) || (!Number.isNaN(values[i]) && !canMeet(exactly(values[i]), DOMAIN_LIMITS[domain])),
    );
    if (at < 0) return [];
    const { meaning, domain } = entry.parameters[at];
    const requirement = isReversed ? `above the lower limit (${showValue(values[0])})` : DOMAIN_WORDS[domain];
    const message = `${distribution.name} needs the ${meaning} of ${textOf(target)} to be ${requirement}, but it is ${showValue(values[at])}.`;
    return [
      { ...placeOf(context.model, distribution.args[at]), severity: 'error', code: 'invalid-parameter', message },
    ];
  });
}

export function emptyBounds(context: CheckContext): Finding[] {
  const { graph, ranges } = context;
  const faultOf = (node: StochasticNode): string | undefined => {
    if (!node.bounds) return undefined;
    if (node.bounds.kind === 'censored' && isObserved(graph, node)) return undefined;
    const [from, to] = [node.bounds.lower, node.bounds.upper].map((id) => ranges.of(id ?? UNDEFINED));
    if (from.kind === 'not-a-number' || to.kind === 'not-a-number') return 'one of them is not a number';
    const { discrete } = DISTRIBUTIONS[node.distribution];
    const isEmpty = (lower: number, upper: number): boolean =>
      discrete ? Math.ceil(lower) > Math.floor(upper) : lower >= upper;
    const [least, most] = [showValue(from.lower), showValue(to.upper)];
    if (isEmpty(from.lower, to.upper)) return `they ask for at least ${least} and at most ${most}`;
    const { lower, upper } = supportOf(node, ranges);
    if (isEmpty(lower, upper)) return undefined;
    if (isEmpty(from.lower, upper)) return `they ask for at least ${least}, and it is at most ${showValue(upper)}`;
    return isEmpty(lower, to.upper)
      ? `they ask for at most ${most}, and it is at least ${showValue(lower)}`
      : undefined;
  };
  return firstFaults(graph, faultOf).map(({ node, fault, others }) => {
    const relation = relationOf(context, node);
    const message = `The bounds of ${nodeName(graph, node)} leave it no room: ${fault}.${andOthers(others)}`;
    return { ...placeOf(context.model, relation.bounds ?? relation), severity: 'error', code: 'empty-bounds', message };
  });
}
