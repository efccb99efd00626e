// The single-file HTML report. Every run may write one, so this plots nothing: the script in the file does.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { NamedDraws, Result } from '../../../sampler/result/result';
import { leadingNodes } from '../leading-nodes';
import { markup, Markup } from '../html';
import { selectDraws } from '../select-draws';
import { plainReport } from './plain-report';
import { REPORT_DATA_ID, type PackedDraws, type ReportData } from './report-data';

export interface ReportedRun {
  /** Usually the name of the model or the run file. */
  readonly title: string;
  readonly result: Result;
  readonly draws?: NamedDraws;
}

const MOST_NODES = 24;
const MOST_VALUES = 30_000;

function packDraws(result: Result, draws: NamedDraws): PackedDraws {
  const names = leadingNodes(result, MOST_NODES);
  const thinned = selectDraws(draws, names, Math.ceil(MOST_VALUES / Math.max(6, names.length) / draws.chains));
  return { ...thinned, columns: thinned.columns.map(({ buffer }) => Buffer.from(buffer).toString('base64')) };
}

/** `distFolder` holds report-head.html, which the build makes from the panel's style and script. */
export function reportHtml({ title, result, draws }: ReportedRun, distFolder: string): Uint8Array {
  const data: ReportData = { title, result, draws: draws && draws.length > 0 ? packDraws(result, draws) : undefined };
  // Without a "<", no name in the data can end the element that holds it.
  const json = new Markup(JSON.stringify(data).replaceAll('<', '\\u003c'));
  const start = markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
`;
  const end = markup`</head>
<body class="report">
<div id="panel">${plainReport(title, result)}</div>
<script type="application/json" id="${REPORT_DATA_ID}">${json}</script>
</body>
</html>
`;
  const head = readFileSync(join(distFolder, 'report-head.html'));
  return Buffer.concat([Buffer.from(start.text), head, Buffer.from(end.text)]);
}
