// The language server through VS Code's own commands, which desktop VS Code can run too.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, fileUri, openFile, test, writeFile } from './harness';

const MODEL = 'model {\n  rate ~ dgamma(1, 1)\n  for (i in 1:2) {\n    seen[i] ~ dpois(rate)\n  }\n}\n';
const RATE = new vscode.Position(1, 3);
const execute = vscode.commands.executeCommand;

const errorsOf = (uri: vscode.Uri) =>
  vscode.languages.getDiagnostics(uri).filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error);

async function openModel(name: string, text: string): Promise<vscode.TextDocument> {
  await writeFile(name, text);
  return (await openFile(name)).document;
}

test('a data file that appears beside a model is checked with it', async () => {
  const { uri } = await openModel('beside.bug', MODEL);
  await eventually('a hover', async () => (await execute<vscode.Hover[]>('vscode.executeHoverProvider', uri, RATE))[0]);
  await writeFile('beside.json', '{ "seen": [1, 2.5] }');
  const { message } = await eventually('an error', () => errorsOf(uri)[0]);
  assert.match(message, /seen\[2\] is 2\.5/);
  await vscode.workspace.fs.delete(fileUri('beside.json'));
  await eventually('no error', () => errorsOf(uri).length === 0);
});

test('a quick fix mends an unknown distribution', async () => {
  const document = await openModel('fix.bug', MODEL.replace('dgamma', 'dgama'));
  const { range } = await eventually('an error', () => errorsOf(document.uri)[0]);
  const [fix] = await execute<vscode.CodeAction[]>('vscode.executeCodeActionProvider', document.uri, range);
  await vscode.workspace.applyEdit(fix.edit!);
  assert.equal(document.getText(), MODEL);
  await document.save();
});

test('rename reaches a run file in another folder', async () => {
  const run = await writeFile('fits/far/run.json', '{ "model": "../../far.bug", "monitor": ["rate"] }');
  const { uri } = await openModel('far.bug', MODEL);
  await eventually('an edit of the run file', async () =>
    (await execute<vscode.WorkspaceEdit>('vscode.executeDocumentRenameProvider', uri, RATE, 'lambda')).has(run),
  );
});

test('a model is formatted, outlined and commented', async () => {
  const document = await openModel('messy.bug', MODEL.replaceAll(' ~ ', '~').replaceAll('  ', ''));
  await eventually('the formatter', async () => {
    await execute('editor.action.formatDocument');
    return document.getText() === MODEL;
  });
  const [model] = await execute<vscode.DocumentSymbol[]>('vscode.executeDocumentSymbolProvider', document.uri);
  assert.deepEqual(
    model.children.map(({ name }) => name),
    ['rate', 'for (i in 1:2)'],
  );
  vscode.window.activeTextEditor!.selection = new vscode.Selection(RATE, RATE);
  await execute('editor.action.commentLine');
  await eventually('a comment', () => document.lineAt(1).text === '  # rate ~ dgamma(1, 1)');
  await document.save();
});

test('a run file has completion from its schema', async () => {
  await writeFile('keys.run.json', '{  }');
  const { uri } = (await openFile('keys.run.json')).document;
  await eventually('the key "cloning"', async () => {
    const list = await execute<vscode.CompletionList>(
      'vscode.executeCompletionItemProvider',
      uri,
      new vscode.Position(0, 2),
    );
    return list.items.some(({ label }) => label === 'cloning');
  });
});
