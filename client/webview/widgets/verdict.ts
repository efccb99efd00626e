// Whether the run can be trusted, and what to do if not.
import type { Page } from '../app/page';
import { lookUp } from '../by-name';
import { el, type Child } from '../dom';
import { formatPlural } from '../format/number';
import { isInVerdict } from '../format/prose';
import { button } from './controls';
import { bullets, callout, fold } from './layout';

function tracesLink({ editor, result }: Page, nodes: readonly string[] = []): Child {
  const plottable = nodes.filter((name) => lookUp(result.summary, name));
  return editor && plottable.length > 0 && [' ', button('Show traces', () => editor.plot(plottable), { look: 'link' })];
}

export function verdictBox(page: Page, action?: Child): HTMLElement {
  const { result, editor } = page;
  const { status, headline, advice } = result.verdict;
  const named = result.warnings.filter((warning) => isInVerdict(result, warning)).flatMap(({ nodes = [] }) => nodes);
  const further = result.warnings.filter((warning) => !isInVerdict(result, warning));
  const details = (): Child => bullets(further.map(({ message, nodes }) => [message, tracesLink(page, nodes)]));
  return callout(
    status,
    { class: 'verdict', role: 'status' },
    el('p', {}, el('span', { class: 'headline' }, headline), tracesLink(page, named)),
    advice.length === 1 ? el('p', {}, advice) : bullets(advice),
    further.length > 0 && fold(page, 'warnings', formatPlural(further.length, 'more warning'), details, !editor),
    action,
  );
}
