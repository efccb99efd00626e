// The page that hosts the results panel in a VS Code webview.
import { randomBytes } from 'node:crypto';
import { markup } from './html';

export interface PanelAssets {
  /** `webview.cspSource`. */
  readonly cspSource: string;
  /** dist/webview.js and dist/webview.css, through `webview.asWebviewUri`. */
  readonly scriptUri: string;
  readonly styleUri: string;
}

export function panelHtml({ cspSource, scriptUri, styleUri }: PanelAssets): string {
  const nonce = randomBytes(16).toString('base64');
  // A plot becomes a PNG by way of an image with a data address.
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${cspSource}; img-src data:; base-uri 'none'; form-action 'none'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>BUGS Results</title>
<link rel="stylesheet" href="${styleUri}">
</head>
<body>
<div id="panel"></div>
<script nonce="${nonce}" src="${scriptUri}"></script>
</body>
</html>
`.text;
}
