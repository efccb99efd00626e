// The editor knows the data: diagnostics, fixes, help and rename, used with the mouse and keyboard.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useWorkbench } from '../host/workbench';

const MODEL = `model {
  x[1] ~ dnorm(0, 0.01)
  for (t in 2:n) {
    x[t] ~ dnorm(x[t - 1] + growth, 1 / sigma^2)
  }
  for (t in 1:n) {
    log(N[t]) <- x[t]
    count[t] ~ dpois(N[t])
  }
  growth ~ dgamma(2, 4)
  sigma ~ dunif(0, 2)
}
`;
const COUNTS = 'year,count\n2001,3\n2002,NA\n2003,8\n2004,12\n';
const RUN = `{
  "model": "voles.bug",
  "data": ["counts.csv", { "n": 4 }],
  "monitor": ["growth", "sigma"]
}
`;
const SCRIPT = `library(rjags)
cat("
model {
  for (i in 1:n) {
    y[i] ~ dbin(p, 10) # it's a "guess"
  }
  p ~ dbeta(1, 1)
}
", file = "coin.txt")
fit <- jags.model("coin.txt", list(n = 2, y = c(3, 4)))
`.replace('"guess"', '\\"guess\\"');

const vscode = useWorkbench({
  files: {
    'voles.bug': MODEL,
    'counts.csv': COUNTS,
    'voles.run.json': RUN,
    'short.json': '{ "n": 4, "count": [1, 2] }',
    'fit.R': SCRIPT,
    'fit.md': `Gause's model.\n\n\`\`\`r\n${SCRIPT}\`\`\`\n`,
  },
});

const saved = (name: string) => readFileSync(join(vscode.folder, name), 'utf8');
const shown = async () => (await vscode.editor.locator('.view-lines').innerText()).replaceAll('\u00a0', ' ');
const squiggle = () => vscode.editor.locator('.squiggly-error').first();
const status = () => vscode.page.locator('.statusbar-item[id$="bugslab.data"]');
const hoverText = async (word: string, nth = 0) => (await vscode.hover(word, nth)).innerText();
const colourOf = (word: string) =>
  vscode.editor
    .locator('.view-line span span', { hasText: word })
    .first()
    .evaluate((token) => getComputedStyle(token).color);

async function clickOn(word: string, nth = 0): Promise<void> {
  const { x, y } = await vscode.locate(word, nth);
  await vscode.page.mouse.click(x, y);
}

async function applyFix(word: string, title: string | RegExp): Promise<void> {
  await clickOn(word);
  await vscode.editor.locator('[class*=codicon-light], [class*=codicon-gutter-lightbulb]').first().waitFor();
  await vscode.page.keyboard.press('Control+.');
  await vscode.page.locator('.action-widget .monaco-list-row.focused', { hasText: title }).waitFor();
  await vscode.screenshot(`editor-fix-${word}`);
  await vscode.page.keyboard.press('Enter');
}

test('the status bar names the data, and roles have their colours', async () => {
  await vscode.open('voles.bug');
  await status().getByText('voles.run.json').waitFor();
  const colours = async () => new Set(await Promise.all(['count', 'growth', 'x', 'N'].map(colourOf))).size;
  await expect.poll(colours).toBe(4);
  await expect.poll(shown).toContain('precision:');
});

