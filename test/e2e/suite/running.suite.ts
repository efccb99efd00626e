// Running, through the commands and settings that the extension declares.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { listSavedRuns } from '../../../client/project/run-store';
import { readSavedRun } from '../../../client/project/saved-run';
import { ENDLESS, MEAN_DATA, MEAN_MODEL } from '../host/models';
import { eventually, fileUri, openFile, test, writeFile } from './harness';

const runsOf = async (title: string) =>
  (await listSavedRuns(fileUri('.bugslab').fsPath)).filter((run) => run.title === title);

async function meanOf(run: { file: string } | undefined) {
  const saved = run && (await readSavedRun(run.file).catch(() => undefined));
  return Math.round(saved?.result?.summary.mu.mean ?? NaN);
}

test('every declared command exists', async () => {
  const extension = vscode.extensions.getExtension('bugslab.bugslab')!;
  await extension.activate();
  const registered = await vscode.commands.getCommands();
  for (const { command } of extension.packageJSON.contributes.commands)
    assert.ok(registered.includes(command), command);
});

test('a model has its code lenses', async () => {
  const { document } = await openFile('paramecium.bug');
  const lenses = await vscode.commands.executeCommand<vscode.CodeLens[]>(
    'vscode.executeCodeLensProvider',
    document.uri,
  );
  const commands = ['run', 'runWithCloning', 'forecast', 'simulate'].map((name) => `bugslab.${name}`);
  assert.deepEqual(
    lenses.map(({ command }) => command?.command),
    commands,
  );
  assert.equal(document.lineAt(lenses[0].range.start).text, 'model {');
});

test('Run Model saves the Paramecium analysis, and shows it beside the model', async () => {
  await openFile('paramecium.bug');
  await vscode.commands.executeCommand('bugslab.run');
  const [run] = await runsOf('paramecium');
  const { result } = await readSavedRun(run.file);
  assert.ok(Math.abs(result!.cloning!.mle.lambda.estimate! - 2.173) < 0.03);
  assert.ok(result!.prediction!['N[24]']);
  await eventually(
    'the panel',
    () => vscode.window.tabGroups.all[1]?.activeTab?.input instanceof vscode.TabInputWebview,
  );
  assert.equal(vscode.window.activeTextEditor?.document.uri.fsPath, fileUri('paramecium.bug').fsPath);
});

test('with runOnSave, saving the model or its data runs it, in place of the last such run', async () => {
  const save = async (name: string, text: string) => {
    const editor = await openFile(name);
    await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, editor.document.lineCount, 0), text));
    await editor.document.save();
  };
  const hasOnly = (mean: number) => async () => {
    const runs = await runsOf('saved');
    return runs.length === 1 && (await meanOf(runs[0])) === mean;
  };
  await writeFile('saved.csv', MEAN_DATA);
  await writeFile('saved.bug', '');
  const settings = vscode.workspace.getConfiguration('bugslab');
  await settings.update('runOnSave', true);
  try {
    await save('saved.bug', MEAN_MODEL);
    await eventually('a run of the saved model', hasOnly(10));
    await save('saved.csv', 'y\n19\n21\n');
    await eventually('a run of the saved data', hasOnly(20));
  } finally {
    await settings.update('runOnSave', undefined);
  }
});

test('Cancel ends a run that would go on for hours', async () => {
  const runFile = await writeFile('long.run.json', JSON.stringify({ model: 'long.bug', data: { y: [1] }, ...ENDLESS }));
  await writeFile('long.bug', MEAN_MODEL);
  let hasEnded = false;
  void vscode.commands.executeCommand('bugslab.run', runFile).then(() => (hasEnded = true));
  await eventually('the run to end', async () => {
    await vscode.commands.executeCommand('bugslab.cancel');
    return hasEnded;
  });
  assert.ok((await runsOf('long')).every(({ state }) => state !== 'finished'));
});
