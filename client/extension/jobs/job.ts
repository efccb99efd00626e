// Does a job on a worker thread of its own. Threads end with their process, so none can outlive the window.
import { Worker } from 'node:worker_threads';
import { UserError } from '../../../language/diagnostic';
import type { LiveProgress } from '../../webview/messages';
import type { FromWorker, InputOf, JobKind, JobOrder, OutputOf, ToWorker } from './messages';

export interface JobListener {
  readonly onProgress?: (progress: LiveProgress) => void;
  readonly onWarning?: (message: string) => void;
}

export class Job<Kind extends JobKind> {
  /** Settles when the worker and its own workers are gone. It is undefined if the job was ended by force. */
  readonly output: Promise<OutputOf<Kind> | undefined>;
  private readonly worker: Worker;
  private hasDraws = false;
  private cancelled = false;
  private killed = false;

  constructor(workerFile: string, order: JobOrder<Kind>, listener: JobListener = {}) {
    this.worker = new Worker(workerFile, { workerData: order });
    this.output = new Promise((resolve, reject) => {
      let settle: (() => void) | undefined;
      const end = (outcome: () => void): void => {
        settle ??= outcome;
        void this.worker.terminate();
      };
      this.worker.on('message', (message: FromWorker) => {
        switch (message.type) {
          case 'progress':
            this.hasDraws = message.hasDraws;
            return listener.onProgress?.(message.progress);
          case 'warning':
            return listener.onWarning?.(message.message);
          case 'done':
            return end(() => resolve(message.output as OutputOf<Kind>));
          case 'refused':
            return end(() => reject(new UserError(message.message, message.diagnostics)));
        }
      });
      this.worker.on('error', (error) => end(() => reject(explainCrash(error))));
      this.worker.on('exit', (code) => {
        if (settle) settle();
        else if (this.killed) resolve(undefined);
        else reject(new Error(`The worker ended early, with code ${code}.`));
      });
    });
  }

  /** Lets a run that has draws sum them up. With nothing to keep, or when asked twice, it ends the job at once. */
  cancel(): void {
    if (this.cancelled || !this.hasDraws) return this.kill();
    this.cancelled = true;
    this.worker.postMessage({ type: 'cancel' } satisfies ToWorker);
  }

  kill(): void {
    this.killed = true;
    void this.worker.terminate();
  }
}

function explainCrash(error: NodeJS.ErrnoException): Error {
  const outOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed/i.test(error.message);
  if (!outOfMemory) return error;
  return new UserError(
    'The run ran out of memory. Monitor fewer nodes, raise "thin", or use fewer clones. Earlier results are unharmed.',
  );
}

/** Starts jobs, and ends those that are left when the extension stops. */
export class JobStarter {
  private readonly unfinished = new Set<{ kill(): void }>();

  constructor(private readonly workerFile: string) {}

  start<Kind extends JobKind>(kind: Kind, input: InputOf<Kind>, listener?: JobListener): Job<Kind> {
    const job = new Job(this.workerFile, { kind, input }, listener);
    const forget = (): boolean => this.unfinished.delete(job);
    this.unfinished.add(job);
    job.output.then(forget, forget);
    return job;
  }

  dispose(): void {
    for (const job of this.unfinished) job.kill();
  }
}
