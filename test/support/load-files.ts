// Loads projects from files held in memory.
import { posix } from 'node:path';
import { inlineOf } from '../../language/data/inline-values';
import type { Values } from '../../language/data/values';
import { loadProject } from '../../language/run/load-project';
import type { FileHost, Project, ProjectRequest } from '../../language/run/project';

export type Files = Record<string, string | Uint8Array>;

export function memoryHost(files: Files): FileHost {
  return {
    async read(file) {
      if (!Object.hasOwn(files, file)) throw Object.assign(new Error('missing'), { code: 'ENOENT' });
      return typeof files[file] === 'string' ? Buffer.from(files[file]) : files[file];
    },
    resolve: (from, relative) => posix.join(from, '..', relative),
    list: async (folder) =>
      Object.keys(files)
        .filter((file) => posix.dirname(file) === folder)
        .map((file) => posix.basename(file)),
  };
}

export const plain = (values: Values) =>
  Object.fromEntries([...values].map(([name, array]) => [name, inlineOf(array)]));

/** Each as `file:line:column severity code: message`. */
export const findings = ({ diagnostics }: Project) =>
  diagnostics.map(
    ({ file, range: { start }, severity, code, message }) =>
      `${file}:${start.line + 1}:${start.character + 1} ${severity} ${code}: ${message}`,
  );

export async function loadFiles(files: Files, request: Partial<ProjectRequest> = {}) {
  const project = await loadProject({ file: 'run.json', ...request }, memoryHost(files));
  return { ...project, values: plain(project.data), findings: findings(project) };
}

/** Reads one data file with these options, for a model that uses the names in `uses`. */
export function readData(file: string, content: string | Uint8Array, uses: string, options: object = {}) {
  const run = JSON.stringify({ model: 'model.bug', data: { file, ...options } });
  return loadFiles({ 'run.json': run, 'model.bug': uses, [file]: content });
}
