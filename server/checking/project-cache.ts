// Keeps the data of the last projects, so that a keystroke in a model does not read them again.
import { statSync } from 'node:fs';
import { diskHost } from '../../client/project/disk-host';
import { loadProject } from '../../language/run/load-project';
import { inputNames } from '../../language/run/model-inputs';
import type { FileHost, Project, ProjectRequest } from '../../language/run/project';
import type { DataSource } from '../protocol';

/** The texts of editors, by file. They stand in for the saved files. */
export type Texts = ReadonlyMap<string, string>;

interface Cached {
  readonly project: Project;
  readonly stamps: ReadonlyMap<string, string>;
}

const MOST_PROJECTS = 4;
const cache = new Map<string, Cached>();

export function requestFor(model: string, source: DataSource): ProjectRequest {
  if (source.kind === 'run') return { file: source.runFile };
  return source.kind === 'data' ? { file: model, data: source.files } : { file: model };
}

export async function cachedProject(request: ProjectRequest, texts: Texts): Promise<Project> {
  const key = JSON.stringify(request);
  const cached = cache.get(key);
  const entry = (cached && refreshed(cached, texts)) ?? (await load(request, texts));
  cache.delete(key);
  cache.set(key, entry);
  if (cache.size > MOST_PROJECTS) cache.delete([...cache.keys()][0]);
  return entry.project;
}

/** What the readers report depends on the model through the names that it uses, and through nothing else. */
function refreshed({ project, stamps }: Cached, texts: Texts): Cached | undefined {
  const { file, text: before } = project.model;
  const text = texts.get(file);
  if (text === undefined || before === '') return undefined;
  if ([...stamps].some(([other, stamp]) => other !== file && stamp !== stampOf(other, texts))) return undefined;
  const [was, is] = [inputNames(before), inputNames(text)];
  if (was.size !== is.size || [...is].some((name) => !was.has(name))) return undefined;
  return { project: { ...project, model: { file, text } }, stamps };
}

async function load(request: ProjectRequest, texts: Texts): Promise<Cached> {
  const stamps = new Map<string, string>();
  const disk = diskHost(texts);
  const read: FileHost['read'] = (file) => {
    stamps.set(file, stampOf(file, texts));
    return disk.read(file);
  };
  return { project: await loadProject(request, { ...disk, read }), stamps };
}

function stampOf(file: string, texts: Texts): string {
  const text = texts.get(file);
  if (text !== undefined) return `text ${text}`;
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return `saved ${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'missing';
  }
}
