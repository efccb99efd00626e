// @vitest-environment jsdom
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { panelHtml } from '../../../client/webview/panel-html';
import { bayesianResult, clonedResult, drawsOf } from './made-up-run';
import { all, drawnKinds, openPanel, press, pressKey, pretendToLayOut, rowNames, textsOf, type } from './page-harness';

beforeAll(pretendToLayOut);
afterEach(() => vi.useRealTimers());

const MANY = Array.from({ length: 10_000 }, (_, i) => `x[${i + 1}]`);
const currentView = () => all('[role=tabpanel]')[0].dataset.view;

test('the page allows no network, no inline style and only its own script', () => {
  const html = panelHtml({ cspSource: 'vscode-resource:', scriptUri: 'a.js', styleUri: 'a.css' });
  const page = new DOMParser().parseFromString(html, 'text/html');
  const policy = page.querySelector('meta[http-equiv]')!.getAttribute('content');
  expect(policy).toContain(
    `default-src 'none'; script-src 'nonce-${page.querySelector('script')!.getAttribute('nonce')}';`,
  );
  expect(policy).not.toMatch(/unsafe|http|\*/);
});

describe('a result', () => {
  test('opens on the verdict, then the estimates', () => {
    openPanel().show(clonedResult());
    const [verdict, table] = all('.verdict, [data-table]');
    expect(verdict.dataset.status).toBe('bad');
    expect(verdict.textContent).toMatch(/Two nodes are not estimable.*Fix one of them/);
    expect(table.dataset.table).toBe('mle');
  });

  test('says each warning once', () => {
    const result = clonedResult();
    const repeated = { code: 'ridge', message: 'Two nodes are not estimable. Fix one of them.' };
    openPanel().show({ ...result, warnings: [repeated, ...result.warnings] });
    press('1 more warning');
    expect(textsOf('.verdict details li')).toEqual(['K is not estimable. Show traces']);
  });

  test('offers to continue a partial run', () => {
    const { show, sent } = openPanel();
    show({ ...bayesianResult(), partial: true }, { canContinue: true });
    expect(textsOf('.badge')).toEqual(['Partial']);
    press('Continue sampling', '.verdict');
    expect(sent.at(-1)).toEqual({ type: 'continue', runId: 'one' });
  });

  test('is marked when its own model changes', () => {
    const { show, panel } = openPanel();
    show(bayesianResult());
    panel.receive({ type: 'changed', runId: 'another', changed: 'model' });
    expect(all('.notice')).toHaveLength(0);
    panel.receive({ type: 'changed', runId: 'one', changed: 'model' });
    expect(textsOf('.notice')[0]).toContain('model has changed');
  });

  test('leads from a name to its line, and to its plots', async () => {
    const { show, sent } = openPanel();
    show(bayesianResult());
    press('K');
    expect(sent.at(-1)).toEqual({ type: 'go-to-line', runId: 'one', line: 7 });
    press('Plot K');
    await drawnKinds();
    expect(textsOf('figure h3')).toEqual(['Trace of K', 'Density of K']);
  });

  test('says so when its draws were not kept', async () => {
    const host = openPanel();
    host.draws = (result) => drawsOf(result, []);
    host.show(bayesianResult());
    await drawnKinds();
    expect(host.root.textContent).toContain('draws of this run were not kept');
  });
});

describe('10,000 nodes', () => {
  test('are paged, sorted and filtered, and only four fetch their draws', () => {
    const { show, sent } = openPanel();
    show(bayesianResult(MANY));
    expect(rowNames('summary')).toEqual(MANY.slice(0, 25));
    press('Last page');
    expect(rowNames('summary').at(-1)).toBe('x[10000]');
    press('Mean', '[data-table=summary]');
    press('Mean', '[data-table=summary]');
    expect(rowNames('summary')[0]).toBe('x[10000]');
    expect(document.activeElement!.textContent).toBe('Mean');
    type('[data-table=summary] input', 'x[777');
    expect(rowNames('summary')).toHaveLength(11);
    expect(sent.flatMap((message) => (message.type === 'need-draws' ? message.names : []))).toHaveLength(4);
  });

  test('are all saved, not only the page in sight', () => {
    const { show, sent } = openPanel();
    show(bayesianResult(MANY));
    press('Save as CSV: Posterior');
    const { fileName, content } = sent.findLast((message) => message.type === 'save')!;
    expect([fileName, content.trim().split('\n').length]).toEqual(['growth-summary.csv', 10_001]);
  });

  test('can each be picked for a plot', async () => {
    openPanel().show(bayesianResult(MANY));
    press('Plots');
    type('.picker input', 'x[9876]');
    press('Plot matches');
    await drawnKinds();
    expect(textsOf('figure h3')).toEqual(['Trace of x[9876]', 'Density of x[9876]']);
  });
});

