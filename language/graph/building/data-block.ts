// Turns what a data block has computed and drawn into data for the model block.
import type { NumericArray, Values } from '../../data/values';
import { UNDEFINED } from '../graph';
import type { Build } from './build';
import { atCounters, nameOf } from './source-of';
import { HOLE, type Table } from './terms';

export function valuesAfter(build: Build, data: Values): { values: Values; unfinished: Set<string> } {
  const values = new Map(data);
  const unfinished = new Set<string>();
  for (const table of build.tables.values()) {
    if (table.rules.length === 0 || table.hidden) continue;
    const array = valuesOf(build, table);
    if (table.vague || table.open || table.elements.includes(HOLE)) unfinished.add(table.name);
    if (!table.vague) values.set(table.name, array);
  }
  return { values, unfinished };
}

function valuesOf({ pool, faults }: Build, table: Table): NumericArray {
  const ownerOf = (offset: number): Table['instances'][number] | undefined => table.instances[table.owners[offset]];
  const values = Float64Array.from(table.elements, (id, offset) => {
    const value = pool.valueOf(id) ?? NaN;
    const instance = ownerOf(offset);
    // Left as it is, it would pass for a missing value.
    if (Number.isNaN(value) && id !== UNDEFINED && id !== HOLE && instance) {
      table.open = true;
      faults.at(instance.rule.node, 'invalid-data-block', () => {
        return atCounters(instance, `${nameOf(table, offset)} is not a number: an argument here is outside its range.`);
      });
    }
    return value;
  });
  const place = table.data?.place ?? faults.place(table.rules[0].node);
  const placeOf = (offset: number): NumericArray['place'] => {
    const instance = ownerOf(offset);
    return instance ? faults.place(instance.rule.node) : table.data?.placeOf?.(offset);
  };
  return { dims: table.dims ?? [], values, place, placeOf };
}
