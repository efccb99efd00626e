// The jobs that read a saved run.
import { readSavedRun, type SavedRun } from '../../project/saved-run';
import { presentPaths } from '../history/store-paths';
import { digestsOf } from './digests';
import type { InputOf, OpenRun } from './messages';

/** With the paths that its model and run file have now. */
export async function readMovedRun(file: string): Promise<SavedRun> {
  const saved = await readSavedRun(file);
  const { model, runFile } = saved.inputs;
  const { source, modelFile } = presentPaths(file, { source: (runFile ?? model).file, modelFile: model.file });
  const moved = { model: { ...model, file: modelFile }, runFile: runFile && { ...runFile, file: source } };
  return { ...saved, inputs: { ...saved.inputs, ...moved } };
}

export async function openRun({ file, withDraws }: InputOf<'open'>): Promise<OpenRun | undefined> {
  const { title, startedAt, inputs, result, draws, checkpoint } = await readMovedRun(file);
  if (!result) return undefined;
  const { model, runFile } = inputs;
  const contents = { model, result, draws: withDraws ? draws : undefined, resumable: checkpoint !== undefined };
  return {
    file,
    title,
    startedAt,
    source: (runFile ?? model).file,
    isSaved: true,
    digests: digestsOf(inputs),
    ...contents,
  };
}

export async function savedModel({ file }: InputOf<'model'>): Promise<string> {
  return (await readSavedRun(file)).inputs.model.text;
}
