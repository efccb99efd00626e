// The library of models in examples/, as templates from which a user starts a model of their own.
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import library from '../../examples/library.json';
import { UserError } from '../../language/diagnostic';

export interface Template {
  readonly id: string;
  readonly title: string;
  readonly group: string;
  /** Where the data come from. */
  readonly description: string;
}

export interface WrittenTemplate {
  readonly model: string;
  readonly runFile: string;
  readonly files: readonly string[];
}

export function listTemplates(): Template[] {
  return library.map(({ id, title, group, data }) => ({ id, title, group, description: `Data: ${data}` }));
}

/** The model, run file and data of a template: text by file name. */
export async function templateFiles(id: string, examplesFolder: string): Promise<Map<string, string>> {
  const entry = library.find((each) => each.id === id);
  if (!entry) {
    const alike = library.filter((each) => each.id.includes(id.toLowerCase())).map((each) => each.id);
    const hint = alike.length > 0 ? ` Did you mean ${alike.join(', ')}?` : '';
    throw new UserError(`There is no template called "${id}".${hint}`);
  }
  const folder = join(examplesFolder, entry.folder);
  const names = (await readdir(folder)).filter((name) => name.startsWith(`${id}.`));
  return new Map(
    await Promise.all(names.map(async (name) => [name, await readFile(join(folder, name), 'utf8')] as const)),
  );
}

/** Writes all of a template's files or, if one of them exists already, none. */
export async function writeTemplate(id: string, target: string, examplesFolder: string): Promise<WrittenTemplate> {
  const texts = await templateFiles(id, examplesFolder);
  await mkdir(target, { recursive: true });
  const files: string[] = [];
  for (const [name, text] of texts) {
    const file = join(target, name);
    try {
      await writeFile(file, text, { flag: 'wx' });
      files.push(file);
    } catch (error) {
      await Promise.all(files.map((written) => rm(written)));
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      throw new UserError(`${file} exists already, so nothing was written. Choose another folder.`);
    }
  }
  return { model: join(target, `${id}.bug`), runFile: join(target, `${id}.run.json`), files };
}
