// bugslab simulate
import path from 'node:path';
import { valuesOf, type InlineValue } from '../../../language/data/inline-values';
import type { Values } from '../../../language/data/values';
import { loadProject } from '../../../language/run/load-project';
import { inputNames } from '../../../language/run/model-inputs';
import type { Project } from '../../../language/run/project';
import { dataJson } from '../../export/data-json';
import { throwIfErrors } from '../../project/bind-project';
import { diskHost } from '../../project/disk-host';
import { simulateProject } from '../../project/simulate-project';
import { writeTogether } from '../../project/write-files';
import { EXIT, UsageError, type Arguments, type Command } from '../command';
import { FLAGS, listFlag, numberFlag, projectOfArguments, textFlag } from '../flags';
import { printable } from '../terminal';

const MOST_DATA_SETS = 10_000;

function assignmentOf(text: string): [string, InlineValue] {
  const [, name, value = ''] = /^([A-Za-z_][\w.]*)\s*=(.+)$/.exec(text) ?? [];
  const numbers = value
    .replace(/^\s*\[(.*)\]$/, '$1')
    .split(',')
    .map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (!numbers.every(Number.isFinite)) throw new UsageError(`--set needs values such as a=1,b=[0.5,2], not "${text}".`);
  return [name, value.includes('[') ? numbers : numbers[0]];
}

async function givenValues(args: Arguments, { model }: Project): Promise<Values> {
  const set = valuesOf(Object.fromEntries(listFlag(args, 'set')?.map(assignmentOf) ?? []));
  const files = args.flags.get('values');
  if (!files) return set;
  const { data, incidental, diagnostics } = await loadProject({ file: model.file, data: files }, diskHost());
  throwIfErrors(diagnostics);
  const names = inputNames(model.text);
  return new Map([...[...data].filter(([name]) => names.has(name) || !incidental.has(name)), ...set]);
}

export const simulate: Command = {
  usage: 'simulate NAME.run.json | MODEL.bug',
  summary: 'Draw data sets from a model, as JSON files that "run" reads.',
  positionals: [1, 1],
  flags: {
    data: FLAGS.data,
    set: { value: 'a=1,b=2', repeats: true, help: 'Values of parameters. The others are drawn from their priors.' },
    values: { value: 'FILE', repeats: true, help: 'The same, from a data file.' },
    nodes: { value: 'y,z', repeats: true, help: 'The variables to simulate. Default: the observed ones.' },
    count: { value: 'N', help: 'The number of data sets. Default: 1.' },
    seed: FLAGS.seed,
    json: { help: 'Print a list of { data, truth }, in place of one data set.' },
    out: { value: 'DIR', help: 'Write data-1.json, and the values behind it as truth-1.json, and so on.' },
  },
  async run(args, host) {
    const [count = 1, out, json] = [
      numberFlag(args, 'count', 1, MOST_DATA_SETS),
      textFlag(args, 'out'),
      args.flags.has('json'),
    ];
    if (count > 1 && !out && !json) throw new UsageError('Several data sets need --out DIR or --json.');
    const project = await projectOfArguments(args.positionals[0], args, host);
    const values = await givenValues(args, project);
    const sets = simulateProject(project, host.engine(), { values, nodes: listFlag(args, 'nodes'), count });
    if (json)
      host.out.write(
        `[${sets.map(({ data, truth }) => `{"data": ${dataJson(data)}, "truth": ${dataJson(truth)}}`).join()}]\n`,
      );
    else if (!out) host.out.write(dataJson(sets[0].data));
    if (!out) return EXIT.done;
    const files = sets.flatMap((set, i) =>
      (['data', 'truth'] as const).map(
        (part) => [path.join(out, `${part}-${i + 1}.json`), dataJson(set[part])] as const,
      ),
    );
    writeTogether(new Map(files));
    host.err.write(
      printable(
        `Wrote ${count > 1 ? `data-1.json to data-${count}.json` : 'data-1.json'}, with the true values, in ${out}.\n`,
      ),
    );
    return EXIT.done;
  },
};
