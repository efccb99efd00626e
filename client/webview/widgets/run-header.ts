// The name of a run, a line about it, and what can be done with it.
import { el, type Child } from '../dom';

export function runHeader(title: string, facts: Child, actions: Child, partial: boolean = false): HTMLElement {
  const badge = partial && el('span', { class: 'badge', title: 'The run was cancelled before its end.' }, 'Partial');
  return el(
    'header',
    { class: 'run-header' },
    el('h1', {}, title),
    badge,
    el('div', { class: 'actions' }, actions),
    el('p', { class: 'facts' }, facts),
  );
}
