// An R object, as far as data need it. Both R's text and its binary files are read into this.
import type { Place } from '../../diagnostic';

export interface Member {
  readonly name: string;
  /** Of the name. */
  readonly place?: Place;
  readonly value: RValue;
}

export type RContent =
  /** Logical, integer or real. NaN is NA. */
  | { readonly type: 'numbers'; readonly values: ArrayLike<number>; readonly placeOf?: (index: number) => Place }
  | { readonly type: 'text'; readonly values: readonly (string | undefined)[] }
  | { readonly type: 'list'; readonly members: readonly Member[] }
  /** `what` is such as "a function". */
  | { readonly type: 'other'; readonly what: string };

export type RValue = RContent & {
  readonly attributes?: ReadonlyMap<string, RValue>;
  /** Which program a structure() looks written for, if either. matrix() and array() are explicit about their order. */
  readonly dialect?: 'R' | 'WinBUGS' | 'explicit';
};

export const NULL: RValue = { type: 'other', what: 'NULL' };

export function textsOf(value: RValue | undefined): string[] {
  return value?.type === 'text' ? value.values.map((text) => text ?? 'NA') : [];
}

export function hasClass(value: RValue, name: string): boolean {
  return textsOf(value.attributes?.get('class')).includes(name);
}

export function membersOf(value: RValue): readonly Member[] {
  if (value.type !== 'list') return [];
  const names = textsOf(value.attributes?.get('names'));
  return value.members.map((member, i) => ({ ...member, name: names[i] ?? member.name }));
}
