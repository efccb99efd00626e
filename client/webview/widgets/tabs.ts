// The row of tabs that chooses a view.
import { el } from '../dom';
import { button, roving } from './controls';

export function tabList<Id>(
  tabs: readonly { readonly id: Id; readonly label: string }[],
  current: Id,
  open: (id: Id) => void,
): HTMLElement {
  const buttons = tabs.map(({ id, label }) => {
    const tab = button(label, () => open(id));
    tab.setAttribute('role', 'tab');
    tab.setAttribute('aria-selected', String(id === current));
    tab.setAttribute('aria-controls', 'view');
    return tab;
  });
  const position = tabs.findIndex(({ id }) => id === current);
  roving(buttons, position, (next) => open(tabs[next].id));
  return el('div', { role: 'tablist', 'aria-label': 'Views of the results' }, buttons);
}
