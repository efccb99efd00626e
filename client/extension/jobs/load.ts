// Reads a project as the editor shows it, saved or not.
import { loadProject } from '../../../language/run/load-project';
import type { Project } from '../../../language/run/project';
import { diskHost } from '../../project/disk-host';
import { digestsOf } from './digests';
import type { EditedProject, OutputOf } from './messages';

export function load({ request, unsaved }: EditedProject): Promise<Project> {
  return loadProject(request, diskHost(unsaved));
}

export async function outline(project: EditedProject): Promise<OutputOf<'outline'>> {
  const loaded = await load(project);
  return { settings: loaded.settings, files: loaded.files, digests: digestsOf(loaded) };
}
