// Loads a project from the disk. A model that is given no data finds them as it does in the editor.
import { extensionOf } from '../../language/data/wording';
import { findDataSources } from '../../language/run/find-data';
import { loadProject } from '../../language/run/load-project';
import type { Project, ProjectRequest } from '../../language/run/project';
import { diskHost } from './disk-host';

export interface OpenOptions {
  /** Stand in for the files of these names. */
  readonly texts?: ReadonlyMap<string, string>;
  /** Is told of a run file or data file that the request did not name. */
  readonly onFound?: (file: string) => void;
}

export async function openProject(request: ProjectRequest, { texts, onFound }: OpenOptions = {}): Promise<Project> {
  const host = diskHost(texts);
  const isBare = !request.data && extensionOf(request.file) !== 'json';
  const [source] = isBare ? await findDataSources(request.file, host) : [];
  if (!source) return loadProject(request, host);
  onFound?.(source.kind === 'run' ? source.runFile : source.files[0]);
  return loadProject(
    { ...request, ...(source.kind === 'run' ? { file: source.runFile } : { data: source.files }) },
    host,
  );
}
