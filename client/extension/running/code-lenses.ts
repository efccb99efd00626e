// The row of commands above a model.
import * as vscode from 'vscode';

const LENSES: readonly Omit<vscode.Command, 'arguments'>[] = [
  { title: '$(play) Run Model', command: 'bugslab.run', tooltip: 'Fit the model as its run file says' },
  { title: 'Run with Data Cloning', command: 'bugslab.runWithCloning', tooltip: 'Maximum likelihood and estimability' },
  { title: 'Forecast', command: 'bugslab.forecast', tooltip: "Run the model's time loop beyond the data" },
  { title: 'Simulate Data', command: 'bugslab.simulate', tooltip: 'Draw a data set from the model' },
];

function lensesOf(document: vscode.TextDocument): vscode.CodeLens[] {
  if (!vscode.workspace.getConfiguration('bugslab', document).get('codeLens')) return [];
  const start = document.getText().search(/^[ \t]*model\b|^[^#\n]*\bfunction\s*\(/m);
  if (start < 0) return [];
  const { range } = document.lineAt(document.positionAt(start));
  return LENSES.map((lens) => new vscode.CodeLens(range, { ...lens, arguments: [document.uri] }));
}

export function provideCodeLenses(): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  const models = ['file', 'untitled'].map((scheme) => ({ language: 'bugs', scheme }));
  return vscode.Disposable.from(
    changed,
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration('bugslab.codeLens')) changed.fire();
    }),
    vscode.languages.registerCodeLensProvider(models, {
      onDidChangeCodeLenses: changed.event,
      provideCodeLenses: lensesOf,
    }),
  );
}
