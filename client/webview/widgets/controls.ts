// Buttons and inputs. Each has a `data-focus`, by which it keeps the keyboard when its view is drawn again.
import { el, type Child } from '../dom';
import { icon, type IconName } from './icons';

export interface ButtonOptions {
  /** An `icon` button shows its label only as a tooltip. */
  readonly look?: 'primary' | 'plain' | 'link' | 'icon';
  readonly icon?: IconName;
  readonly title?: string;
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
}

export function button(label: string, press: () => void, options: ButtonOptions = {}): HTMLButtonElement {
  const { look = 'plain', title } = options;
  const naming = look === 'icon' ? { 'aria-label': label, title: title ?? label } : { title };
  const attributes = { type: 'button', class: look, 'data-focus': label, ...naming };
  const element = el('button', attributes, options.icon && icon(options.icon), look !== 'icon' && label);
  element.addEventListener('click', press);
  return element;
}

/** Makes some controls one stop for Tab, within which the arrow keys move. `arrive` is told where they land. */
export function roving(items: readonly HTMLElement[], current: number = 0, arrive?: (position: number) => void): void {
  const moves: Readonly<Record<string, (position: number) => number>> = {
    ArrowLeft: (position) => position - 1,
    ArrowUp: (position) => position - 1,
    ArrowRight: (position) => position + 1,
    ArrowDown: (position) => position + 1,
    Home: () => 0,
    End: () => -1,
  };
  const rest = (at: number): void => items.forEach((item, position) => (item.tabIndex = position === at ? 0 : -1));
  rest(Math.max(0, current));
  items.forEach((item, position) => {
    item.addEventListener('focus', () => rest(position));
    item.addEventListener('keydown', (event) => {
      if (!Object.hasOwn(moves, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      const next = (moves[event.key](position) + items.length) % items.length;
      items[next].focus();
      arrive?.(next);
    });
  });
}

/** One of a few values, all in sight. */
export function segmented<Value>(
  label: string,
  options: readonly Option<Value>[],
  current: Value,
  choose: (value: Value) => void,
): HTMLElement {
  const buttons = options.map((option) => {
    const element = button(option.label, () => choose(option.value));
    element.setAttribute('role', 'radio');
    element.setAttribute('aria-checked', String(option.value === current));
    return element;
  });
  const position = options.findIndex(({ value }) => value === current);
  roving(buttons, position, (next) => choose(options[next].value));
  return el('div', { class: 'segmented', role: 'radiogroup', 'aria-label': label }, buttons);
}

export function dropdown<Value>(
  label: string,
  options: readonly Option<Value>[],
  current: Value,
  choose: (value: Value) => void,
): HTMLSelectElement {
  const items = options.map((option) => el('option', { selected: option.value === current }, option.label));
  const select = el('select', { 'aria-label': label, 'data-focus': label }, items);
  select.addEventListener('change', () => choose(options[select.selectedIndex].value));
  return select;
}

export function checkbox(label: string, checked: boolean, change: (checked: boolean) => void): Child {
  const input = el('input', { type: 'checkbox', checked, 'data-focus': label });
  input.addEventListener('change', () => change(input.checked));
  return el('label', { class: 'checkbox' }, input, label);
}

export function filterBox(label: string, value: string, change: (value: string) => void): HTMLInputElement {
  const title = 'Parts of names, separated by spaces, such as: sigma N[1';
  const naming = { 'aria-label': label, 'data-focus': label, placeholder: 'Filter by name', title };
  const input = el('input', { type: 'search', spellcheck: 'false', value, ...naming });
  input.addEventListener('input', () => change(input.value));
  return input;
}
