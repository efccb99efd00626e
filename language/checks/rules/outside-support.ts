// Observed values that their distribution cannot give.
import { isObserved } from '../../graph/dependencies';
import { nodeName } from '../../graph/element-names';
import type { Graph, NodeId, StochasticNode } from '../../graph/graph';
import { total } from '../../numerics/matrix';
import { placeOf } from '../../syntax/parsed-model';
import { firstFaults } from '../by-statement';
import { causesAmong } from '../causes';
import type { CheckContext, Finding } from '../check-context';
import { parameterFaultFinder } from '../values/parameter-faults';
import { valueFault, type ValueFault } from '../values/value-faults';
import { andOthers, elementOf, linkTo, nameOf, relationOf, showValue } from '../wording';

/** Proportions that were rounded to two places may be this far from a sum of 1. */
const ROUNDING_OF_PROPORTIONS = 0.005;

function observedValues({ expressions }: Graph, node: StochasticNode): (number | undefined)[] {
  return node.value.elements.map((id) => {
    const expression = expressions[id];
    return expression.kind === 'constant' ? expression.value : undefined;
  });
}

/** "count[2] is 1.5, but dpois needs a whole number" */
export function valueClause(context: CheckContext, node: NodeId, { at, clause }: ValueFault, because = ''): string {
  const subject =
    typeof at === 'string'
      ? `${nodeName(context.graph, node)} ${at}`
      : `${nameOf(context, elementOf(context, node, at.position))} is ${showValue(at.value)}`;
  return `${subject}${because}, but ${clause()}`;
}

export function outsideSupport(context: CheckContext): Finding[] {
  const parameterFault = parameterFaultFinder(context.ranges);
  const faults = firstFaults(context.graph, (node, id) => {
    if (!isObserved(context.graph, node)) return undefined;
    const fault = valueFault({ context, id, node }, observedValues(context.graph, node));
    // With an invalid argument, the limits of the value mean nothing.
    return fault && !parameterFault(node) ? fault : undefined;
  });
  return faults.map(({ node, fault, others }) => {
    const element = elementOf(context, node, typeof fault.at === 'string' ? 0 : fault.at.position);
    const sources = fault.argument === undefined ? [] : context.origins.sourcesOf(node, fault.argument);
    // A data block may have computed the value.
    const { because, related } = causesAmong(
      context,
      context.origins.sourcesOfElement(element.variable, element.offset),
    );
    return {
      ...placeOf(context.model, relationOf(context, node)),
      severity: 'error',
      code: 'outside-support',
      message: `${valueClause(context, node, fault, because)}.${andOthers(others)}`,
      related: [...linkTo(context, context.data, element), ...related, ...causesAmong(context, sources).related],
      culprit: nameOf(context, element),
    };
  });
}

/** JAGS takes such data as they are, so this is no error. */
export function proportionsSum(context: CheckContext): Finding[] {
  const faults = firstFaults(context.graph, (node) => {
    if (node.distribution !== 'ddirch') return undefined;
    const sum = total(observedValues(context.graph, node).map((value) => value ?? NaN));
    return Math.abs(sum - 1) > ROUNDING_OF_PROPORTIONS * node.offsets.length ? sum : undefined;
  });
  return faults.map(({ node, fault, others }) => ({
    ...placeOf(context.model, relationOf(context, node)),
    severity: 'warning',
    code: 'proportions-sum',
    message: `${nodeName(context.graph, node)} sums to ${showValue(fault)}, but a Dirichlet describes proportions that sum to 1.${andOthers(others)}`,
    related: linkTo(context, context.data, elementOf(context, node, 0)),
    culprit: nameOf(context, elementOf(context, node, 0)),
  }));
}
