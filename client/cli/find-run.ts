// Finds the saved run that an argument means: a .bugsrun file, or the folder that `--out` filled.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../language/diagnostic';

export function isFolder(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isDirectory();
}

/** In a folder, the newest of these names. */
export function findRun(argument: string, ...names: readonly string[]): string {
  if (!isFolder(argument)) return argument;
  const files = names.map((name) => path.join(argument, name)).filter((file) => fs.existsSync(file));
  if (files.length === 0)
    throw new UserError(`${argument} holds no ${names.join(' or ')}. Give a folder that "bugslab run --out" wrote.`);
  return files.sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs)[0];
}
