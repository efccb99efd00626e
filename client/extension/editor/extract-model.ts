// The command that copies a model out of an R script into a .bug file beside it.
import * as vscode from 'vscode';
import { findModels, type EmbeddedModel } from './r/find-models';

export async function extractModel(uri?: vscode.Uri): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const script = uri ? await vscode.workspace.openTextDocument(uri) : editor?.document;
  if (!script) {
    void vscode.window.showInformationMessage('Open the R script that holds the model first.');
    return;
  }
  const isDocument =
    /\.([rq]?md|rnw)$/i.test(script.uri.path) || ['rmd', 'quarto', 'markdown'].includes(script.languageId);
  const models = findModels(script.getText(), isDocument ? 'document' : 'script');
  if (models.length === 0) {
    void vscode.window.showInformationMessage(
      'No BUGS model was found in this file: it has no string that begins with "model {" and no function() with ~ statements.',
    );
    return;
  }
  const cursor = editor?.document === script ? script.offsetAt(editor.selection.active) : -1;
  const underCursor = models.find(({ start, end }) => start <= cursor && cursor <= end);
  const model = underCursor ?? (models.length === 1 ? models[0] : await pickModel(script, models));
  if (!model) return;
  await vscode.window.showTextDocument(await createModelFile(script, model), vscode.ViewColumn.Beside);
  if (model.spliced.length > 0) {
    void vscode.window.showWarningMessage(
      `The script pastes R values into this model: ${[...new Set(model.spliced)].join(', ')}. ` +
        'Their R code stands in their place. Put in the values, or give them as data.',
    );
  }
}

async function pickModel(
  script: vscode.TextDocument,
  models: readonly EmbeddedModel[],
): Promise<EmbeddedModel | undefined> {
  const items = models.map((model) => ({
    label: model.name ?? 'model',
    description: `line ${script.positionAt(model.start).line + 1}`,
    model,
  }));
  return (await vscode.window.showQuickPick(items, { title: 'Which model?' }))?.model;
}

/** Never overwrites: a name that is taken gets a number. */
async function createModelFile(script: vscode.TextDocument, model: EmbeddedModel): Promise<vscode.TextDocument> {
  if (script.isUntitled) return vscode.workspace.openTextDocument({ language: 'bugs', content: model.text });
  const folder = vscode.Uri.joinPath(script.uri, '..');
  const taken = new Set((await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  const stem = model.name ?? script.uri.path.replace(/^.*\//, '').replace(/\.[^.]*$/, '');
  let name = `${stem}.bug`;
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${stem}-${n}.bug`;
  const target = vscode.Uri.joinPath(folder, name);
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(model.text));
  return vscode.workspace.openTextDocument(target);
}
