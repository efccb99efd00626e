// Finds a node's name outside its model: in run files, data and initial values.
import type { NumericArray } from '../../language/data/values';
import type { Place } from '../../language/diagnostic';
import type { Project } from '../../language/run/project';
import { cachedProject, requestFor, type Texts } from '../checking/project-cache';
import type { DataSource } from '../protocol';
import { distinct } from './edits';
import { RunFileNames } from './run-file-names';

export interface NameJob {
  readonly model: string;
  readonly sources: readonly DataSource[];
  readonly name: string;
  readonly texts: Texts;
}

export async function findMentions({ model, sources, name, texts }: NameJob): Promise<Place[]> {
  const places: Place[] = [];
  for (const source of sources) {
    const project = await cachedProject(requestFor(model, source), texts);
    const inRunFile = project.runFile ? new RunFileNames(project.runFile, name).mentions() : [];
    places.push(...inRunFile, ...placesInFiles(project, name));
  }
  return distinct(places);
}

/** The name's values in the data, and then in the initial values of each chain. */
export function valuesNamed({ data, inits }: Project, name: string): (NumericArray | undefined)[] {
  return [data, ...inits].map((values) => values.get(name));
}

/** Where the name stands in files of data and initial values. */
export function placesInFiles(project: Project, name: string): Place[] {
  const places = valuesNamed(project, name).flatMap((array) => array?.place ?? []);
  return places.filter(({ file }) => file !== project.runFile?.file);
}
