// Priors that no data can change.
import { hasObservedDescendant, isObserved } from '../../graph/dependencies';
import { nodeName } from '../../graph/element-names';
import { placeOf } from '../../syntax/parsed-model';
import { firstFaults } from '../by-statement';
import type { CheckContext, Finding } from '../check-context';
import { isExact } from '../values/value-range';
import { relationOf } from '../wording';

export function improperPosterior(context: CheckContext): Finding[] {
  const { graph, ranges } = context;
  // Without data, any child may yet be observed.
  if (!context.complete || !context.data || !graph.nodes.some(({ distribution }) => distribution === 'dflat'))
    return [];
  const isInformed = hasObservedDescendant(graph);
  const faults = firstFaults(graph, ({ distribution, value, bounds }, id) => {
    const isBounded = bounds?.lower !== undefined && bounds.upper !== undefined;
    const isImproper = distribution === 'dflat' && !isBounded && !isExact(ranges.of(value.elements[0]));
    return isImproper && !isInformed[id] ? true : undefined;
  });
  return faults.map(({ node }) => ({
    ...placeOf(context.model, relationOf(context, node)),
    severity: 'error',
    code: 'improper-posterior',
    message: `${nodeName(graph, node)} has a flat prior and no data depend on it, so it has no distribution to draw from. Give it a proper prior.`,
    culprit: graph.nodes[node].variable,
  }));
}

export function unusedParameter(context: CheckContext): Finding[] {
  const { graph, ranges, mentions, model } = context;
  if (!context.complete || !graph.nodes.some((node) => isObserved(graph, node))) return [];
  const isUnused = graph.statements.map(({ variable }) => mentions.get(variable) === 1 && !context.data?.has(variable));
  const faults = firstFaults(graph, ({ variable, statement, args, value, bounds }) => {
    if (!isUnused[statement] || bounds?.kind === 'censored') return undefined;
    return !ranges.exactValues(value) && args.every((operand) => ranges.exactValues(operand)) ? variable : undefined;
  });
  return faults.map(({ node, fault: name }) => ({
    ...placeOf(model, relationOf(context, node).target),
    severity: 'info',
    code: 'unused-parameter',
    message: `Nothing in the model uses ${name}, so its results will only repeat its prior.`,
    culprit: name,
  }));
}
