// The folder that `--out` fills.
import fs from 'node:fs';
import path from 'node:path';
import type { Result } from '../../sampler/result/result';
import { savedRunBytes, type SavedRun } from '../project/saved-run';
import { writeTogether, type Contents } from '../project/write-files';
import { reportHtml } from '../webview/report/report-html';
import { codaFiles } from './coda';
import { drawsCsv } from './draws-csv';

export const RESULT_FILE = 'result.json';
export const RUN_FILE = 'run.bugsrun';
export const CHECKPOINT_FILE = 'checkpoint.bugsrun';

export interface FolderOptions {
  /** Also the draws as CODA files, and those of the prediction as CSV. */
  readonly withAllDraws?: boolean;
  /** Where the build put the report's style and script. */
  readonly distFolder: string;
}

export function resultJson(result: Result): string {
  return `${JSON.stringify(result, undefined, 1)}\n`;
}

/** Gives the names of the files. Throws a UserError, and leaves earlier files whole, if the disk refuses. */
export function writeResultFolder(
  folder: string,
  run: SavedRun & { readonly result: Result },
  options: FolderOptions,
): string[] {
  const { title, result, draws, predictionDraws } = run;
  // The file that a spreadsheet may hold open comes first, so that a refusal leaves all the others as they were.
  const files = new Map<string, Contents>();
  if (draws) files.set('draws.csv', drawsCsv(draws));
  if (draws && options.withAllDraws)
    for (const [name, contents] of codaFiles(draws, result.run)) files.set(name, contents);
  if (predictionDraws && options.withAllDraws) files.set('predictions.csv', drawsCsv(predictionDraws));
  files.set('report.html', reportHtml({ title, result, draws }, options.distFolder));
  files.set(RUN_FILE, savedRunBytes(run));
  files.set(RESULT_FILE, resultJson(result));
  writeTogether(new Map([...files].map(([name, contents]) => [path.join(folder, name), contents])));
  return [...files.keys()];
}

/** What was written, in words. Exports that it outdates are named and not removed: they may be another program's. */
export function describeWritten(folder: string, names: readonly string[]): string {
  const isExport = (name: string): boolean => /^(CODA(index|chain\d+)\.txt|predictions\.csv)$/.test(name);
  const stale = fs.readdirSync(folder).filter((name) => isExport(name) && !names.includes(name));
  const note = stale.length > 0 ? ` Left there from an earlier run: ${stale.join(', ')}.` : '';
  return `Wrote ${names.join(', ')} in ${folder}.${note}`;
}
