// Whether the run can be trusted, and what to do if not.
import type { Warning } from '../../../sampler/result/result';
import type { Page } from '../app/page';
import { lookUp } from '../by-name';
import { el, type Child } from '../dom';
import { formatPlural } from '../format/number';
import { button } from './controls';
import { bullets, callout, fold } from './layout';

function warningItem({ editor, result }: Page, { message, nodes = [] }: Warning): Child {
  const plottable = nodes.filter((name) => lookUp(result.summary, name));
  if (!editor || plottable.length === 0) return message;
  return [`${message} `, button('Show traces', () => editor.plot(plottable), { look: 'link' })];
}

export function verdictBox(page: Page, action?: Child): HTMLElement {
  const { verdict, warnings } = page.result;
  const details = (): Child => bullets(warnings.map((warning) => warningItem(page, warning)));
  return callout(
    verdict.status,
    { class: 'verdict', role: 'status' },
    el('p', { class: 'headline' }, verdict.headline),
    verdict.advice.length === 1 ? el('p', {}, verdict.advice) : bullets(verdict.advice),
    warnings.length > 0 && fold(page, 'warnings', formatPlural(warnings.length, 'warning'), details, !page.editor),
    action,
  );
}
