// Looks up one element, and asks for it to be built if it has not been.
import { UNDEFINED, type ExprId } from '../graph';
import type { Build } from './build';
import { cycle } from './explain-elements';
import { HOLE, type Table } from './terms';

/** UNDEFINED where neither the model nor the data has it. */
export function elementOf(build: Build, table: Table, offset: number): ExprId {
  build.onRead?.(table, offset);
  if (table.stage === 'new' && table.elements[offset] === UNDEFINED) build.layOut(table);
  const id = table.elements[offset];
  const owner = table.owners[offset];
  if (owner < 0) return id;
  const instance = table.instances[owner];
  // An observed value is known at once. Its node is still built first, since a cycle through it is a mistake too.
  if (instance.state === 'built' || (id !== UNDEFINED && build.unrolling)) return id;
  if (instance.state === 'new') build.wanted.push(instance);
  else cycle(build, instance);
  return id === UNDEFINED ? HOLE : id;
}
