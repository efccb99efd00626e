// The rows of a table. In the panel, a node's name leads to its line in the model, and the icon beside it to its plots.
import type { Page } from '../app/page';
import { lookUp } from '../by-name';
import { el, type Child } from '../dom';
import { cellClass, type Table } from '../tables/table';
import { button, roving } from './controls';

interface NodeControls {
  readonly link?: HTMLElement;
  readonly plot?: HTMLElement;
}

function nodeControls({ editor, result }: Page, name: string): NodeControls {
  if (!editor) return {};
  const line = lookUp(result.nodes, name)?.line;
  const title = `Go to ${name}, on line ${line} of the model`;
  const plot = (): void => editor.plot([name]);
  return {
    link: line === undefined ? undefined : button(name, () => editor.goToLine(line), { look: 'link', title }),
    plot: lookUp(result.summary, name) && button(`Plot ${name}`, plot, { look: 'icon', icon: 'plot' }),
  };
}

export function tableBody(page: Page, { columns }: Table, rows: readonly number[]): HTMLElement {
  const [first, ...rest] = columns;
  const controls = rows.map((row) => (first.kind === 'name' ? nodeControls(page, first.text(row)) : {}));
  roving(controls.flatMap(({ link }) => link ?? []));
  roving(controls.flatMap(({ plot }) => plot ?? []));
  const rowOf = (row: number, position: number): Child => {
    const { link, plot } = controls[position];
    const head = el('th', { scope: 'row', class: cellClass(first, row) }, link ?? first.text(row), plot);
    return el(
      'tr',
      {},
      head,
      rest.map((column) => el('td', { class: cellClass(column, row) }, column.text(row))),
    );
  };
  return el('tbody', {}, rows.map(rowOf));
}
