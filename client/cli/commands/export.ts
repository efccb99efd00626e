// bugslab export
import path from 'node:path';
import { UserError } from '../../../language/diagnostic';
import { describeWritten, RUN_FILE, writeResultFolder } from '../../export/result-folder';
import { readSavedRun } from '../../project/saved-run';
import { EXIT, UsageError, type Command } from '../command';
import { findRun } from '../find-run';
import { textFlag } from '../flags';
import { printable } from '../terminal';

export const exportRun: Command = {
  usage: 'export DIR | FILE.bugsrun',
  summary: "Write a saved run's result and report, and its draws as CSV and as CODA files.",
  positionals: [1, 1],
  flags: { out: { value: 'DIR', help: 'Where to write. Default: the folder that was given.' } },
  async run(args, { distFolder, err }) {
    const file = findRun(args.positionals[0], RUN_FILE);
    const out = textFlag(args, 'out') ?? (path.basename(file) === RUN_FILE ? path.dirname(file) : undefined);
    if (!out) throw new UsageError('Say where to write with --out DIR.');
    const { result, ...saved } = await readSavedRun(file);
    if (!result)
      throw new UserError(`${file} is the checkpoint of an unfinished run. Finish it with "bugslab resume".`);
    const names = writeResultFolder(out, { ...saved, result }, { distFolder, withAllDraws: true });
    err.write(printable(`${describeWritten(out, names)}\n`));
    return EXIT.done;
  },
};
