// The end-to-end tests: one file at a time, against one VS Code server.
import { defineConfig } from 'vitest/config';
import { codeServerRunsHere } from './host/code-server.ts';
import { PATIENCE, ROOT } from './host/settings.ts';

export default defineConfig({
  root: ROOT,
  test: {
    include: ['test/e2e/*.e2e.ts', ...(codeServerRunsHere() ? ['test/e2e/browser/*.e2e.ts'] : [])],
    globalSetup: 'test/e2e/host/global-setup.ts',
    fileParallelism: false,
    reporters: 'verbose',
    testTimeout: 4 * PATIENCE,
    hookTimeout: 4 * PATIENCE,
    expect: { poll: { timeout: PATIENCE, interval: 200 } },
  },
});
