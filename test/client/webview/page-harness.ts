// The panel in jsdom, with a stand-in for the extension.
import { vi } from 'vitest';
import { Panel } from '../../../client/webview/app/panel';
import type { FromPanel, PanelState, ShownRun } from '../../../client/webview/messages';
import { selectDraws } from '../../../client/webview/select-draws';
import type { Result } from '../../../sampler/result/result';
import { drawsOf } from './made-up-run';

/** What jsdom lacks, since it lays nothing out. */
export function pretendToLayOut(): void {
  vi.stubGlobal(
    'ResizeObserver',
    class {
      observe = vi.fn();
      disconnect = vi.fn();
    },
  );
  vi.stubGlobal('CSS', { escape: (text: string) => text.replace(/["\\]/g, '\\$&') });
  vi.stubGlobal('scrollTo', vi.fn());
  vi.spyOn(Element.prototype, 'clientWidth', 'get').mockReturnValue(600);
  vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockReturnValue(null);
  Object.assign(SVGElement.prototype, { getBBox: () => ({ x: 0, y: 0, width: 0, height: 0 }) });
}

export const all = (selector: string) => [...document.querySelectorAll<HTMLElement>(selector)];
export const textsOf = (selector: string) => all(selector).map(({ textContent }) => textContent);
export const rowNames = (table: string) => textsOf(`[data-table=${table}] tbody th`);

export function press(name: string, within = ''): void {
  const found = all(`${within} :is(button, summary)`).find(
    (button) => (button.getAttribute('aria-label') ?? button.textContent) === name,
  );
  if (!found) throw new Error(`There is no button "${name}".`);
  found.focus();
  found.click();
}

export function type(selector: string, text: string): void {
  Object.assign(all(selector)[0], { value: text }).dispatchEvent(new Event('input'));
}

export function pressKey(key: string): void {
  document.activeElement!.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
}

/** Waits for every plot, and gives their kinds. */
export async function drawnKinds(): Promise<string[]> {
  await vi.waitUntil(() => all('.canvas:empty, .loading').length === 0, { timeout: 60_000, interval: 5 });
  const failed = textsOf('.canvas > p');
  if (failed.length > 0) throw new Error(failed.join('\n'));
  return [...new Set(all('figure').map(({ dataset }) => dataset.kind!))];
}

export function openPanel(saved?: PanelState) {
  document.body.innerHTML = '<div id="panel"></div>';
  const sent: FromPanel[] = [];
  let shown: Result;
  const postMessage = (message: FromPanel) => {
    sent.push(message);
    if (message.type !== 'need-draws') return;
    const draws = selectDraws(host.draws(shown, message.names), message.names);
    queueMicrotask(() => panel.receive({ ...message, type: 'draws', draws }));
  };
  const setState = (state: PanelState) => (host.state = JSON.parse(JSON.stringify(state)));
  const show = (result: Result, run: Partial<ShownRun> = {}) => {
    shown = result;
    panel.receive({ type: 'result', run: { id: 'one', title: 'growth.bug', result, ...run } });
  };
  const host = { sent, show, state: saved, draws: drawsOf, root: all('#panel')[0] };
  const panel = new Panel(host.root, { postMessage, setState, getState: () => saved });
  return Object.assign(host, { panel });
}
