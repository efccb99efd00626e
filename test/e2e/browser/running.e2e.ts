// The work around a run: a bare model, unsaved edits, cancel, continue, the history and the exports.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSavedRun } from '../../../client/project/saved-run';
import { ENDLESS, MEAN_DATA, MEAN_MODEL } from '../host/models';
import { useWorkbench } from '../host/workbench';

const runFile = (settings: object) => JSON.stringify({ model: 'other.bug', data: 'heights.csv', ...settings });

const vscode = useWorkbench({
  files: {
    'mean.bug': MEAN_MODEL,
    'sized.bug': MEAN_MODEL.replace('length(y)', 'n').replace('(mu, 1)', '(mu + shift, 1)'),
    'sized.csv': MEAN_DATA,
    'other.bug': MEAN_MODEL,
    'heights.csv': MEAN_DATA,
    'long.run.json': runFile(ENDLESS),
    'short.run.json': runFile({ iter: 30 }),
  },
});

const state = (name: string) => vscode.panel.locator(`#panel[data-state=${name}]`);
const button = (name: string) => vscode.panel.getByRole('button', { name }).first();
const historyItem = (name: RegExp) =>
  vscode.page.getByRole('tree', { name: 'BUGS Runs' }).getByRole('treeitem', { name });
const read = (name: string) => readFileSync(join(vscode.folder, name), 'utf8');

async function shownMean() {
  const row = vscode.panel.locator('[data-table=summary] tbody tr', { hasText: 'mu' });
  return Math.round(parseFloat(/-?\d+\.\d+/.exec(await row.innerText())![0]));
}

async function savedRuns(title: string) {
  const store = join(vscode.folder, '.bugslab');
  const files = readdirSync(store).filter((name) => name.endsWith('.bugsrun'));
  // A run may be replaced between the listing and the reading.
  const runs = await Promise.all(files.map((name) => readSavedRun(join(store, name)).catch(() => undefined)));
  return runs.filter((run) => run?.title === title).map((run) => run!.result);
}

test('a bare model asks for its data, and gets a run file', async () => {
  await vscode.open('mean.bug');
  await vscode.clickLens('Run Model');
  await vscode.page.locator('.quick-input-widget:visible', { hasText: 'Data for mean.bug' }).waitFor();
  await vscode.screenshot('running-asks-for-data');
  await vscode.pick('heights.csv');
  await expect.poll(shownMean).toBe(10);
  expect(read('mean.run.json')).toContain('"data": ["heights.csv"]');
  await vscode.screenshot('running-bare-model');
  await vscode.command('Notifications: Clear All Notifications');
});

test('an edit marks the run, and what is in the editor runs, saved or not', async () => {
  await vscode.open('mean.bug');
  await vscode.replaceText(MEAN_MODEL.replace('dnorm(mu, 1)', 'dnorm(mu + 3, 1)'));
  await vscode.panel.locator('.notice', { hasText: 'model has changed' }).waitFor();
  await vscode.showRuns();
  await historyItem(/model changed/).waitFor();
  await vscode.screenshot('running-model-changed');
  await vscode.page.locator('.editor-actions').getByRole('button', { name: 'Run Model' }).click();
  await expect.poll(shownMean).toBe(7);
  expect(read('mean.bug')).toBe(MEAN_MODEL);
});

test('so does a change to its data or settings, until it is undone', async () => {
  const notice = vscode.panel.locator('.notice');
  const edits = [
    ['heights.csv', MEAN_DATA.replace('11', '12'), 'data have changed'],
    ['mean.run.json', read('mean.run.json').replace('"seed": 1', '"seed": 2'), 'settings have changed'],
  ];
  for (const [name, text, words] of edits) {
    const before = read(name);
    writeFileSync(join(vscode.folder, name), text);
    await notice.getByText(words).waitFor();
    writeFileSync(join(vscode.folder, name), before);
    await notice.waitFor({ state: 'detached' });
  }
});

test('a saved run is reopened, and compared with another', async () => {
  await historyItem(/model changed/).click();
  await expect.poll(shownMean).toBe(10);
  await vscode.command('BUGS: Compare with Saved Run');
  await vscode.pick('mean');
  await vscode.panel.locator('[role=tabpanel][data-view=compare] table').first().waitFor();
  await vscode.screenshot('running-compare');
  await vscode.showView('Summary');
});

