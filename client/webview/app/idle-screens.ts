// What the panel shows when it has no result.
import type { Diagnostic, Place } from '../../../language/diagnostic';
import { el, type Child } from '../dom';
import type { FromPanel } from '../messages';
import { button } from '../widgets/controls';
import { callout, emptyState } from '../widgets/layout';

type Send = (message: FromPanel) => void;

const MOST_DIAGNOSTICS = 20;

function runAgain(send: Send): HTMLElement {
  return button('Run again', () => send({ type: 'run' }), { look: 'primary', icon: 'run' });
}

export function emptyScreen(): Child {
  return emptyState('No run to show', 'Open a .bug model and choose Run Model, the play button in its title bar.');
}

export function cancelledScreen(send: Send): Child {
  return emptyState('The run was cancelled', 'It had no draws yet, so there is nothing to show.', runAgain(send));
}

function baseName(file: string): string {
  const name = file.split(/[\\/]/).at(-1) ?? file;
  try {
    return /^[a-z][\w+.-]+:/i.test(file) ? decodeURIComponent(name) : name;
  } catch {
    return name;
  }
}

function placeItem({ file, range, message }: Place & { readonly message: string }, send: Send, more?: Child): Child {
  const label = `${baseName(file)}, line ${range.start.line + 1}`;
  const link = button(label, () => send({ type: 'go-to-place', place: { file, range } }), { look: 'link' });
  return el('li', {}, link, el('p', {}, message), more);
}

export function errorScreen(message: string, diagnostics: readonly Diagnostic[], send: Send): Child {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const shown = (errors.length > 0 ? errors : diagnostics).slice(0, MOST_DIAGNOSTICS);
  const items = shown.map(({ related = [], ...diagnostic }) => {
    const others = related.map((place) => placeItem(place, send));
    return placeItem(diagnostic, send, others.length > 0 && el('ul', {}, others));
  });
  const repeated = shown.some((diagnostic) => message.includes(diagnostic.message));
  return [
    el('header', { class: 'run-header' }, el('h1', {}, 'The model did not run')),
    callout(
      'bad',
      { class: 'failure', role: 'alert' },
      !repeated && el('p', {}, message),
      items.length > 0 && el('ul', { class: 'places' }, items),
    ),
    runAgain(send),
  ];
}
