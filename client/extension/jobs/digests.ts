// Tells whether the data and settings that a run had are those that it would have now.
import { createHash } from 'node:crypto';
import type { Values } from '../../../language/data/values';
import type { RunInputs } from '../../project/saved-run';
import type { Digests } from './messages';

function digest(parts: readonly (string | Float64Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('base64');
}

function partsOf(values: Values): (string | Float64Array)[] {
  const sorted = [...values].sort(([a], [b]) => (a < b ? -1 : 1));
  return sorted.flatMap(([name, array]) => [JSON.stringify([name, array.dims]), array.values]);
}

/** They are of values, so a comment, or the same numbers in another layout, is no change. */
export function digestsOf({ data, timeAxis, settings, inits }: RunInputs): Digests {
  return {
    data: digest([...partsOf(data), JSON.stringify(timeAxis ?? null)]),
    settings: digest([JSON.stringify(settings), ...inits.flatMap(partsOf)]),
  };
}
