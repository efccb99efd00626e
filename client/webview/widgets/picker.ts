// Lets the user pick which of some names to plot, however many there are.
import type { Page } from '../app/page';
import { el, setChildren, type Child } from '../dom';
import { formatCount } from '../format/number';
import { nameFilter } from '../tables/arrange-rows';
import { button, filterBox, roving } from './controls';
import { note, redrawable } from './layout';

const MOST_OFFERED = 16;
const MOST_PICKED = 24;

export interface Picking {
  readonly id: string;
  /** What the names are, in the plural. */
  readonly label: string;
  readonly names: readonly string[];
  /** Picked until the user chooses. */
  readonly initial: readonly string[];
}

/** In the order of `names`. What an earlier run had, and this one lacks, is dropped. */
function pickedNames({ choices }: Page, { id, names, initial }: Picking): readonly string[] {
  const wanted = choices.pickers[id]?.picked;
  if (!wanted) return initial;
  const kept = names.filter((name) => wanted.includes(name)).slice(0, MOST_PICKED);
  return kept.length === 0 && wanted.length > 0 ? initial : kept;
}

function pickerBar(page: Page, picking: Picking, picked: readonly string[], redraw: () => void): HTMLElement {
  const { id, label, names } = picking;
  const choices = (page.choices.pickers[id] ??= {});
  const many = names.length > MOST_OFFERED;
  const matching = (): string[] => names.filter(nameFilter((many && choices.filter) || ''));
  const pick = (chosen: readonly string[]): void => {
    choices.picked = chosen.slice(-MOST_PICKED);
    redraw();
  };
  const chip = (name: string): HTMLElement => {
    const on = picked.includes(name);
    const element = button(name, () => pick(on ? picked.filter((other) => other !== name) : [...picked, name]));
    element.setAttribute('aria-pressed', String(on));
    element.dataset.focus = `${id} ${name}`;
    return element;
  };
  const chips = el('div', { class: 'chips', role: 'group', 'aria-label': `${label} to plot` });
  const showChips = (): void => {
    const matches = matching();
    const offered = new Set([...picked, ...matches.slice(0, MOST_OFFERED)]);
    const buttons = names.filter((name) => offered.has(name)).map(chip);
    const hidden = matches.filter((name) => !offered.has(name)).length;
    roving(buttons);
    const rest = matches.length === 0 ? 'No name matches.' : hidden > 0 && `and ${formatCount(hidden)} more`;
    setChildren(chips, buttons, rest && el('span', { class: 'note' }, rest));
  };
  const filter = (text: string): void => {
    choices.filter = text;
    showChips();
    page.remember();
  };
  showChips();
  if (!many) return el('div', { class: 'picker' }, chips);

  const pickMatching = (): void => pick(matching().slice(0, MOST_PICKED));
  const box = filterBox(`Filter ${label.toLowerCase()}`, choices.filter ?? '', filter);
  box.addEventListener('keydown', ({ key }) => {
    if (key === 'Enter') pickMatching();
  });
  const actions = [
    button('Plot matches', pickMatching, { look: 'link', title: `The first ${MOST_PICKED} names that match (Enter)` }),
    button('Clear', () => pick([]), { look: 'link' }),
  ];
  return el('div', { class: 'picker' }, el('div', { class: 'toolbar' }, box, actions), chips);
}

/** The picker, if there is a choice to make, and under it the content for what is picked. */
export function withPicker(page: Page, picking: Picking, content: (picked: readonly string[]) => Child): Child {
  if (picking.names.length < 2) return content(picking.names);
  return redrawable(page, (redraw) => {
    const picked = pickedNames(page, picking);
    const body = picked.length > 0 ? content(picked) : note(`Pick the ${picking.label.toLowerCase()} to plot.`);
    return [pickerBar(page, picking, picked, redraw), body];
  });
}
