// The blocks that views are made of.
import type { Verdict } from '../../../sampler/result/result';
import type { Page } from '../app/page';
import { el, setChildren, type Child } from '../dom';
import { VERDICT_LABELS } from '../format/labels';
import { icon } from './icons';

type Status = Verdict['status'] | 'info';

export function block(title: string, ...content: readonly Child[]): HTMLElement {
  return el('section', { class: 'block' }, el('div', { class: 'block-head' }, el('h2', {}, title)), content);
}

export function note(...content: readonly Child[]): HTMLElement {
  return el('p', { class: 'note' }, content);
}

export function toolbar(...controls: readonly Child[]): HTMLElement {
  return el('div', { class: 'toolbar' }, controls);
}

export function bullets(items: readonly Child[]): Child {
  return (
    items.length > 0 &&
    el(
      'ul',
      {},
      items.map((item) => el('li', {}, item)),
    )
  );
}

/** A message whose icon, not only its colour, says how grave it is. */
export function callout(
  status: Status,
  attributes: Readonly<Record<string, string>>,
  ...content: readonly Child[]
): HTMLElement {
  const sign = el(
    'span',
    { role: 'img', 'aria-label': status === 'info' ? 'Note' : VERDICT_LABELS[status] },
    icon(status),
  );
  const all = { ...attributes, class: `callout ${attributes.class ?? ''}`.trim(), 'data-status': status };
  return el('div', all, sign, el('div', {}, content));
}

export function emptyState(title: string, text: Child, action?: Child): HTMLElement {
  return el('div', { class: 'empty' }, el('h2', {}, title), el('p', {}, text), action);
}

/** Its content is made when it is first opened. */
export function fold(page: Page, id: string, label: string, content: () => Child, openAtFirst: boolean = false): Child {
  const { unfolded } = page.choices;
  const open = unfolded[id] ?? openAtFirst;
  const body = el('div', {}, open && content());
  const summary = el('summary', { 'data-focus': id }, label);
  const details = el('details', { open }, summary, body);
  summary.addEventListener('click', () => {
    unfolded[id] = !details.open;
    if (!body.hasChildNodes()) setChildren(body, content());
    page.remember();
  });
  return details;
}

/** A part of a view that depends on choices. Whatever changes one calls `redraw`. */
export function redrawable(page: Page, content: (redraw: () => void) => Child): HTMLElement {
  const holder = el('div');
  const redraw = (): void => {
    page.remember();
    // Were the page to shrink while the plots are drawn again, it would jump.
    holder.style.minHeight = `${holder.offsetHeight}px`;
    setChildren(holder, content(redraw));
    setTimeout(() => holder.style.removeProperty('min-height'), 500);
  };
  setChildren(holder, content(redraw));
  return holder;
}
