// bugslab compare
import fs from 'node:fs';
import { decodeText } from '../../../language/data/decode-text';
import { UserError } from '../../../language/diagnostic';
import { compareRuns } from '../../../sampler/analysis/compare/compare-runs';
import { RESULT_FORMAT, type Comparison, type Distribution, type Result } from '../../../sampler/result/result';
import { RESULT_FILE } from '../../export/result-folder';
import { RUN_EXTENSION } from '../../project/run-store';
import { readSavedRun } from '../../project/saved-run';
import { likelihoodRatioTable, rankingTable } from '../../webview/tables/comparison-tables';
import { distributionColumns } from '../../webview/tables/summary-tables';
import { defineTable, textColumn, type Table } from '../../webview/tables/table';
import { EXIT, type Command } from '../command';
import { findRun } from '../find-run';
import { FLAGS } from '../flags';
import { printBlocks, warningsText } from '../print-result';
import { paragraph, tableText } from '../print-table';

function parseResult(file: string): Partial<Result> | undefined {
  if (!fs.existsSync(file)) throw new UserError(`Cannot read ${file}: there is no such file.`);
  try {
    // PowerShell saves the output of `--json` as UTF-16.
    return JSON.parse(decodeText(fs.readFileSync(file), file).text);
  } catch {
    return undefined;
  }
}

async function readResult(file: string): Promise<Result> {
  const result = file.endsWith(RUN_EXTENSION) ? (await readSavedRun(file)).result : parseResult(file);
  if ((result?.format ?? 0) > RESULT_FORMAT)
    throw new UserError(`${file} was saved by a later version of bugslab. Update bugslab to open it.`);
  if (result?.format === RESULT_FORMAT && result.summary && result.run && result.data) return result as Result;
  throw new UserError(`${file} holds no result. Run the model with --out DIR, and compare the folders.`);
}

function predictionsTable({ predictions, runs }: Comparison): Table {
  type Row = Distribution & { readonly node: string; readonly run: string };
  const rows = Object.entries(predictions).flatMap(([node, each]) =>
    each.map((row, i) => ({ ...row, node, run: runs[i].name })),
  );
  return defineTable<Row>({ id: 'predictions', title: 'Predictions' }, rows, [
    textColumn('Node', 'name', ({ node }) => node),
    textColumn('Run', 'label', ({ run }) => run),
    ...distributionColumns(),
  ]);
}

export const compare: Command = {
  usage: 'compare RUN RUN...',
  summary: 'Rank saved runs on the same data. A run is a folder from --out, a result.json or a .bugsrun file.',
  positionals: [2, Infinity],
  flags: { json: FLAGS.json },
  async run({ positionals, flags }, { out }) {
    const runs = [];
    for (const name of positionals) runs.push({ name, result: await readResult(findRun(name, RESULT_FILE)) });
    const comparison = compareRuns(runs);
    if (flags.has('json')) {
      out.write(`${JSON.stringify(comparison)}\n`);
      return EXIT.done;
    }
    const tables = [rankingTable, likelihoodRatioTable, predictionsTable].map((table) => table(comparison));
    const texts = tables.filter(({ rowCount }) => rowCount > 0).map((table) => tableText(table, out));
    printBlocks([...texts, warningsText(comparison.warnings, out), paragraph(comparison.conclusion, out)], out);
    return EXIT.done;
  },
};
