// The status bar item that shows which data the active model is checked against.
import * as vscode from 'vscode';
import type { ModelSources } from '../../../server/protocol';
import { MODELS } from './create-client';
import { filesOf, labelOf, type ModelDataClient } from './model-data';

export class DataStatus implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('bugslab.data', vscode.StatusBarAlignment.Right, 101);
  private readonly listeners: readonly vscode.Disposable[];
  /** The models whose check is taking a while. */
  private readonly checking = new Set<string>();
  private shown?: ModelSources;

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

  setChecking(model: string, isChecking: boolean): void {
    if (isChecking) this.checking.add(model);
    else this.checking.delete(model);
    if (this.shown) this.show(this.shown);
  }

  show(sources: ModelSources): void {
    const { model, current, chosen, candidates } = sources;
    if (model !== activeModel()?.toString()) return;
    this.shown = sources;
    const paths = filesOf(current).map((file) => vscode.workspace.asRelativePath(file));
    const others =
      candidates.filter(({ kind }) => kind === current.kind).length > 1 && !chosen ? ' Other files would fit too.' : '';
    this.item.text = `$(${this.checking.has(model) ? 'loading~spin' : 'database'}) ${labelOf(current)}`;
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
  return document && vscode.languages.match(MODELS, document) > 0 ? document.uri : undefined;
}
