// bugslab data
import { dataJson } from '../../export/data-json';
import { inlineOf } from '../../../language/data/inline-values';
import type { NumericArray } from '../../../language/data/values';
import { listed } from '../../../language/data/wording';
import { throwIfErrors } from '../../project/bind-project';
import { formatCount } from '../../webview/format/number';
import { defineTable, numberColumn, textColumn } from '../../webview/tables/table';
import { EXIT, type Command } from '../command';
import { FLAGS, projectOfArguments } from '../flags';
import { printDiagnostics } from '../print-diagnostics';
import { printBlocks } from '../print-result';
import { paragraph, tableText } from '../print-table';

const PREVIEW_WIDTH = 56;

function preview(array: NumericArray): string {
  const text = JSON.stringify(inlineOf(array))
    .slice(0, 2 * PREVIEW_WIDTH)
    .replaceAll('null', 'NA')
    .replaceAll(',', ', ');
  return text.length > PREVIEW_WIDTH ? text.slice(0, PREVIEW_WIDTH).replace(/[^ ]*$/, '…') : text;
}

export const data: Command = {
  usage: 'data NAME.run.json | MODEL.bug',
  summary: 'Show the data as the model gets them.',
  positionals: [1, 1],
  flags: { data: FLAGS.data, json: { help: 'Print all values, as a JSON data file.' } },
  async run(args, host) {
    const project = await projectOfArguments(args.positionals[0], args, host);
    throwIfErrors(project.diagnostics);
    printDiagnostics(project.diagnostics, host.err, project);
    if (args.flags.has('json')) {
      host.out.write(dataJson(project.data));
      return EXIT.done;
    }
    const table = defineTable<[string, NumericArray]>(
      { id: 'data', title: 'Data' },
      [...project.data],
      [
        textColumn('Name', 'name', ([name]) => name),
        textColumn('Size', 'label', ([, { dims }]) => dims.join(' × ') || '1'),
        numberColumn('Missing', ([, { values }]) => values.filter(Number.isNaN).length, formatCount),
        textColumn('Values, row by row', 'label', ([, array]) => preview(array)),
      ],
    );
    const { levels, timeAxis: time } = project;
    const notes = [
      ...[...levels].map(([name, labels]) => `${name}: ${listed(labels.map((label, i) => `${i + 1} = ${label}`))}`),
      ...(time ? [`Time axis: ${time.name}, from ${time.values[0]} to ${time.values.at(-1)}`] : []),
    ];
    printBlocks([tableText(table, host.out), notes.map((note) => paragraph(note, host.out)).join('\n')], host.out);
    return EXIT.done;
  },
};
