// The webview beside the model. Its page forgets all when hidden, and says `ready` whenever it has loaded again.
import * as vscode from 'vscode';
import type { FromPanel, ToPanel } from '../../webview/messages';
import { panelHtml } from '../../webview/panel-html';

const VIEW_TYPE = 'bugslab.results';
const TITLE = 'BUGS Results';

export class ResultsPanel implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private ready = false;
  private readonly serializer: vscode.Disposable;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly receive: (message: FromPanel) => void,
  ) {
    this.serializer = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      // VS Code restores a hidden tab only when it is clicked, and by then a run may have opened another.
      deserializeWebviewPanel: async (panel): Promise<void> => {
        const other = this.panel;
        this.adopt(panel);
        other?.dispose();
      },
    });
  }

  /** Leaves the keyboard where it is. */
  reveal(): void {
    if (this.panel) return this.panel.reveal(undefined, true);
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, TITLE, place));
  }

  /** Tells whether a page was there to take the message. */
  post(message: ToPanel): boolean {
    if (this.ready) void this.panel?.webview.postMessage(message);
    return this.ready;
  }

  /** The panel stays, so that VS Code can bring it back after a reload. */
  dispose(): void {
    this.serializer.dispose();
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    this.ready = false;
    const { webview } = panel;
    const dist = vscode.Uri.joinPath(this.extensionUri, 'dist');
    const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'media/icon.png');
    panel.onDidChangeViewState(() => {
      if (this.panel === panel && !panel.visible) this.ready = false;
    });
    panel.onDidDispose(() => {
      if (this.panel !== panel) return;
      this.panel = undefined;
      this.ready = false;
    });
    webview.onDidReceiveMessage((message: FromPanel) => {
      if (message.type === 'ready') this.ready = true;
      this.receive(message);
    });
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    const assets = { scriptUri: asset('webview.js'), styleUri: asset('webview.css') };
    webview.html = panelHtml({ cspSource: webview.cspSource, ...assets });
  }
}
