// Works out what a rename changes outside the model, and proves that the model still gets the same numbers.
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { diskHost } from '../../client/project/disk-host';
import { decodeText } from '../../language/data/decode-text';
import { loadProject } from '../../language/run/load-project';
import type { Project, ProjectRequest } from '../../language/run/project';
import { ProjectFiles } from '../../language/run/project-files';
import { cachedProject, requestFor } from '../checking/project-cache';
import { applyEdits, distinct, type Edit } from './edits';
import { placesInFiles, valuesNamed, type NameJob } from './find-mentions';
import { RunFileNames } from './run-file-names';

export interface RenameJob extends NameJob {
  readonly newName: string;
  readonly modelEdits: readonly Edit[];
}

export interface RenamePlan {
  readonly edits: readonly Edit[];
  /** Why nothing may be changed. */
  readonly refusal?: string;
}

export async function planRename(job: RenameJob): Promise<RenamePlan> {
  const edits: Edit[] = [];
  for (const source of job.sources) {
    const request = requestFor(job.model, source);
    const project = await cachedProject(request, job.texts);
    const own = editsOf(project, job);
    const refusal = unreadable(project) ?? clash(project, job) ?? (await lostValues(request, project, own, job));
    if (refusal) return { edits: [], refusal };
    edits.push(...own);
  }
  return { edits: distinct(edits) };
}

function editsOf(project: Project, { name, newName }: RenameJob): Edit[] {
  const inFiles = placesInFiles(project, name);
  const { runFile } = project;
  if (!runFile) return inFiles.map((place) => ({ ...place, newText: newName }));
  const names = new RunFileNames(runFile, name);
  const holdsName = (path: string): boolean =>
    inFiles.some(({ file }) => file === diskHost().resolve(runFile.file, path.replaceAll('\\', '/')));
  return [...names.mentions().map((place) => ({ ...place, newText: newName })), ...names.aliases(newName, holdsName)];
}

/** What a file with an error holds is not known. */
function unreadable({ diagnostics }: Project): string | undefined {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error && `Mend ${basename(error.file)} first: ${error.message}`;
}

/** An unused column of that name would turn a parameter into data. */
function clash(project: Project, { newName }: RenameJob): string | undefined {
  const taken = valuesNamed(project, newName).find((array) => array !== undefined);
  return taken && `${basename(taken.place?.file ?? 'The run')} already has something called ${newName}.`;
}

async function lostValues(
  request: ProjectRequest,
  before: Project,
  edits: readonly Edit[],
  { texts, name, newName, modelEdits }: RenameJob,
): Promise<string | undefined> {
  const all = [...modelEdits, ...edits];
  const files = new ProjectFiles(diskHost(texts));
  const edited = new Map(texts);
  const holder = basename(placesInFiles(before, name)[0]?.file ?? request.file);
  const advice = before.runFile ? 'Rename it there first.' : 'Rename it there, or use a run file with "rename".';
  const refusal = `${name} comes from ${holder}, where it cannot be renamed for you. ${advice}`;
  for (const file of new Set(all.map((edit) => edit.file))) {
    const source = await files.attempt(async () => decodeText(await files.read(file), file));
    // An editor that guesses the code page differently would save other letters than it found.
    if (!source || source.isGuess) return refusal;
    edited.set(
      file,
      applyEdits(
        source.text,
        all.filter((edit) => edit.file === file),
      ),
    );
  }
  const after = await loadProject(request, diskHost(edited));
  const numbersOf = (project: Project, key: string): unknown =>
    valuesNamed(project, key).map((array) => array && [array.dims, array.values]);
  const isSame = isDeepStrictEqual(numbersOf(before, name), numbersOf(after, newName));
  return isSame && !unreadable(after) ? undefined : refusal;
}