test('hovers explain a distribution and a node', async () => {
  const hover = await vscode.hover('dgamma');
  expect(await hover.innerText()).toContain('mean 0.5, sd 0.354');
  await expect.poll(() => hover.locator('img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  await vscode.screenshot('editor-hover-distribution');
  expect(await hoverText('count')).toMatch(/data, vector of 4[^]*3\sNA\s8\s12/);
  await vscode.screenshot('editor-hover-data');
});

test('an unsaved edit of the data shows in the model, with links to the value and the manual', async () => {
  await vscode.open('counts.csv');
  await vscode.replaceText(COUNTS.replace(',8', ',8.5'));
  await vscode.open('voles.bug');
  await squiggle().waitFor();
  const hover = await vscode.hover('count');
  expect(await hover.innerText()).toMatch(/count\[3\] is 8\.5[^]*counts\.csv\(4,/);
  await vscode.screenshot('editor-data-diagnostic');
  const link = hover.locator('a.code-link');
  const code = await link.innerText();
  await link.click();
  const heading = vscode.webview('vscode.markdown').locator(`h2[id="${code}"]`);
  await expect.poll(() => heading.evaluate((each) => Math.abs(each.getBoundingClientRect().top))).toBeLessThan(300);
  await vscode.screenshot('editor-manual');
  await vscode.command('View: Close Editor');
  await vscode.open('counts.csv');
  await vscode.revert();
  await vscode.open('voles.bug');
  await squiggle().waitFor({ state: 'detached' });
});

test('so does a change that another program makes', async () => {
  writeFileSync(join(vscode.folder, 'counts.csv'), COUNTS.replace(',8', ',-8'));
  await squiggle().waitFor();
  writeFileSync(join(vscode.folder, 'counts.csv'), COUNTS);
  await squiggle().waitFor({ state: 'detached' });
});

test('a quick fix mends a name in the model', async () => {
  await vscode.replaceText(MODEL.replace('dpois', 'dpoiss'));
  await squiggle().waitFor();
  await applyFix('dpoiss', /dpois\b/);
  await squiggle().waitFor({ state: 'detached' });
  expect(await shown()).toContain('dpois(');
  await vscode.revert();
});

test('and in the run file', async () => {
  await vscode.open('voles.run.json');
  await vscode.replaceText(RUN.replace('"sigma"', '"sigmma"'));
  await squiggle().waitFor();
  await applyFix('sigmma', 'sigma');
  await squiggle().waitFor({ state: 'detached' });
  expect(await shown()).toContain('"growth", "sigma"');
  await vscode.revert();
});

test('the user chooses other data, which are remembered', async () => {
  await vscode.open('voles.bug');
  await status().click();
  await vscode.page.locator('.quick-input-list').getByText('short.json').waitFor();
  await vscode.screenshot('editor-choose-data');
  await vscode.pick('short.json');
  await squiggle().waitFor();
  await vscode.reload();
  await status().getByText('short.json').waitFor();
  await squiggle().waitFor();
  await status().click();
  await vscode.pick('Find automatically');
  await squiggle().waitFor({ state: 'detached' });
});

test('completion writes a distribution, and signature help follows', async () => {
  await clickOn('dunif');
  const { keyboard } = vscode.page;
  await keyboard.press('End');
  await keyboard.type('\np ~ dbi', { delay: 50 });
  await vscode.page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'Binomial' }).waitFor();
  await vscode.screenshot('editor-completion');
  await keyboard.press('Enter');
  await vscode.page.locator('.parameter-hints-widget.visible', { hasText: 'dbin(p, n)' }).waitFor();
  await vscode.screenshot('editor-signature');
  await keyboard.press('Escape');
  await vscode.revert();
});

test('Go to Definition leads into the data file', async () => {
  await clickOn('count');
  await vscode.page.keyboard.press('F12');
  await vscode.page.locator('.tab.active', { hasText: 'counts.csv' }).waitFor();
});

test.each([
  ['growth', 'trend', '"monitor": ["trend", "sigma"]'],
  ['count', 'seen', '{ "file": "counts.csv", "rename": { "count": "seen" } }'],
])('renaming %s changes the run file too', async (name, newName, inRunFile) => {
  await vscode.open('voles.bug');
  await clickOn(name);
  await vscode.page.keyboard.press('F2');
  await vscode.editor.locator('.rename-box input:focus').fill(newName);
  await vscode.page.keyboard.press('Enter');
  await expect.poll(() => saved('voles.run.json')).toContain(inRunFile);
  await expect.poll(() => saved('voles.bug')).not.toContain(name);
  await expect.poll(() => hoverText(newName)).toMatch(/parameter|counts\.csv/);
  await squiggle().waitFor({ state: 'detached' });
  expect(saved('counts.csv')).toBe(COUNTS);
});

test.each(['fit.R', 'fit.md'])('a model in %s is highlighted', async (name) => {
  await vscode.open(name);
  await expect.poll(async () => new Set(await Promise.all(['dbin', '10', 'guess', 'coin'].map(colourOf))).size).toBe(4);
  await vscode.screenshot(`editor-${name}`);
});

test('and can be extracted', async () => {
  await vscode.command('BUGS: Extract Model from R Script');
  await vscode.page.locator('.tab.active', { hasText: 'coin.bug' }).waitFor();
  expect(saved('coin.bug')).toMatch(/^model \{\n[^]*a "guess"[^]*\n\}\n$/);
  await status().getByText('No data').waitFor();
});
