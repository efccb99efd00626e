// The job that writes a run's report or draws.
import path from 'node:path';
import { UserError } from '../../../language/diagnostic';
import { codaFiles } from '../../export/coda';
import { drawsCsv } from '../../export/draws-csv';
import { writeAtomically, writeTogether } from '../../project/write-files';
import { reportHtml } from '../../webview/report/report-html';
import type { InputOf } from './messages';

export function exportRun({ run: { title, result, draws }, what, target }: InputOf<'export'>): undefined {
  if (what === 'report') return void writeAtomically(target, reportHtml({ title, result, draws }, __dirname));
  if (!draws) throw new UserError('This run was saved without its draws.');
  if (what === 'draws-csv') return void writeAtomically(target, drawsCsv(draws));
  const files = [...codaFiles(draws, result.run)];
  return void writeTogether(new Map(files.map(([name, contents]) => [path.join(target, name), contents])));
}
