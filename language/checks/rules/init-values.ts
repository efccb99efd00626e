// Initial values that are impossible, alone or together with the data and each other.
import type { Values } from '../../data/values';
import type { ExprId, NodeId, StochasticNode } from '../../graph/graph';
import { placeOf } from '../../syntax/parsed-model';
import { firstFaults } from '../by-statement';
import type { CheckContext, Finding } from '../check-context';
import { parameterFaultFinder } from '../values/parameter-faults';
import { valueFault } from '../values/value-faults';
import { isExact } from '../values/value-range';
import { ValueRanges } from '../values/value-ranges';
import { andOthers, elementOf, linkTo, relationOf, type Related } from '../wording';
import { hasInitsShape } from './inits';
import { describeParameterFault } from './invalid-parameter';
import { valueClause } from './outside-support';

const MOST_LINKS = 3;

function pinnedBy({ graph }: CheckContext, inits: Values): Map<ExprId, number> {
  const pinned = new Map<ExprId, number>();
  for (const [name, array] of inits) {
    const variable = graph.variables.get(name);
    if (!variable || !hasInitsShape(array, variable)) continue;
    variable.elements.forEach((id, offset) => {
      if (graph.expressions[id]?.kind === 'unknown' && !Number.isNaN(array.values[offset]))
        pinned.set(id, array.values[offset]);
    });
  }
  return pinned;
}

export function initOutsideSupport(context: CheckContext): Finding[] {
  const parameterFault = parameterFaultFinder(context.ranges);
  return (context.inits ?? []).flatMap((inits) => {
    const pinned = pinnedBy(context, inits);
    const faults = firstFaults(context.graph, (node, id) => {
      const fault = valueFault(
        { context, id, node },
        node.value.elements.map((element) => pinned.get(element)),
      );
      return fault && !parameterFault(node) ? fault : undefined;
    });
    return faults.map(({ node, fault, others }): Finding => {
      const element = elementOf(context, node, typeof fault.at === 'string' ? 0 : fault.at.position);
      return {
        ...placeOf(context.model, relationOf(context, node)),
        severity: 'error',
        code: 'init-outside-support',
        message: `In the inits, ${valueClause(context, node, fault)}.${andOthers(others)}`,
        related: linkTo(context, inits, element),
        culprit: `inits of ${element.variable}`,
      };
    });
  });
}

/** The first node that cannot be what it is at these initial values. */
function firstClash(
  context: CheckContext,
  inits: Values,
): { node: NodeId; text: string; argument?: number } | undefined {
  const ranges = new ValueRanges(context.graph, pinnedBy(context, inits));
  const atInits = { ...context, ranges };
  const parameterFault = parameterFaultFinder(ranges);
  const valuesOf = ({ value }: StochasticNode): (number | undefined)[] =>
    value.elements.map((id) => (isExact(ranges.of(id)) ? ranges.of(id).lower : undefined));
  for (const [id, node] of context.graph.nodes.entries()) {
    const invalid = parameterFault(node);
    if (invalid) {
      const { message } = describeParameterFault(atInits, { node: id, fault: invalid, others: 0 });
      return { node: id, text: message, argument: invalid.argument };
    }
    const fault = valueFault({ context: atInits, id, node }, valuesOf(node));
    if (fault) return { node: id, text: `${valueClause(atInits, id, fault)}.`, argument: fault.argument };
  }
  return undefined;
}

/** Only for a model with no error, so that any fault at the initial values is due to them. */
export function inconsistentInits(context: CheckContext): Finding[] {
  return (context.inits ?? []).flatMap((inits) => {
    const clash = inits.size > 0 ? firstClash(context, inits) : undefined;
    if (!clash) return [];
    const sources = clash.argument === undefined ? [] : context.origins.sourcesOf(clash.node, clash.argument);
    const related: Related = sources.flatMap((element) => linkTo(context, inits, element)).slice(0, MOST_LINKS);
    return {
      ...placeOf(context.model, relationOf(context, clash.node)),
      severity: 'warning',
      code: 'inconsistent-inits',
      message: `At the initial values, ${clash.text} The run will start from other values.`,
      related,
      culprit: 'the inits',
    };
  });
}
