// Finds where a model gets its data: the run files that name it, and the data files of its name beside it.
import { JsonDocument } from '../data/json-document';
import { baseName, extensionOf } from '../data/wording';
import type { FileHost } from './project';
import { ProjectFiles } from './project-files';
import { isObject } from './schema';

export type DataSource =
  { readonly kind: 'run'; readonly runFile: string } | { readonly kind: 'data'; readonly files: readonly string[] };

/** In order of preference. */
export const DATA_EXTENSIONS = ['csv', 'tsv', 'json', 'xlsx', 'rds', 'rdata', 'rda', 'dat', 'txt', 'r'];

/** Whether the name marks a run file. A JSON file of any other name is taken for data. */
export function isRunFileName(file: string): boolean {
  return /(^|\.)run\.json$/i.test(baseName(file));
}

/** The model that a run file names, even if other keys of the file are wrong. */
export function modelNamedBy(runFile: string, host: FileHost): Promise<string | undefined> {
  const files = new ProjectFiles(host);
  return files.attempt(async () => {
    const document = new JsonDocument(await files.readText(runFile), 'run-file');
    const [model, place] = [isObject(document.value) && document.value.model, document.placeOf(['model'])];
    return typeof model === 'string' && place ? files.resolve(model, place) : undefined;
  });
}

/** `fit.R` and `fit.txt` beside `fit.bug` are more often a script and notes, so those need `fit-data.R`. */
function isDataName(name: string, stem: string): boolean {
  const extension = extensionOf(name);
  const suffix = name.slice(stem.length, -extension.length - 1);
  if (!name.startsWith(stem) || !DATA_EXTENSIONS.includes(extension)) return false;
  return /^[-._]data$/i.test(suffix) || (suffix === '' && extension !== 'r' && extension !== 'txt');
}

/** Best first: NAME.run.json, run.json, other run files here or one folder up, and then data files. */
export async function findDataSources(model: string, host: FileHost): Promise<DataSource[]> {
  const stem = baseName(model).replace(/\.[^.]*$/, '');
  const namesIn = async (folder: string): Promise<string[]> =>
    [...((await host.list?.(host.resolve(model, folder))) ?? [])].sort();
  const beside = await namesIn('.');
  const rank = (name: string): number => (name === `${stem}.run.json` ? 0 : name === 'run.json' ? 1 : 2);
  const runFiles = [
    ...beside.filter(isRunFileName).sort((a, b) => rank(a) - rank(b)),
    ...(await namesIn('..')).filter(isRunFileName).map((name) => `../${name}`),
  ].map((relative) => host.resolve(model, relative));
  const itself = host.resolve(model, baseName(model));
  const named = await Promise.all(runFiles.map((runFile) => modelNamedBy(runFile, host)));
  const dataFiles = beside
    .filter((name) => isDataName(name, stem) && name !== baseName(model))
    .sort((a, b) => DATA_EXTENSIONS.indexOf(extensionOf(a)) - DATA_EXTENSIONS.indexOf(extensionOf(b)));
  return [
    ...runFiles.filter((_, i) => named[i] === itself).map((runFile) => ({ kind: 'run' as const, runFile })),
    ...dataFiles.map((name) => ({ kind: 'data' as const, files: [host.resolve(model, name)] })),
  ];
}
