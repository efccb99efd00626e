// Keeps the checkpoint of a long run: beside its results with `--out`, and otherwise in a temporary folder.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UserError } from '../../language/diagnostic';
import { CHECKPOINT_FILE } from '../export/result-folder';
import { writeSavedRun, type SavedRun } from '../project/saved-run';

export class Checkpoints {
  private temporaryFolder?: string;
  private saved?: string;
  private hasFailed = false;

  /** `file` is where to keep it, if there is a place of the user's. */
  constructor(
    private file: string | undefined,
    private readonly tell: (message: string) => void,
  ) {}

  /** The command that goes on from the last checkpoint, if there is one. */
  get resumeCommand(): string | undefined {
    return this.saved && `bugslab resume ${/^[\w./\\:-]+$/.test(this.saved) ? this.saved : `"${this.saved}"`}`;
  }

  /** A disk that refuses costs a warning, never the run. */
  save(run: SavedRun): void {
    try {
      this.file ??= path.join(
        (this.temporaryFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'bugslab-'))),
        CHECKPOINT_FILE,
      );
      writeSavedRun(this.file, run);
      const isFirst = this.saved === undefined;
      this.saved = this.file;
      if (isFirst && !run.result)
        this.tell(`Saving checkpoints. If this run is stopped, go on with: ${this.resumeCommand}`);
    } catch (error) {
      if (!(error instanceof UserError) && !(error as NodeJS.ErrnoException).syscall) throw error;
      if (!this.hasFailed) this.tell(`No checkpoint was saved. ${(error as Error).message}`);
      this.hasFailed = true;
    }
  }

  /** Once the result is safe. */
  discard(): void {
    if (this.saved) fs.rmSync(this.temporaryFolder ?? this.saved, { recursive: true, force: true });
    this.saved = undefined;
  }
}
