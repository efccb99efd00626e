// Every mention of a variable: in the model, its run files, its data and its initial values.
import type { Location } from 'vscode-languageserver';
import type { Position } from '../../language/diagnostic';
import type { ModelDocument } from '../model/model-document';
import type { NameJob } from '../rename/find-mentions';
import { toFile } from '../workspace/uris';
import type { Workspace } from '../workspace/workspace';
import { toLocation } from './navigation';

export async function referencesAt(
  workspace: Workspace,
  model: ModelDocument,
  position: Position,
): Promise<Location[]> {
  const word = model.variableAt(position);
  if (!word) return [];
  const inModel = model.mentionsOf(word).map(({ range }) => ({ uri: model.uri, range }));
  if (model.loops.ofCounter.has(word)) return inModel;
  const elsewhere = await workspace.jobs.run('references', 'mentions', await nameJob(workspace, model, word.text));
  return [...inModel, ...(elsewhere ?? []).map(toLocation)];
}

/** Takes in the data in use, and every run file that names the model. */
export async function nameJob(workspace: Workspace, { uri }: ModelDocument, name: string): Promise<NameJob> {
  const { model, current, candidates } = await workspace.sources.of(toFile(uri));
  const all = [current, ...candidates.filter(({ kind }) => kind === 'run')];
  const sources = [...new Map(all.map((source) => [JSON.stringify(source), source])).values()];
  return { model, sources, name, texts: workspace.open.texts() };
}
