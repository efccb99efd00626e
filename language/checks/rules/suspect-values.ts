// Values with which a model runs, though they can hardly be what was meant.
import { UNDEFINED } from '../../graph/graph';
import { causesAmong } from '../causes';
import type { CheckContext, Finding } from '../check-context';
import { placeOf } from '../../syntax/parsed-model';
import { linkTo, nameOf } from '../wording';

const MISSING_VALUE_CODES = new Set([-99, -999, -9999, -99.9, -999.9, 9999, 99999]);

/** A code stands out if it is this many times the size of every other value. */
const STANDS_OUT = 3;
const FEWEST_VALUES = 3;

export function missingValueCode(context: CheckContext): Finding[] {
  const { graph, data, origins, model } = context;
  return [...graph.variables.values()].flatMap(({ name, definedBy }) => {
    const values = data?.get(name)?.values;
    const offset = values?.findIndex((value, at) => MISSING_VALUE_CODES.has(value) && definedBy[at] >= 0) ?? -1;
    if (!values || offset < 0) return [];
    const code = values[offset];
    const rest = values.filter((value) => value !== code && !Number.isNaN(value));
    const isOrdinary = (value: number): boolean => (code < 0 ? value : -value) * STANDS_OUT > -Math.abs(code);
    if (rest.length < FEWEST_VALUES || !rest.every(isOrdinary)) return [];
    const element = { variable: name, offset };
    return {
      ...placeOf(model, origins.relationOf(definedBy[offset]).target),
      severity: 'warning',
      code: 'missing-value-code',
      message: `${nameOf(context, element)} is ${code}, far from every other value, and will be fitted as an observation. If it stands for a missing value, leave it empty or write NA.`,
      related: linkTo(context, data, element),
      culprit: nameOf(context, element),
    };
  });
}

/** Where such a value reaches a distribution, that has an error of its own. */
export function notANumber(context: CheckContext): Finding[] {
  const { graph, ranges, origins, model } = context;
  return [...graph.variables.values()].flatMap(({ name, elements, definedBy }) => {
    const offset = elements.findIndex((id) => id !== UNDEFINED && ranges.of(id).kind === 'not-a-number');
    const relation = offset < 0 || definedBy[offset] < 0 ? undefined : origins.relationOf(definedBy[offset]);
    if (!relation?.value) return [];
    const shown = nameOf(context, { variable: name, offset });
    const { because, related, culprit } = causesAmong(context, origins.sourcesOfElement(name, offset), shown);
    const message = `${shown} is not a number${because}. It comes from an operation with no answer, such as 0 / 0 or the logarithm of a negative number.`;
    const place = placeOf(model, relation.value);
    return { ...place, severity: 'warning', code: 'not-a-number', message, related, culprit: culprit ?? shown };
  });
}