test('a mistake is shown in the panel, and leads to its place', async () => {
  await vscode.open('mean.bug');
  await vscode.replaceText(MEAN_MODEL.replace('dnorm(mu, 1)', 'dnorm(mu)'));
  await vscode.command('BUGS: Run Model');
  await state('error').waitFor();
  await vscode.screenshot('running-mistake');
  await vscode.panel
    .getByText(/mean\.bug.*3/)
    .first()
    .click();
  await vscode.page.locator('.statusbar-item', { hasText: /Ln 3,.*selected/ }).waitFor();
  await vscode.revert();
});

test('a run that is too short is continued with one click', async () => {
  await vscode.open('short.run.json');
  await vscode.command('BUGS: Run Model');
  await button('Continue sampling').waitFor();
  await vscode.screenshot('running-too-short');
  await button('Continue sampling').click();
  const iterations = async () => (await savedRuns('short')).map((result) => result!.run.iter > 30);
  await expect.poll(iterations).toEqual([true]);
  await state('result').waitFor();
});

test('Cancel keeps the draws so far, marked as partial, and the run can go on', async () => {
  await vscode.open('long.run.json');
  await vscode.command('BUGS: Run Model');
  await vscode.panel.locator('figure[data-kind=live-trace] svg').first().waitFor();
  await vscode.screenshot('running-progress');
  await button('Cancel').click();
  await vscode.panel.locator('.badge', { hasText: 'Partial' }).waitFor();
  await historyItem(/partial/).waitFor();
  await vscode.screenshot('running-partial');
  const [first] = await savedRuns('long');
  expect(first!.partial).toBe(true);

  await button('Continue sampling').click();
  await vscode.panel.locator('figure[data-kind=live-trace] svg').first().waitFor();
  await vscode.command('BUGS: Cancel Run');
  await state('result').waitFor();
  const longer = async () => (await savedRuns('long')).map((result) => result!.run.iter >= first!.run.iter);
  await expect.poll(longer).toEqual([true]);
});

test('the report and the draws are exported', async () => {
  await vscode.command('BUGS: Open Saved Run');
  await vscode.pick('mean');
  await expect.poll(shownMean).toBe(7);
  const targets = { 'HTML report': 'mon rapport.html', 'Draws as CSV': 'tirages é.csv', 'Draws as CODA': 'coda' };
  for (const [name, target] of Object.entries(targets)) {
    await button('Export').click();
    await vscode.panel.getByRole('menuitem', { name }).click();
    await vscode.saveAs(`Export: ${name}`, join(vscode.folder, target));
    await vscode.notification(target).waitFor();
  }
  await vscode.screenshot('running-exported');
  expect(read('mon rapport.html')).toMatch(/^<!doctype html>/i);
  const [header, ...rows] = read('tirages é.csv').trimEnd().split(/\r?\n/);
  expect([header.replaceAll('"', ''), rows.length]).toEqual(['.chain,.iteration,mu', 10_000]);
  expect(existsSync(join(vscode.folder, 'coda/CODAindex.txt'))).toBe(true);
});

test('the shown run and the history come back after a reload', async () => {
  await vscode.reload();
  await expect.poll(shownMean).toBe(7);
  await historyItem(/partial/).waitFor();
  await vscode.screenshot('running-reloaded');
});

test('a run that a reload cuts short is kept in the history', async () => {
  await vscode.command('View: Focus First Editor Group');
  await vscode.open('long.run.json');
  await vscode.command('BUGS: Run Model');
  await vscode.panel.locator('figure[data-kind=live-trace] svg').first().waitFor();
  await vscode.reload();
  await expect.poll(() => historyItem(/^long/).count()).toBe(2);
});

test('a bare model asks for the numbers that its table lacks', async () => {
  await vscode.command('View: Focus First Editor Group');
  await vscode.open('sized.bug');
  await vscode.command('BUGS: Run Model');
  await vscode.page.locator('.quick-input-widget:visible', { hasText: 'The data have 4 rows' }).waitFor();
  await vscode.screenshot('running-asks-for-n');
  await vscode.page.locator('.quick-input-box input').press('Enter');
  await vscode.answer('Value of shift', '6');
  await expect.poll(shownMean).toBe(4);
  expect(read('sized.run.json')).toContain('"data": ["sized.csv", { "n": 4, "shift": 6 }]');
});
