// Traces a bad value back to the data that it was computed from.
import { UNDEFINED } from '../graph/graph';
import type { CheckContext } from './check-context';
import { linkTo, nameOf, showValue, type Element, type Related } from './wording';

const MOST_CAUSES = 3;

export interface Causes {
  /** `, because se[2] is 0`, or nothing. */
  readonly because: string;
  readonly related: Related;
  readonly culprit?: string;
}

function valueOf({ graph, data }: CheckContext, { variable, offset }: Element): number | undefined {
  if (!graph.variables.has(variable)) return data?.get(variable)?.values[offset];
  const id = graph.variables.get(variable)?.elements[offset] ?? UNDEFINED;
  const expression = id === UNDEFINED ? undefined : graph.expressions[id];
  return expression?.kind === 'constant' ? expression.value : undefined;
}

/** `sources` are the elements that went into the value. `shown` is a name that the message has given already. */
export function causesAmong(context: CheckContext, sources: readonly Element[], shown?: string): Causes {
  const constants = sources.flatMap((element) => {
    const value = valueOf(context, element);
    return value === undefined ? [] : { element, value, name: nameOf(context, element) };
  });
  const given = constants.filter(
    ({ element }) => !Number.isNaN(context.data?.get(element.variable)?.values[element.offset] ?? NaN),
  );
  // Zeros and negative numbers are what divisions, logarithms and roots fail on.
  const suspects = given.filter(({ value }) => !(value > 0 && value < Infinity));
  const computed = constants.filter(({ value }) => !Number.isFinite(value)).slice(-1);
  const causes = [suspects, given, computed].find(({ length }) => length > 0 && length <= MOST_CAUSES) ?? suspects;
  const blamed = causes.slice(0, MOST_CAUSES);
  const clauses = blamed
    .filter(({ name }) => name !== shown)
    .map(({ name, value }) => `${name} is ${showValue(value)}`);
  return {
    because: clauses.length > 0 ? `, because ${clauses.join(' and ')}` : '',
    related: blamed.flatMap(({ element }) => linkTo(context, context.data, element)),
    culprit: blamed.at(0)?.name,
  };
}
