// Runs suite/*.suite.ts inside an extension host: desktop VS Code where there is a screen, else code-server.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { expect, inject, test } from 'vitest';
import { launchChromium } from './host/chromium';
import { codeServerRunsHere } from './host/code-server';
import { PATIENCE, ROOT } from './host/settings';
import { createWorkspace } from './host/workspace';

const VSCODE_VERSION = '1.100.3';

async function bundleSuite(): Promise<string> {
  const resolveDir = join(ROOT, 'test/e2e/suite');
  const only = process.env.BUGSLAB_E2E_SUITE ?? '';
  const files = readdirSync(resolveDir).filter((name) => name.endsWith('.suite.ts') && name.includes(only));
  const contents = [...files.map((name) => `import './${name}';`), "export { run } from './harness';"].join('\n');
  // Inside the extension's folder, so that the suite shares the extension's instance of the vscode API.
  const outfile = join(ROOT, '.vscode-test/suite.cjs');
  const define = { PATIENCE: String(PATIENCE) };
  await build({
    stdin: { contents, resolveDir },
    outfile,
    define,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  return outfile;
}

async function findDesktop(): Promise<string | undefined> {
  const hasScreen = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!hasScreen && codeServerRunsHere()) return undefined;
  try {
    return await downloadAndUnzipVSCode(VSCODE_VERSION);
  } catch (error) {
    if (codeServerRunsHere()) return undefined;
    throw error;
  }
}

async function runOnDesktop(vscodeExecutablePath: string, suite: string, folder: string): Promise<void> {
  const profile = `--user-data-dir=${join(inject('scratch'), 'desktop')}`;
  const launchArgs = [folder, profile, '--disable-extensions', '--disable-workspace-trust'];
  await runTests({ vscodeExecutablePath, extensionDevelopmentPath: ROOT, extensionTestsPath: suite, launchArgs });
}

async function runInCodeServer(suite: string, folder: string): Promise<void> {
  const url = new URL(inject('serverUrl'));
  const remote = (path: string): string => `vscode-remote://${url.host}${path.replace(/\/$/, '')}`;
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', remote(ROOT)],
    ['extensionTestsPath', remote(suite)],
  ]);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const log: unknown[] = [];
    let exit: (code: number) => void = () => {};
    const exited = new Promise<number>((resolve) => (exit = resolve));
    await page.exposeFunction('codeAutomationExit', exit);
    await page.exposeFunction('codeAutomationLog', (_type: string, args: unknown[]) => log.push(...args));
    const query = `?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`;
    await page.goto(url.href + query, { timeout: PATIENCE });
    expect(await exited, log.join('\n')).toBe(0);
  } finally {
    await browser.close();
  }
}

test('the extension suite passes', { timeout: 10 * PATIENCE }, async () => {
  const suite = await bundleSuite();
  const folder = createWorkspace({ examples: ['paramecium'] });
  const desktop = await findDesktop();
  await (desktop ? runOnDesktop(desktop, suite, folder) : runInCodeServer(suite, folder));

  const outcomes = JSON.parse(readFileSync(join(folder, 'outcomes.json'), 'utf8')) as {
    name: string;
    error?: string;
  }[];
  console.log(outcomes.map(({ name, error }) => `${error ? '×' : '✓'} ${name}`).join('\n'));
  expect(outcomes.length).toBeGreaterThan(0);
  for (const { name, error } of outcomes) expect.soft(error, name).toBeUndefined();
});
