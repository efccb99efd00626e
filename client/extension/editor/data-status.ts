// The status bar item that shows which data the active model is checked against.
import * as vscode from 'vscode';
import type { ModelSources } from '../../../server/protocol';
import { filesOf, labelOf, type ModelDataClient } from './model-data';

export class DataStatus implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('bugslab.data', vscode.StatusBarAlignment.Right, 101);
  private readonly listeners: readonly vscode.Disposable[];

  constructor(private readonly data: ModelDataClient) {
    this.item.name = 'BUGS Data';
    this.item.command = 'bugslab.chooseData';
    const refresh = (): void => this.refresh();
    // A change of language reopens the document.
    this.listeners = [
      vscode.window.onDidChangeActiveTextEditor(refresh),
      vscode.workspace.onDidOpenTextDocument(refresh),
    ];
    refresh();
  }

  show({ model, current, chosen, candidates }: ModelSources): void {
    if (model !== activeModel()?.toString()) return;
    const paths = filesOf(current).map((file) => vscode.workspace.asRelativePath(file));
    const others = candidates.length > 1 && !chosen ? ` ${candidates.length} files would fit.` : '';
    this.item.text = `$(database) ${labelOf(current)}`;
    this.item.tooltip =
      current.kind === 'none'
        ? 'This model is checked without data. Click to choose a run file or a data file.'
        : `This model is checked against ${paths.join(', ')}.${others} Click to change.`;
    this.item.accessibilityInformation = { label: `Data of this model: ${labelOf(current)}`, role: 'button' };
    this.item.show();
  }

  dispose(): void {
    for (const each of [this.item, ...this.listeners]) each.dispose();
  }

  private refresh(): void {
    const model = activeModel();
    if (!model) return this.item.hide();
    this.data.sourcesOf(model).then(
      (sources) => this.show(sources),
      () => this.item.hide(),
    );
  }
}

export function activeModel(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document?.languageId === 'bugs' ? document.uri : undefined;
}
