// The results panel in the real VS Code: every view, on real runs.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { useWorkbench } from '../host/workbench';

const MARKUP = '<img src=x>';
const files = {
  'many.bug': 'model {\n  for (i in 1:10000) {\n    x[i] ~ dnorm(i, 1)\n  }\n}\n',
  'many.run.json': JSON.stringify({ model: 'many.bug', chains: 2, warmup: 10, iter: 100 }),
  'names.bug': `model {
  for (t in 1:n) {
    constructor[t] ~ dnorm(toString + push[t], 1)
    y[t] ~ dnorm(constructor[t], 1)
  }
  toString ~ dnorm(0, 0.01)
}
`,
  'names.run.json': JSON.stringify({
    model: 'names.bug',
    data: { n: 3, y: [1, 2, 3], push: [0, 0, 0] },
    predict: { nodes: ['constructor'], horizon: 1, future: { push: 0 } },
    scenarios: { [MARKUP]: { push: [5] }, '=SUM(A1)': { push: [-5] } },
    goals: ['constructor[4] > 2'],
  }),
};

const vscode = useWorkbench({ examples: ['paramecium', 'deer', 'not-estimable'], files });

const find = (selector: string) => vscode.panel.locator(selector);
const press = (role: 'tab' | 'radio' | 'button' | 'menuitem', name: string) =>
  vscode.panel.getByRole(role, { name, exact: true }).first().click();
const plot = (kind: string) => find(`figure[data-kind=${kind}]`).first();
const drawn = (...kinds: string[]) => Promise.all(kinds.map((kind) => plot(kind).locator('.canvas > svg').waitFor()));
const rowNames = (table: string) => find(`[data-table=${table}] tbody th`).allTextContents();
const cells = (table: string, row: string) =>
  find(`[data-table=${table}] tbody tr`).filter({ hasText: row }).first().locator('td').allTextContents();

async function run(model: string): Promise<void> {
  await vscode.command('View: Focus First Editor Group');
  await vscode.open(`${model}.bug`);
  await vscode.command('BUGS: Run Model');
  await find('#panel[data-state=result] h1').filter({ hasText: model }).waitFor();
}

async function savedAs(name: string): Promise<Buffer> {
  const file = join(vscode.folder, name);
  await vscode.saveAs(/Export/, file);
  await expect.poll(() => existsSync(file)).toBe(true);
  return readFileSync(file);
}

