// Asks the server where each model gets its data, and remembers the user's choices for the workspace.
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { ChooseSourceRequest, SourcesRequest, type DataSource, type ModelSources } from '../../../server/protocol';
import type { ModelData } from './editor-api';

const CHOICES_KEY = 'bugslab.dataChoices';

export function savedChoices(state: vscode.Memento): [string, DataSource][] {
  return state.get<[string, DataSource][]>(CHOICES_KEY, []);
}

export class ModelDataClient {
  constructor(
    private readonly client: Promise<LanguageClient>,
    private readonly state: vscode.Memento,
  ) {}

  async sourcesOf(model: vscode.Uri): Promise<ModelSources> {
    return (await this.client).sendRequest(SourcesRequest, { model: model.toString() });
  }

  async choose(uri: vscode.Uri, source: DataSource | undefined): Promise<ModelSources> {
    const model = uri.toString();
    const sources = await (await this.client).sendRequest(ChooseSourceRequest, { model, source });
    const others = savedChoices(this.state).filter(([each]) => each !== model);
    await this.state.update(CHOICES_KEY, source ? [...others, [model, source]] : others);
    return sources;
  }
}

export function toModelData(source: DataSource): ModelData {
  if (source.kind === 'run') return { kind: 'run', runFile: vscode.Uri.parse(source.runFile) };
  return source.kind === 'data' ? { kind: 'data', files: source.files.map((file) => vscode.Uri.parse(file)) } : source;
}

export function toDataSource(data: ModelData): DataSource {
  if (data.kind === 'run') return { kind: 'run', runFile: data.runFile.toString() };
  return data.kind === 'data' ? { kind: 'data', files: data.files.map((file) => file.toString()) } : data;
}

export function filesOf(source: DataSource): vscode.Uri[] {
  const data = toModelData(source);
  if (data.kind === 'run') return [data.runFile];
  return data.kind === 'data' ? [...data.files] : [];
}

export function labelOf(source: DataSource): string {
  const names = filesOf(source).map((file) => file.path.replace(/^.*\//, ''));
  return names.join(', ') || 'No data';
}
