// Starts the language server and the editor's own commands.
import * as vscode from 'vscode';
import { CheckingChanged, EstimatesChanged, SourcesChanged } from '../../../server/protocol';
import { chooseData } from './choose-data';
import { createClient, offerFixesInOtherFiles } from './create-client';
import { activeModel, DataStatus } from './data-status';
import type { EditorApi, Estimate, ModelData } from './editor-api';
import { EXPLAIN_COMMAND, explainDiagnostic } from './explain-diagnostic';
import { extractModel } from './extract-model';
import { FileReporter } from './file-reporter';
import { ModelDataClient, toDataSource, toModelData } from './model-data';

export function activateEditor(context: vscode.ExtensionContext): EditorApi {
  const client = createClient(context);
  const started = client.start().then(() => client);
  const data = new ModelDataClient(started, context.workspaceState);
  const status = new DataStatus(data);
  const api: EditorApi = {
    dataOf: async (model: vscode.Uri): Promise<ModelData> => toModelData((await data.sourcesOf(model)).current),
    async chooseData(model: vscode.Uri): Promise<ModelData | undefined> {
      const source = await chooseData(data, model);
      return source && toModelData(source);
    },
    async setData(model: vscode.Uri, chosen: ModelData | undefined): Promise<void> {
      await data.choose(model, chosen && toDataSource(chosen));
    },
    async showEstimates(model: vscode.Uri, modelText: string, estimates: readonly Estimate[]): Promise<void> {
      await (await started).sendNotification(EstimatesChanged, { model: model.toString(), modelText, estimates });
    },
    stop: async (): Promise<void> => (await started).stop(),
  };
  context.subscriptions.push(
    status,
    new FileReporter(client),
    client.onNotification(SourcesChanged, (sources) => status.show(sources)),
    client.onNotification(CheckingChanged, ({ model, isChecking }) => status.setChecking(model, isChecking)),
    offerFixesInOtherFiles(client),
    vscode.commands.registerCommand(EXPLAIN_COMMAND, (code: string) => explainDiagnostic(context.extensionUri, code)),
    vscode.commands.registerCommand('bugslab.extractModel', extractModel),
    vscode.commands.registerCommand('bugslab.chooseData', async (model = activeModel()): Promise<void> => {
      if (model) await api.chooseData(model);
      else void vscode.window.showInformationMessage('Open a BUGS model first.');
    }),
  );
  return api;
}
