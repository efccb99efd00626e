// Builds and packages the extension, and starts the server that all test files share.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { codeServerRunsHere, installCodeServer, startCodeServer } from './code-server';
import { ROOT } from './settings';

declare module 'vitest' {
  export interface ProvidedContext {
    serverUrl: string;
    vsix: string;
    scratch: string;
  }
}

function node(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [join(ROOT, script), ...args], { cwd: ROOT });
}

export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  if (!process.env.BUGSLAB_E2E_NO_BUILD) node('scripts/build.mjs');
  const scratch = mkdtempSync(join(tmpdir(), 'bugslab-e2e-'));
  const removeScratch = (): void => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  project.provide('scratch', scratch);
  if (!codeServerRunsHere()) {
    console.warn('The browser tests are left out: code-server needs Linux and Node 20.');
    return async () => removeScratch();
  }

  const vsix = join(scratch, 'bugslab.vsix');
  const lenient = ['--allow-missing-repository', '--skip-license', '--no-rewrite-relative-links'];
  node('node_modules/@vscode/vsce/vsce', 'package', '--no-dependencies', ...lenient, '--out', vsix);
  installCodeServer();
  const server = await startCodeServer({ vsix });
  project.provide('vsix', vsix);
  project.provide('serverUrl', server.url);
  return async () => {
    await server.stop();
    removeScratch();
  };
}