describe('Paramecium', () => {
  const faults: string[] = [];

  test('opens on the verdict and the estimates', async () => {
    vscode.page.on('console', (message) => {
      if (/Content Security Policy/.test(message.text())) faults.push(message.text());
    });
    vscode.page.on('pageerror', ({ stack = '' }) => {
      if (stack.includes('webview.js')) faults.push(stack);
    });
    await run('paramecium');
    await drawn('fan', 'trace', 'density');
    expect(await find('.verdict').getAttribute('data-status')).toBe('good');
    // Ponciano et al. (2009) found 2.173.
    expect(Number((await cells('mle', 'lambda'))[0])).toBeCloseTo(2.17, 1);
    await vscode.screenshot('panel-summary');
  });

  test('a name leads to its line in the model', async () => {
    await press('button', 'beta');
    const line = readFileSync(join(vscode.folder, 'paramecium.bug'), 'utf8')
      .split('\n')
      .findIndex((text) => /^\s*beta <-/.test(text));
    await vscode.page.locator('.statusbar-item', { hasText: `Ln ${line + 1},` }).waitFor();
  });

  test('Plots has each kind of plot', async () => {
    await press('tab', 'Plots');
    for (const kind of ['Autocorrelation', 'Rank', 'Pairs', 'Intervals']) {
      await press('radio', kind);
      await drawn(kind.toLowerCase());
    }
    await press('radio', 'Trace and density');
    await press('button', 'beta');
    await expect
      .poll(() => find('[data-kind=trace] h3').allTextContents())
      .toEqual(['Trace of lambda', 'Trace of sigma']);
  });

  test('Data cloning has dcdiag, dctable and the likelihood', async () => {
    await press('tab', 'Data cloning');
    await drawn('dcdiag', 'dctable-mean', 'dctable-variance');
    expect(await rowNames('dcdiag')).toEqual(['1', '5', '10']);
    expect(await plot('dcdiag').textContent()).toContain('1/K');
    expect(await find('[data-table=likelihood]').textContent()).toContain('AIC');
  });

  test('Prediction has the fan on either scale, with values under the pointer', async () => {
    await press('tab', 'Prediction');
    await press('radio', 'Log');
    await plot('fan').getByText('N (log scale)').waitFor();
    await press('radio', 'Linear');
    await plot('fan').locator('[aria-label=dot] circle').last().hover({ force: true });
    await expect
      .poll(() => plot('fan').locator('[aria-label=tip]').textContent())
      .toMatch(/N\[19\].*count\[19\]\): 500/);
  });

  test('a plot is saved as SVG and PNG, and a table as CSV', async () => {
    const savePlot = async (format: string) => {
      await plot('fan').getByRole('button', { name: 'Save plot' }).click();
      await press('menuitem', `Save as ${format}`);
      return savedAs(`fan.${format.toLowerCase()}`);
    };
    expect((await savePlot('SVG')).toString()).toMatch(/<svg.*prediction of N/s);
    const png = await savePlot('PNG');
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16) > 2000]).toEqual(['PNG', true]);
    await find('[data-table=prediction]').getByRole('button', { name: 'Save as CSV' }).click();
    expect((await savedAs('prediction.csv')).toString()).toMatch(/^Node,.*\nN\[24\],24,forecast,/s);
  });

  test('Graph has the plates, and the keyboard leads from a node to its line', async () => {
    await vscode.panel.getByRole('tab', { name: 'Prediction' }).press('End');
    await vscode.page.keyboard.press('ArrowLeft');
    await drawn('graph');
    expect(await plot('graph').textContent()).toContain('t in 1:n');
    const node = find('[data-node=count]');
    const line = await node.getAttribute('data-line');
    await node.press('Enter');
    await vscode.page.locator('.statusbar-item', { hasText: `Ln ${line},` }).waitFor();
  });

  test('the tab, the sorting and the place outlast hiding and a reload', async () => {
    await press('tab', 'Data cloning');
    await find('[data-table=mle]').getByRole('button', { name: 'Node' }).click();
    await drawn('dctable-variance');
    await vscode.page.mouse.wheel(0, 500);
    const scrolled = () => find('html').evaluate(() => Math.round(window.scrollY));
    await expect.poll(scrolled).toBe(500);
    const isAsLeft = async () => {
      await drawn('dcdiag');
      expect(await rowNames('mle')).toEqual(['beta', 'lambda', 'sigma']);
      await expect.poll(scrolled).toBe(500);
    };
    // A file opens in the active group, and so over the panel.
    await vscode.page.locator('.tab', { hasText: 'BUGS Results' }).click();
    await vscode.page.locator('.editor-group-container.active .tab', { hasText: 'BUGS Results' }).waitFor();
    await vscode.open('paramecium.csv');
    await vscode.page.locator('iframe.webview:visible').waitFor({ state: 'hidden' });
    await vscode.command('View: Close Editor');
    await isAsLeft();
    await vscode.reload();
    await isAsLeft();
  });

  test('a click adds the profile likelihoods, and another the Bayesian prediction', async () => {
    await press('button', 'Run with profile likelihoods');
    await drawn('profile');
    await press('tab', 'Prediction');
    await press('button', 'Run with the Bayesian prediction too');
    await expect
      .poll(() => find('#panel[data-state=result] [data-kind=fan] h3').allTextContents())
      .toEqual(['Bayesian prediction of N', 'Frequentist prediction of N']);
    await press('tab', 'Data cloning');
    expect(await rowNames('profiles')).toEqual(['lambda', 'beta', 'sigma']);
  });

  test('Compare ranks two runs and shows what differs', async () => {
    await vscode.command('View: Focus First Editor Group');
    await vscode.open('paramecium.bug');
    const model = readFileSync(join(vscode.folder, 'paramecium.bug'), 'utf8');
    await vscode.replaceText(model.replace('N[t - 1] / (1 + beta * N[t - 1])', 'N[t - 1] * exp(-beta * N[t - 1])'));
    await vscode.command('File: Save');
    await find('.notice').waitFor();
    await press('button', 'Run it as it is now');
    await find('#panel[data-state=result]:not(:has(.notice))').waitFor();
    await press('tab', 'Compare');
    await drawn('compared-intervals', 'comparison');
    expect((await rowNames('ranking')).sort()).toEqual(['Run A', 'Run B']);
    expect(await rowNames('differences')).toEqual(['expected']);
  });

  test('plots follow the theme', async () => {
    const ink = () =>
      plot('comparison')
        .locator('[aria-label=dot]')
        .last()
        .evaluate((dots) => getComputedStyle(dots).fill);
    const inks = {
      'Dark High Contrast': 'rgb(255, 255, 255)',
      'Dark Modern': 'rgb(204, 204, 204)',
      'Light Modern': 'rgb(59, 59, 59)',
    } as const;
    for (const [theme, colour] of Object.entries(inks)) {
      await vscode.setTheme(theme as keyof typeof inks);
      await expect.poll(ink).toBe(colour);
    }
  });

  test('nothing broke the content security policy or threw', () => {
    expect(faults).toEqual([]);
  });
});

