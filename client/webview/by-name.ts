// Reads a result's records, whose keys are users' names and so may be `constructor` or `__proto__`.
import type { ByName } from '../../sampler/result/result';

export function lookUp<T>(record: ByName<T> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export type Named<T> = T & { readonly name: string };

export function namedEntries<T extends object>(record: ByName<T> | undefined): Named<T>[] {
  return Object.entries(record ?? {}).map(([name, entry]) => ({ ...entry, name }));
}
