// A folder of saved runs.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../language/diagnostic';
import { readHeading } from './run-container';
import type { RunHeading } from './saved-run';

export const RUN_EXTENSION = '.bugsrun';

/** A name that sorts by time, is new in the folder, and is allowed on every system. */
export function newRunFile(folder: string, title: string, startedAt: string): string {
  const stem = `${startedAt.replace(/[:.]/g, '-')}-${title.replace(/[^\p{L}\p{N}._-]+/gu, '-').slice(0, 60)}`;
  for (let copy = 1; ; copy++) {
    const file = path.join(folder, `${stem}${copy > 1 ? `-${copy}` : ''}${RUN_EXTENSION}`);
    if (!fs.existsSync(file)) return file;
  }
}

/** Newest first. A file that cannot be opened is left out, and left alone. */
export async function listSavedRuns(folder: string): Promise<(RunHeading & { readonly file: string })[]> {
  const names = await fs.promises.readdir(folder).catch(() => []);
  const runs = [];
  for (const name of names.filter((each) => each.endsWith(RUN_EXTENSION))) {
    const file = path.join(folder, name);
    try {
      runs.push({ ...(await readHeading<RunHeading>(file)), file });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
  return runs.sort((a, b) => b.startedAt.localeCompare(a.startedAt));
}