test('a model that is not estimable says so first, and has no interval for those nodes', async () => {
  await run('not-estimable');
  expect(await find('.verdict').textContent()).toMatch(/not estimable|cannot separate/);
  expect((await cells('mle', 'tau')).slice(1)).toEqual(['–', '–', '–', 'Not estimable']);
  await press('tab', 'Data cloning');
  await drawn('pairs');
});

test('a table of 10,000 nodes is paged, sorted, filtered and plotted', async () => {
  await run('many');
  const table = find('[data-table=summary]');
  await table.getByText('of 10,000').waitFor();
  expect((await rowNames('summary')).length).toBeLessThan(100);
  const mean = table.getByRole('button', { name: 'Mean' });
  await mean.click();
  await mean.press('Enter');
  await expect.poll(async () => (await rowNames('summary'))[0]).toBe('x[10000]');
  await table.getByRole('searchbox').fill('x[777');
  await expect.poll(async () => (await rowNames('summary')).length).toBe(11);
  await press('button', 'Plot x[7777]');
  await plot('trace').getByText('Trace of x[7777]').first().waitFor();
  await press('radio', 'Intervals');
  await drawn('intervals');
});

test('names from files stay text, on the page and in a saved table', async () => {
  await run('names');
  expect(await rowNames('summary')).toEqual(['toString']);
  await press('tab', 'Prediction');
  await drawn('fan', 'scenarios', 'goal');
  expect(await plot('scenarios').textContent()).toContain(MARKUP);
  expect(await rowNames('scenarios')).toContain(MARKUP);
  expect(await find('img').count()).toBe(0);
  await find('[data-table=scenarios]').getByRole('button', { name: 'Save as CSV' }).click();
  expect((await savedAs('scenarios.csv')).toString()).toContain("'=SUM(A1)");
});

describe('deer', () => {
  test('Prediction has scenarios and goals, and Checks its plots', async () => {
    await run('deer');
    await press('tab', 'Prediction');
    await drawn('scenarios', 'goal');
    expect(await find('[data-table=goals]').textContent()).toContain('cull 30% of does');
    await press('tab', 'Checks');
    await drawn('predictive-check', 'residual-acf', 'density');
  });

  test('no view is wider than a narrow panel', async () => {
    await vscode.page.setViewportSize({ width: 1000, height: 800 });
    await expect.poll(() => find('html').evaluate(({ clientWidth }) => clientWidth)).toBeLessThan(420);
    for (const tab of ['Summary', 'Plots', 'Data cloning', 'Prediction', 'Checks', 'Graph', 'Compare']) {
      await press('tab', tab);
      await expect.poll(() => find('.canvas:empty, .loading').count()).toBe(0);
      await expect
        .poll(() => find('html').evaluate((html) => html.scrollWidth - html.clientWidth), { message: tab })
        .toBe(0);
    }
  });
});
