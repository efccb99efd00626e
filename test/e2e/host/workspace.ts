// A throw-away folder for one window to open.
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inject } from 'vitest';
import { ROOT } from './settings';

export interface WorkspaceContents {
  /** Folders of examples/, whose files are copied to the top of the workspace. */
  readonly examples?: readonly string[];
  /** Text by relative path. */
  readonly files?: Readonly<Record<string, string>>;
  readonly settings?: Readonly<Record<string, unknown>>;
}

export function createWorkspace({ examples = [], files = {}, settings }: WorkspaceContents): string {
  // Every test runs under a path with a space and an accent.
  const folder = join(mkdtempSync(join(inject('scratch'), 'workspace-')), 'études 1');
  mkdirSync(folder);
  for (const example of examples) {
    cpSync(join(ROOT, 'examples', example), folder, { recursive: true, filter: (path) => !path.endsWith('.bugslab') });
  }
  const all = settings ? { ...files, '.vscode/settings.json': JSON.stringify(settings) } : files;
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}
