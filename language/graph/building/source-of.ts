// Traces a value back to the elements that it was read from, in order to explain a fault.
import type { Place } from '../../diagnostic';
import { textOf } from '../../syntax/parsed-model';
import { elementName } from '../element-names';
import { during, type Build } from './build';
import { SCALAR, unshared, type Scope, type Table, type Term } from './terms';

export function nameOf({ name, dims = SCALAR }: Table, offset: number): string {
  return elementName({ name, dims }, offset);
}

export function placeInData({ data }: Table, offset: number): Place | undefined {
  return data?.placeOf?.(offset) ?? data?.place;
}

export function elementsRead(build: Build, term: Term, scope: Scope): { table: Table; offset: number }[] {
  const reads: { table: Table; offset: number }[] = [];
  const onRead = (table: Table, offset: number): void => void reads.push({ table, offset });
  build.faults.quietly(() =>
    during(build, { onRead, wanted: [], shapeOnly: false }, () => build.evaluate(term, scope)),
  );
  return reads;
}

/** `group[2]` and its place in the data for `group[i]`; the text of any other term. */
export function sourceOf(build: Build, term: Term, scope: Scope): { text: string; place?: Place } {
  const reads = unshared(term).kind === 'reference' ? elementsRead(build, term, scope) : [];
  if (reads.length !== 1) return { text: textOf(term.node) };
  const [{ table, offset }] = reads;
  return { text: nameOf(table, offset), place: placeInData(table, offset) };
}

/** Such as `At t = 2, `, to begin a sentence. */
export function atCounters({ loops, counters }: Scope, sentence: string): string {
  const values = loops.map(({ node }, slot) => `${node.counter} = ${counters[slot]}`);
  return values.length === 0 ? sentence : `At ${values.join(', ')}: ${sentence}`;
}
