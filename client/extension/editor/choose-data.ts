// Lets the user choose the run file or data files of a model.
import * as vscode from 'vscode';
import { extensionOf } from '../../../language/data/wording';
import { DATA_EXTENSIONS, isRunFileName } from '../../../language/run/find-data';
import type { DataSource } from '../../../server/protocol';
import { filesOf, labelOf, type ModelDataClient } from './model-data';

interface Choice extends vscode.QuickPickItem {
  readonly action?: DataSource | 'browse' | 'automatic';
}

const separator = (label: string): Choice => ({ label, kind: vscode.QuickPickItemKind.Separator });
const isSame = (a: DataSource, b: DataSource): boolean => JSON.stringify(a) === JSON.stringify(b);

export async function chooseData(data: ModelDataClient, model: vscode.Uri): Promise<DataSource | undefined> {
  const { current, chosen, candidates } = await data.sourcesOf(model);
  const isListed = current.kind === 'none' || candidates.some((source) => isSame(source, current));
  const fitting = isListed ? candidates : [current, ...candidates];
  const others = (await dataFilesBeside(model)).filter((source) => !fitting.some((each) => isSame(each, source)));
  const choiceOf = (source: DataSource): Choice => ({
    label: `$(${source.kind === 'run' ? 'json' : 'table'}) ${labelOf(source)}`,
    description: [folderOf(source, model), isSame(source, current) && 'in use'].filter(Boolean).join(', '),
    action: source,
  });
  const choices: Choice[] = [
    ...fitting.map(choiceOf),
    separator('other files in this folder'),
    ...others.map(choiceOf),
    separator(''),
    { label: '$(folder-opened) Browse…', description: 'a run file, or one or more data files', action: 'browse' },
    { label: '$(circle-slash) No data', description: 'the model alone', action: { kind: 'none' } },
  ];
  if (chosen) choices.push({ label: '$(search) Find automatically', action: 'automatic' });

  const title = `Data for ${vscode.workspace.asRelativePath(model)}`;
  const action = (await vscode.window.showQuickPick(choices, { title, placeHolder: "Where are this model's data?" }))
    ?.action;
  const source = action === 'browse' ? await browse(model, title) : action;
  try {
    return source && (await data.choose(model, source === 'automatic' ? undefined : source)).current;
  } catch (error) {
    void vscode.window.showErrorMessage((error as Error).message);
    return undefined;
  }
}

/** Empty for a file beside the model. */
function folderOf(source: DataSource, model: vscode.Uri): string {
  const [folder, own] = [filesOf(source)[0], model].map((file) => vscode.Uri.joinPath(file, '..'));
  return folder.toString() === own.toString() ? '' : vscode.workspace.asRelativePath(folder);
}

async function dataFilesBeside(model: vscode.Uri): Promise<DataSource[]> {
  if (model.scheme !== 'file') return [];
  const folder = vscode.Uri.joinPath(model, '..');
  const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  const rank = (name: string): number => DATA_EXTENSIONS.indexOf(extensionOf(name));
  return entries
    .filter(([name, type]) => type & vscode.FileType.File && rank(name) >= 0 && !isRunFileName(name))
    .sort(([a], [b]) => rank(a) - rank(b) || a.localeCompare(b))
    .map(([name]) => vscode.Uri.joinPath(folder, name).toString())
    .filter((file) => file !== model.toString())
    .map((file) => ({ kind: 'data', files: [file] }));
}

async function browse(model: vscode.Uri, title: string): Promise<DataSource | undefined> {
  const defaultUri = model.scheme === 'untitled' ? undefined : vscode.Uri.joinPath(model, '..');
  const files = await vscode.window.showOpenDialog({ title, defaultUri, canSelectMany: true, openLabel: 'Use' });
  if (!files?.length) return undefined;
  const runFile = files.find((file) => isRunFileName(file.path));
  return runFile ? { kind: 'run', runFile: runFile.toString() } : { kind: 'data', files: files.map(String) };
}
