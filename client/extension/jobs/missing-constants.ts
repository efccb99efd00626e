// The job that finds the single numbers that a model needs and its data lack. A table seldom holds its own n.
import { checkProject } from '../../../language/check-model';
import type { Values } from '../../../language/data/values';
import { load } from './load';
import type { EditedProject, MissingConstant } from './messages';

/** The length that all the data's vectors share, if they do. */
function rowsOf(data: Values): number | undefined {
  const lengths = new Set([...data.values()].filter(({ values }) => values.length > 1).map(({ dims }) => dims[0]));
  return lengths.size === 1 ? [...lengths][0] : undefined;
}

export async function missingConstants(input: EditedProject): Promise<MissingConstant[]> {
  const project = await load(input);
  if (project.diagnostics.some(({ severity }) => severity === 'error')) return [];
  const lines = project.model.text.split(/\r\n?|\n/);
  const missing = checkProject({ ...project, hasData: true })
    .diagnostics.filter(({ code, file }) => code === 'unknown-name' && file === project.model.file)
    .map(({ range: { start, end } }) => ({
      name: lines[start.line].slice(start.character, end.character),
      isIndexed: /^\s*\[/.test(lines[start.line].slice(end.character)),
      isBound: /\bin\b[^{]*:[\s(]*$/.test(lines[start.line].slice(0, start.character)),
    }));
  // With an array missing too, these are not the model's data, and no number would make it run.
  if (missing.some(({ isIndexed }) => isIndexed)) return [];
  const rows = missing.filter(({ isBound }) => isBound).length === 1 ? rowsOf(project.data) : undefined;
  return missing.map(({ name, isBound }) => ({ name, guess: isBound ? rows : undefined }));
}
