// A button that opens a short menu.
import { el } from '../dom';
import { button, roving, type ButtonOptions } from './controls';

export interface MenuItem {
  readonly label: string;
  readonly choose: () => void;
}

export function menuButton(label: string, items: readonly MenuItem[], options: ButtonOptions): HTMLElement {
  const menu = el('div', { role: 'menu', 'aria-label': label, hidden: true });
  const setOpen = (open: boolean): void => {
    menu.hidden = !open;
    opener.setAttribute('aria-expanded', String(open));
  };
  const close = (): void => {
    opener.focus();
    setOpen(false);
  };
  const entries = items.map((item) => {
    const entry = button(item.label, () => {
      close();
      item.choose();
    });
    entry.setAttribute('role', 'menuitem');
    return entry;
  });
  const toggle = (): void => {
    if (!menu.hidden) return close();
    setOpen(true);
    entries[0].focus();
  };
  const opener = button(label, toggle, options);
  opener.setAttribute('aria-haspopup', 'menu');
  setOpen(false);
  roving(entries);
  menu.append(...entries);

  const holder = el('div', { class: 'menu-holder' }, opener, menu);
  // Safari gives no focus to a pressed button, and the menu would close before the click arrived.
  holder.addEventListener('mousedown', (event) => event.preventDefault());
  holder.addEventListener('focusout', ({ relatedTarget }) => {
    if (!holder.contains(relatedTarget as Node | null)) setOpen(false);
  });
  menu.addEventListener('keydown', ({ key }) => {
    if (key === 'Escape') close();
  });
  return holder;
}
