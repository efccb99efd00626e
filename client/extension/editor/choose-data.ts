// Lets the user choose the run file or data files of a model.
import * as vscode from 'vscode';
import { isRunFileName, type DataSource } from '../../../server/protocol';
import { filesOf, labelOf, type ModelDataClient } from './model-data';

interface Choice extends vscode.QuickPickItem {
  readonly action: DataSource | 'browse' | 'automatic';
}

export async function chooseData(data: ModelDataClient, model: vscode.Uri): Promise<DataSource | undefined> {
  const { current, chosen, candidates } = await data.sourcesOf(model);
  const isCurrent = (source: DataSource): boolean => JSON.stringify(source) === JSON.stringify(current);
  const sources = current.kind === 'none' || candidates.some(isCurrent) ? candidates : [current, ...candidates];
  const choices = sources.map((source): Choice => ({
    label: `$(${source.kind === 'run' ? 'json' : 'table'}) ${labelOf(source)}`,
    description: `${source.kind === 'run' ? 'run file' : 'data'}${isCurrent(source) ? ', in use' : ''}`,
    detail: filesOf(source)
      .map((file) => vscode.workspace.asRelativePath(file))
      .join(', '),
    action: source,
  }));
  choices.push(
    { label: '$(folder-opened) Browse…', description: 'a run file, or one or more data files', action: 'browse' },
    { label: '$(circle-slash) No data', description: 'the model alone', action: { kind: 'none' } },
  );
  if (chosen) choices.push({ label: '$(search) Find automatically', action: 'automatic' });

  const title = `Data for ${vscode.workspace.asRelativePath(model)}`;
  const action = (await vscode.window.showQuickPick(choices, { title }))?.action;
  const source = action === 'browse' ? await browse(model, title) : action;
  return source && (await data.choose(model, source === 'automatic' ? undefined : source)).current;
}

async function browse(model: vscode.Uri, title: string): Promise<DataSource | undefined> {
  const defaultUri = model.scheme === 'untitled' ? undefined : vscode.Uri.joinPath(model, '..');
  const files = await vscode.window.showOpenDialog({ title, defaultUri, canSelectMany: true, openLabel: 'Use' });
  if (!files?.length) return undefined;
  const runFile = files.find((file) => isRunFileName(file.path));
  return runFile ? { kind: 'run', runFile: runFile.toString() } : { kind: 'data', files: files.map(String) };
}
