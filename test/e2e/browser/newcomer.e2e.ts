// From an empty folder: the walkthrough, a template, and the commands that ask a question before they run.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useWorkbench } from '../host/workbench';

const vscode = useWorkbench({ files: { 'notes.txt': '' } });

const view = (name: string) => vscode.panel.locator(`[role=tabpanel][data-view=${name}]`);
const tab = (name: string) => vscode.page.locator('.tab.active', { hasText: name });

async function takeStep(title: string, button: string) {
  const step = vscode.page.locator('.getting-started-step', { hasText: title });
  await step.locator('.step-title').click();
  await step.getByRole('button', { name: button, exact: true }).click();
}

test('the walkthrough leads to the Paramecium forecast', async () => {
  await vscode.command('BUGS: Get Started');
  await vscode.page.locator('.getting-started-step', { hasText: 'Open the example' }).waitFor();
  await vscode.screenshot('newcomer-walkthrough');
  await takeStep('Open the example', 'Open the Paramecium Example');
  await tab('paramecium.bug').waitFor();
  await vscode.screenshot('newcomer-example');
  await takeStep('Run it', 'Run Model');
  await vscode.panel.locator('.verdict[data-status=good]').waitFor();
  await takeStep('See what the data can estimate', 'Show Data Cloning');
  await view('cloning').waitFor();
  await takeStep('Read the forecast', 'Show the Forecast');
  await view('prediction').locator('figure[data-kind=fan] svg').first().waitFor();
  await vscode.screenshot('newcomer-forecast');
  await vscode.command('View: Close All Editors');
});

test('a template is copied, with its data and run file', async () => {
  await vscode.command('BUGS: New Model from Template');
  await vscode.page.locator('.quick-input-widget:visible', { hasText: 'Paramecium' }).waitFor();
  await vscode.screenshot('newcomer-templates');
  await vscode.answer('New Model from Template', 'ricker-rk-exact');
  await tab('ricker-rk-exact.bug').waitFor();
  expect(existsSync(join(vscode.folder, 'ricker-rk-exact/ricker-rk-exact.csv'))).toBe(true);
});

test('Forecast asks for the horizon', async () => {
  await vscode.clickLens('Forecast');
  await vscode.answer('How many time steps', '12');
  await view('prediction').locator('figure[data-kind=fan] svg').first().waitFor();
  await vscode.panel.getByText('ricker-rk-exact, 12 ahead').first().waitFor();
  await vscode.screenshot('newcomer-horizon');
});

test('Run with Data Cloning asks for the numbers of clones', async () => {
  await vscode.clickLens('Run with Data Cloning');
  await vscode.answer('Numbers of clones', '1, 10');
  await view('cloning').waitFor();
  await expect.poll(() => vscode.panel.locator('[data-table=dcdiag] tbody tr').count()).toBe(2);
});

test('Simulate Data starts from the estimates, and its data can be fitted', async () => {
  await vscode.clickLens('Simulate Data');
  await vscode.pick('At values that I type');
  const input = vscode.page.locator('.quick-input-box input');
  await expect.poll(() => input.inputValue()).toMatch(/K = 19\d/);
  await vscode.screenshot('newcomer-simulate');
  await vscode.answer('Simulate Data', 'r = 0.5, K = 1000, sigma = 0.01');
  await tab('ricker-rk-exact-simulated-1.json').waitFor();
  const { N } = JSON.parse(
    readFileSync(join(vscode.folder, 'ricker-rk-exact/ricker-rk-exact-simulated-1.json'), 'utf8'),
  );
  expect(N.at(-1) / 1000).toBeCloseTo(1, 1);
  await vscode.screenshot('newcomer-simulated');
  await vscode.notification('ricker-rk-exact-truth-1.json').getByRole('button', { name: 'Fit the Model' }).click();
  await vscode.panel.getByText('ricker-rk-exact-simulated-1').first().waitFor();
  await vscode.panel.locator('#panel[data-state=result]').waitFor();
});

test('Run again repeats a reopened run in the way in which it was asked for', async () => {
  await vscode.page.locator('.tab', { hasText: 'BUGS Results' }).click();
  await vscode.page.locator('.editor-actions').getByRole('button', { name: 'Open Saved Run' }).click();
  await vscode.pick('12 ahead');
  await vscode.panel.locator('h1', { hasText: '12 ahead' }).waitFor();
  await vscode.panel.getByRole('button', { name: 'Run again' }).click();
  await vscode.showRuns();
  await expect.poll(() => vscode.page.getByRole('treeitem').filter({ hasText: '12 ahead' }).count()).toBe(2);
});
