// A table that can be sorted, filtered and saved. Only one page of rows is ever on the page.
import type { TableChoices } from '../app/choices';
import { fileNameFor, type Page } from '../app/page';
import { el, setChildren, type Child } from '../dom';
import { arrangeRows } from '../tables/arrange-rows';
import { tableAsCsv } from '../tables/csv';
import { cellClass, type Column, type Table } from '../tables/table';
import { button, filterBox } from './controls';
import { note } from './layout';
import { pager, pagingOf } from './pager';
import { tableBody } from './table-body';

const FEWEST_ROWS_TO_FILTER = 9;

/** A press sorts upward, then downward, then not at all. */
function headCell(column: Column, choices: TableChoices, changed: () => void, sortable: boolean): HTMLElement {
  const { label, help } = column;
  const sorting = choices.sorting?.by === label ? choices.sorting : undefined;
  const sort = (): void => {
    choices.sorting = sorting?.descending ? undefined : { by: label, descending: sorting !== undefined };
    choices.page = 0;
    changed();
  };
  const order = sorting && (sorting.descending ? 'descending' : 'ascending');
  const attributes = { scope: 'col', class: cellClass(column), title: help, 'aria-sort': order };
  return el('th', attributes, sortable ? button(label, sort) : label);
}

export function tableView(page: Page, table: Table): Child {
  if (table.rowCount === 0) return false;
  const choices = (page.choices.tables[table.id] ??= {});
  const filterable = table.rowCount >= FEWEST_ROWS_TO_FILTER && table.columns[0].kind !== 'number';
  const arranged = (): number[] => arrangeRows(table, (filterable && choices.filter) || '', choices.sorting);
  const frame = el('div', { class: 'table-frame' });
  const foot = el('div');

  const show = (): void => {
    const rows = arranged();
    const paging = pagingOf(rows, choices, table.keyRow);
    const head = table.columns.map((column) => headCell(column, choices, changed, table.rowCount > 1));
    const body = tableBody(page, table, paging.shown);
    setChildren(frame, el('table', { 'aria-label': table.title }, el('thead', {}, el('tr', {}, head)), body));
    setChildren(foot, rows.length === 0 ? note('No name matches the filter.') : pager(paging, choices, changed));
  };
  const changed = (): void => {
    show();
    page.remember();
  };
  const filter = (text: string): void => {
    Object.assign(choices, { filter: text, page: 0 });
    changed();
  };
  const save = (): void =>
    page.save({
      fileName: fileNameFor(page, table.id, 'csv'),
      encoding: 'utf8',
      content: tableAsCsv(table, arranged()),
    });

  show();
  const head = el(
    'div',
    { class: 'block-head' },
    el('h2', {}, table.title),
    filterable && filterBox(`Filter ${table.title}`, choices.filter ?? '', filter),
    button(`Save as CSV: ${table.title}`, save, { look: 'icon', icon: 'save', title: 'Save this table as CSV' }),
  );
  return el('section', { class: 'block', 'data-table': table.id }, head, frame, foot, table.note && note(table.note));
}
