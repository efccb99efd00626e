// Packages the extension as it is built, and starts the server that all test files share.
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

export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  const scratch = mkdtempSync(join(tmpdir(), 'bugslab-e2e-'));
  const removeScratch = (): void => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  project.provide('scratch', scratch);
  if (!codeServerRunsHere()) {
    console.warn('The browser tests are left out: code-server needs Linux and Node 20.');
    return async () => removeScratch();
  }

  const vsix = process.env.BUGSLAB_VSIX ?? join(scratch, 'bugslab.vsix');
  if (!process.env.BUGSLAB_VSIX) execFileSync(process.execPath, [join(ROOT, 'scripts/package.mjs'), '--out', vsix]);
  installCodeServer();
  const server = await startCodeServer({ vsix });
  project.provide('vsix', vsix);
  project.provide('serverUrl', server.url);
  return async () => {
    await server.stop();
    removeScratch();
  };
}