describe('choices', () => {
  function withChoices() {
    const host = openPanel();
    host.show(clonedResult());
    press('Data cloning');
    press('Node', '[data-table=mle]');
    return host;
  }

  test('come back with the page', () => {
    const { show, sent } = openPanel(withChoices().state);
    expect(sent).toEqual([{ type: 'ready', runId: 'one' }]);
    show(clonedResult());
    expect([currentView(), rowNames('mle')]).toEqual(['cloning', ['K', 'r', 'sigma']]);
  });

  test('last through a new run of the model, unless it lacks the view', () => {
    const { show } = withChoices();
    show(clonedResult(), { id: 'two' });
    expect(currentView()).toBe('cloning');
    show(bayesianResult(), { id: 'three' });
    expect(currentView()).toBe('summary');
  });

  test('are dropped for another model', () => {
    withChoices().show(clonedResult(), { id: 'two', title: 'other.bug' });
    expect([currentView(), rowNames('mle')]).toEqual(['summary', ['r', 'K', 'sigma']]);
  });
});

test('the keyboard moves through tabs and menus', () => {
  const { show, sent } = openPanel();
  show(bayesianResult());
  press('Summary');
  pressKey('ArrowRight');
  expect([currentView(), document.activeElement!.textContent]).toEqual(['plots', 'Plots']);
  press('Export');
  pressKey('End');
  (document.activeElement as HTMLElement).click();
  expect(sent.at(-1)).toEqual({ type: 'export', runId: 'one', what: 'coda' });
  expect(all('[role=menu]:not([hidden])')).toHaveLength(0);
});

describe('a run under way', () => {
  const run = { id: 'two', title: 'growth.bug' };
  const progress = { label: 'Sampling', fraction: 0.4, traces: drawsOf(bayesianResult()) };

  test('shows progress and traces, and can be cancelled', async () => {
    const { panel, sent, root } = openPanel();
    panel.receive({ type: 'started', run });
    panel.receive({ type: 'progress', progress });
    expect(all('[role=progressbar]')[0].getAttribute('aria-valuenow')).toBe('40');
    await vi.waitUntil(() => all('[data-kind=live-trace] .chart').length === 3, { timeout: 60_000 });
    press('Cancel');
    expect([root.dataset.state, sent.at(-1)]).toEqual(['running', { type: 'cancel' }]);
  });

  test('keeps the last result in sight for a moment only', () => {
    vi.useFakeTimers();
    const { panel, show } = openPanel();
    show(bayesianResult());
    panel.receive({ type: 'started', run });
    panel.receive({ type: 'progress', progress });
    expect(all('[inert] [data-table=summary]')).toHaveLength(1);
    vi.advanceTimersByTime(2000);
    expect([all('[data-table]').length, all('[data-kind=live-trace]').length]).toEqual([0, 3]);
  });

  test('that fails names the place and the cause', () => {
    const { panel, sent } = openPanel();
    const place = {
      file: 'C:\\my models\\growth.bug',
      range: { start: { line: 4, character: 2 }, end: { line: 4, character: 6 } },
    };
    const diagnostic = { ...place, severity: 'error', code: 'x', message: 'count[2] is 1.5.' } as const;
    panel.receive({ type: 'error', message: 'The model has an error.', diagnostics: [diagnostic] });
    expect(textsOf('[role=alert]')[0]).toContain('count[2] is 1.5.');
    press('growth.bug, line 5');
    expect(sent.at(-1)).toEqual({ type: 'go-to-place', place });
  });
});
