// bugslab new
import path from 'node:path';
import { listTemplates, writeTemplate } from '../../templates/templates';
import { EXIT, type Command } from '../command';
import { printBlocks } from '../print-result';
import { printable, type Output } from '../terminal';

function printTemplates(out: Output): void {
  const templates = listTemplates();
  const width = Math.max(...templates.map(({ id }) => id.length));
  const groups = [...new Set(templates.map(({ group }) => group))].map((group) => {
    const lines = templates
      .filter((each) => each.group === group)
      .map(({ id, title }) => `  ${id.padEnd(width)}  ${title}`);
    return [out.paint(group, 'bold'), ...lines].join('\n');
  });
  printBlocks([...groups, 'Start from one with: bugslab new TEMPLATE [DIR]'], out);
}

export const newModel: Command = {
  usage: 'new [TEMPLATE [DIR]]',
  summary: 'Copy a model from the library, with its data and run file. Without a template, list them.',
  positionals: [0, 2],
  flags: {
    out: { value: 'DIR', help: 'The same as DIR. Default: the current folder.' },
    json: { help: 'Print the templates, or the files written, as JSON.' },
  },
  async run({ positionals: [id, folder], flags }, { out, distFolder }) {
    if (id === undefined) {
      if (flags.has('json')) out.write(`${JSON.stringify({ templates: listTemplates() })}\n`);
      else printTemplates(out);
      return EXIT.done;
    }
    const written = await writeTemplate(
      id,
      folder ?? flags.get('out')?.[0] ?? '.',
      path.join(distFolder, '..', 'examples'),
    );
    const text = printable(`Wrote ${written.files.join(', ')}.\nRun it with: bugslab run ${written.runFile}`);
    out.write(`${flags.has('json') ? JSON.stringify(written) : text}\n`);
    return EXIT.done;
  },
};
