// bugslab resume
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../language/diagnostic';
import { CHECKPOINT_FILE, RUN_FILE } from '../../export/result-folder';
import { projectOf, readSavedRun } from '../../project/saved-run';
import { EXIT, UsageError, type Command } from '../command';
import { findRun } from '../find-run';
import { overridesOf } from '../flags';
import { sample } from '../sample';
import { OUTPUT_FLAGS, sampleOptionsOf } from './run';

export const resume: Command = {
  usage: 'resume DIR | FILE.bugsrun',
  summary: 'Finish a run that was stopped, or run a finished one further, with the model and data that it had.',
  positionals: [1, 1],
  flags: {
    iter: { value: 'N', help: 'For a finished run: how many more iterations. Default: as many again.' },
    ...OUTPUT_FLAGS,
  },
  async run(args, host) {
    const [options, overrides] = [sampleOptionsOf(args), overridesOf(args)];
    const file = findRun(args.positionals[0], CHECKPOINT_FILE, RUN_FILE);
    const { inputs, checkpoint, result } = await readSavedRun(file);
    if (!checkpoint) throw new UserError(`${file} cannot go on: the state of its chains was not saved.`);
    if (args.flags.has('iter') && (!result || result.partial)) {
      throw new UsageError('This run is not finished. Resume it without --iter first.');
    }
    const name = path.basename(file);
    const isInResultFolder = name === CHECKPOINT_FILE || name === RUN_FILE;
    const out = options.out ?? (isInResultFolder ? path.dirname(file) : undefined);
    const code = await sample(projectOf(inputs, overrides), { ...options, out, resume: checkpoint }, host);
    if (code === EXIT.done && out && name === CHECKPOINT_FILE) fs.rmSync(file, { force: true });
    return code;
  },
};
