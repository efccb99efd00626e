// Puts the panel's style and script together as the head of the HTML report, so that a run only has to copy it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { root, writeAtomically } from './files.mjs';
import { noticesOf } from './notices.mjs';

const allow = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Reports are passed on, so each carries the licences of the libraries in `inputs`. */
export function writeReportHead(inputs) {
  const folder = path.join(root, 'dist');
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
  const [style, script] = [read('webview.css'), read('webview.js')];
  // Either would derail the HTML parser inside an inline script.
  if (/<!--|<\/script/i.test(script)) throw new Error('The panel script cannot be put inline.');
  const policy = `default-src 'none'; script-src ${allow(script)}; style-src ${allow(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
  const head = `<meta http-equiv="Content-Security-Policy" content="${policy}">\n<style>${style}</style>\n<script>${script}</script>\n`;
  writeAtomically(
    path.join(folder, 'report-head.html'),
    `${head}<!--\n${noticesOf(inputs).replace(/-{2,}/g, '=')}-->\n`,
  );
}
