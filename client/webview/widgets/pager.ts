// Splits a long table into pages.
import type { TableChoices } from '../app/choices';
import { el, type Child } from '../dom';
import { formatCount } from '../format/number';
import { button, dropdown } from './controls';
import type { IconName } from './icons';

const PAGE_SIZES = [25, 100, 500];

export interface Paging {
  readonly count: number;
  readonly size: number;
  readonly current: number;
  readonly last: number;
  readonly shown: readonly number[];
}

/** Until the user turns a page, the one with the key row is open. */
export function pagingOf(rows: readonly number[], choices: TableChoices, keyRow: number = 0): Paging {
  const size = choices.pageSize ?? PAGE_SIZES[0];
  const last = Math.max(0, Math.ceil(rows.length / size) - 1);
  const current = Math.min(choices.page ?? Math.floor(keyRow / size), last);
  return { count: rows.length, size, current, last, shown: rows.slice(current * size, (current + 1) * size) };
}

export function pager({ count, size, current, last }: Paging, choices: TableChoices, changed: () => void): Child {
  if (count <= PAGE_SIZES[0]) return false;
  const go = (page: number, pageSize: number): void => {
    Object.assign(choices, { page, pageSize });
    changed();
  };
  const step = (label: string, icon: IconName, target: number): HTMLElement => {
    const page = Math.max(0, Math.min(last, target));
    const element = button(label, () => go(page, size), { look: 'icon', icon });
    // A button that is really disabled would drop the keyboard's focus.
    element.setAttribute('aria-disabled', String(page === current));
    return element;
  };
  const [from, to] = [current * size + 1, Math.min(count, (current + 1) * size)].map(formatCount);
  const sizes = PAGE_SIZES.map((value) => ({ value, label: `${value} rows` }));
  return el(
    'div',
    { class: 'pager' },
    step('First page', 'first', 0),
    step('Previous page', 'previous', current - 1),
    el('span', { role: 'status' }, `${from}–${to} of ${formatCount(count)}`),
    step('Next page', 'next', current + 1),
    step('Last page', 'last', last),
    dropdown('Rows on a page', sizes, size, (value) => go(Math.floor((current * size) / value), value)),
  );
}
