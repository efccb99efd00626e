// The main job: edit the Paramecium model, run it, and read the results.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useWorkbench } from '../host/workbench';

const vscode = useWorkbench({ examples: ['paramecium'] });

const numbersInRow = async (table: string, node: string) => {
  const cells = vscode.panel.locator(`[data-table=${table}] tbody tr`, { hasText: node }).first().locator('td');
  await cells.first().waitFor();
  return (await cells.allInnerTexts()).map(Number).filter((value) => value);
};

test('the model is highlighted, has help, and shows a mistake as it is typed', async () => {
  await vscode.open('paramecium.bug');
  const colours = () =>
    vscode.editor
      .locator('.view-line span span')
      .evaluateAll((tokens) => new Set(tokens.map((token) => getComputedStyle(token).color)).size);
  await expect.poll(colours).toBeGreaterThan(3);
  expect(await (await vscode.hover('dpois')).innerText()).toMatch(/Poisson/);
  await vscode.screenshot('first-run-hover');

  const model = readFileSync(join(vscode.folder, 'paramecium.bug'), 'utf8');
  await vscode.replaceText(model.replace('dpois', 'dpoisson'));
  await vscode.editor.locator('.squiggly-error').first().waitFor();
  await vscode.screenshot('first-run-mistake');
  await vscode.revert();
  await vscode.editor.locator('.squiggly-error').first().waitFor({ state: 'detached' });
});

test('Run Model shows the summary, with trace and density plots', async () => {
  await vscode.command('BUGS: Run Model');
  await vscode.panel.locator('.verdict[data-status=good]').waitFor();
  await vscode.screenshot('first-run-result');
  await vscode.showView('Summary');
  expect((await numbersInRow('summary', 'lambda'))[0]).toBeCloseTo(2.17, 1);
  await vscode.showView('Plots');
  for (const kind of ['trace', 'density'])
    await vscode.panel.locator(`figure[data-kind=${kind}] svg`).first().waitFor();
});

test('the same run has the estimates and diagnostics of data cloning', async () => {
  await vscode.showView('Data cloning');
  expect((await numbersInRow('mle', 'sigma'))[0]).toBeCloseTo(0.119, 1);
  expect(await vscode.panel.locator('[data-table=dcdiag] tbody tr').count()).toBe(3);
  const plot = vscode.panel.locator('figure[data-kind=dcdiag]').first();
  await plot.scrollIntoViewIfNeeded();
  await plot.locator('svg').first().waitFor();
  await vscode.screenshot('first-run-cloning');
});

test('and the counts with the fitted and forecast abundance', async () => {
  await vscode.showView('Prediction');
  await vscode.panel.locator('figure[data-kind=fan] svg').first().waitFor();
  await vscode.screenshot('first-run-prediction');
});

test('a hover shows the estimate', async () => {
  await vscode.open('paramecium.bug');
  await expect.poll(async () => (await vscode.hover('lambda', 1)).innerText()).toMatch(/2\.1\d/);
  await vscode.screenshot('first-run-estimate');
});
