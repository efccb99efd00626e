// Restricted Mode, on a server of its own: the shared one trusts every folder.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { startCodeServer, type CodeServer } from '../host/code-server';
import { useWorkbench } from '../host/workbench';

let server: CodeServer;
beforeAll(async () => {
  server = await startCodeServer({ vsix: inject('vsix'), workspaceTrust: true });
});
afterAll(() => server.stop());

const vscode = useWorkbench({ examples: ['paramecium'] }, () => server.url);

test('in Restricted Mode a model has its help, but does not run', async () => {
  await vscode.page.getByRole('button', { name: /No, I don't trust/ }).click();
  await vscode.open('paramecium.bug');
  expect(await (await vscode.hover('dpois')).innerText()).toMatch(/Poisson/);
  await vscode.command('BUGS: Run Model');
  await vscode.notification('Restricted Mode').waitFor();
  await vscode.screenshot('trust-refused');
  expect(existsSync(join(vscode.folder, '.bugslab'))).toBe(false);
});

test('once the folder is trusted, it runs', async () => {
  await vscode.notification('Restricted Mode').getByRole('button', { name: 'Manage Workspace Trust' }).click();
  await vscode.page
    .locator('.workspace-trust-editor')
    .getByRole('button', { name: /^Trust\b/ })
    .first()
    .click();
  await vscode.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor({ state: 'hidden' });
  await vscode.open('paramecium.bug');
  await vscode.command('BUGS: Run Model');
  await vscode.panel.locator('.verdict[data-status=good]').waitFor();
});
