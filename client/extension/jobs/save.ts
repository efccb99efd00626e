// Saves a run and its checkpoints. A disk that fails costs the user a warning, never the run.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../language/diagnostic';
import type { Project } from '../../../language/run/project';
import type { Analysis } from '../../../sampler/analysis/analysis';
import { writeSavedRun } from '../../project/saved-run';
import { writeAtomically } from '../../project/write-files';
import type { RunName } from './messages';

/** The function that it gives tells whether it could save. */
export function createSaver(
  { file, title, startedAt }: RunName,
  inputs: Project,
  warn: (message: string) => void,
): (progress: Partial<Analysis>) => boolean {
  let hasWarnedOfCheckpoint = false;
  return (progress) => {
    try {
      // Draws are large, and a seed repeats them, so the store keeps itself out of git.
      const store = path.dirname(file);
      if (!existsSync(store)) writeAtomically(path.join(store, '.gitignore'), '*\n');
      writeSavedRun(file, { title, startedAt, inputs, ...progress });
      return true;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (progress.result) warn(`This run is shown but not saved, so export what you need. ${error.message}`);
      else if (!hasWarnedOfCheckpoint) warn(`The run goes on, but its checkpoint was not saved. ${error.message}`);
      hasWarnedOfCheckpoint = true;
      return false;
    }
  };
}
