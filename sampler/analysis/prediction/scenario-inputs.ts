// The data and the future covariates under one scenario.
import { valuesOf, type InlineValues } from '../../../language/data/inline-values';
import type { NumericArray, Values } from '../../../language/data/values';
import { UserError } from '../../../language/diagnostic';
import type { Horizon } from '../../../language/graph/build-options';
import type { Graph } from '../../../language/graph/graph';
import type { Subject } from '../model/subject';
import { rounded } from '../wording';

const VALUES_IN_WORDS = 8;

export interface ScenarioInputs {
  readonly data: Values;
  readonly horizon?: Horizon;
  readonly changes: readonly string[];
}

export function inputsOfScenario(
  subject: Subject,
  graph: Graph,
  horizon: Horizon | undefined,
  name: string,
  inline: InlineValues,
): ScenarioInputs {
  const data = new Map(subject.data);
  const future = new Map(horizon?.future);
  const changes: string[] = [];
  for (const [input, array] of valuesOf(inline)) {
    const known = data.get(input);
    if (horizon && (future.has(input) || (known && graph.timeAxes?.has(input)))) future.set(input, array);
    else if (known) data.set(input, replaceEnd(known, array, `The scenario "${name}" gives ${input}`));
    else {
      throw new UserError(
        `The scenario "${name}" changes ${input}, which is not in the data. A scenario changes inputs, such as a ` +
          'harvest or rainfall: to change a rate, multiply it in the model by an input that has been 1 so far.',
      );
    }
    const shown = Array.from(array.values.subarray(0, VALUES_IN_WORDS), (value): string => rounded(value, 6));
    changes.push(`${input} = ${shown.join(', ')}${array.values.length > VALUES_IN_WORDS ? ', …' : ''}`);
  }
  return { data, horizon: horizon && { ...horizon, future }, changes };
}

/** Where the data hold the future already, a shorter vector replaces their last values. */
function replaceEnd(known: NumericArray, given: NumericArray, lead: string): NumericArray {
  const fits =
    known.dims.length < 2
      ? given.dims.length < 2 && given.values.length <= known.values.length
      : `${known.dims}` === `${given.dims}`;
  if (!fits || (given.dims.length === 0 && known.values.length > 1)) {
    const shape = ({ dims }: NumericArray): string =>
      dims.length === 0 ? 'one number' : `${dims.join(' by ')} values`;
    throw new UserError(`${lead} ${shape(given)}, but the data have ${shape(known)}.`);
  }
  const values = known.values.slice();
  values.set(given.values, values.length - given.values.length);
  return { ...known, values };
}
