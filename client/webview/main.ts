// The one script of both pages: the results panel in VS Code, and the HTML report anywhere else.
import { Panel, type WebviewApi } from './app/panel';
import type { ToPanel } from './messages';
import { showReport } from './report/show-report';
import './styles/index.css';

declare const acquireVsCodeApi: () => WebviewApi;

function start(): void {
  const root = document.getElementById('panel');
  if (!root) return;
  if (document.body.classList.contains('report')) return showReport(root);
  const panel = new Panel(root, acquireVsCodeApi());
  window.addEventListener('message', ({ data }: MessageEvent<ToPanel>) => panel.receive(data));
}

if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', start);
else start();
