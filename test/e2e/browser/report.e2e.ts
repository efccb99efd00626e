// The report that `bugslab run --out` writes, in a plain browser.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { launchChromium } from '../host/chromium';
import { ROOT } from '../host/settings';

const out = join(inject('scratch'), 'report');
const address = pathToFileURL(join(out, 'report.html')).href;
let browser: Browser;

beforeAll(async () => {
  const run = ['dist/cli.cjs', 'run', 'examples/paramecium/paramecium.run.json', '--out', out];
  execFileSync(process.execPath, run, { cwd: ROOT, stdio: 'pipe' });
  browser = await launchChromium();
});
afterAll(() => browser.close());

test('it draws its plots and saves them, with no other file and no complaint', async () => {
  const page = await browser.newPage();
  const [requests, complaints]: string[][] = [[], []];
  page.on('request', (request) => requests.push(request.url()));
  page.on('console', (message) => complaints.push(message.text()));
  page.on('pageerror', ({ message }) => complaints.push(message));
  await page.goto(address);
  for (const kind of ['trace', 'density', 'dcdiag', 'fan', 'graph']) {
    await page.locator(`[data-kind=${kind}] .canvas > svg`).first().waitFor();
  }
  expect(requests).toEqual([address]);

  const download = page.waitForEvent('download');
  await page.locator('[data-kind=fan]').getByRole('button', { name: 'Save plot' }).click();
  await page.getByRole('menuitem', { name: 'Save as PNG' }).click();
  expect(readFileSync(await (await download).path()).toString('latin1', 1, 4)).toBe('PNG');
  expect(complaints).toEqual([]);
});

test('without script it has the estimates of result.json, and the methods', async () => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(address);
  const { cloning, methods } = JSON.parse(readFileSync(join(out, 'result.json'), 'utf8'));
  const [name, estimate] = await page.locator('[data-table=mle] tbody td').allTextContents();
  expect(Number(estimate)).toBeCloseTo(cloning.mle[name].estimate, 2);
  expect(await page.locator('p.prose').textContent()).toContain(methods.join(' '));
});
