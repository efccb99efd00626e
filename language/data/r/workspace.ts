// A workspace or a script holds more than the data. Whatever else it holds must not fix the model's unknowns.
import type { Dataset, ReadContext } from '../dataset';
import { diagnosticAt, placeIn } from '../source-text';
import { listed } from '../wording';
import type { Member } from './r-value';

const isInitsList = ({ name, value }: Member): boolean =>
  value.type === 'list' && /^(.*[._]|my|jags|bugs)?init(s|ials)?([._]?(list|val(ue)?s))?[._]?\d*$/i.test(name);

/** Lists with a name such as `inits` are the initial values, and no part of the data. */
export function objectsToRead(objects: readonly Member[], { isInits }: ReadContext): readonly Member[] {
  const inits = objects.filter(isInitsList);
  if (isInits) return inits.length > 0 ? inits : objects;
  return objects.filter((object) => !inits.includes(object));
}

/** A session in which the data were simulated also holds the true parameters and states, under the model's names. */
export function warnOfFixedUnknowns({ entries }: Dataset, file: string, context: ReadContext): void {
  if (context.isInits || context.options.columns) return;
  const observed = [...context.stochastic].filter(([name]) => entries.has(name));
  const parents = observed.filter(([, { isParent }]) => isParent).map(([name]) => name);
  if (observed.length < 2 || parents.length === 0) return;
  const message =
    `The workspace has values for ${listed(parents)}, which will be taken as observed and not estimated. ` +
    'In the run file, choose the list of data with "object", or name the data with "columns".';
  context.report(diagnosticAt(placeIn(file), 'data-assumption', message, 'warning'));
}
