// The worker thread's side of the job queue.
import { parentPort, workerData } from 'node:worker_threads';
import { JOBS, type Job, type WorkerMessage } from './jobs';

/**
 * Code runs several times slower until V8 has optimised it. A new worker therefore repeats its first checks while the
 * user is still reading, so that the first keystrokes are answered as quickly as later ones.
 */
const REHEARSALS = 6;
const LONGEST_REHEARSAL_MS = 1000;

export function serveJobs(): void {
  const post = (message: WorkerMessage): void => parentPort?.postMessage(message);
  let rehearsals = 0;
  parentPort?.on('message', async (job: Job): Promise<void> => {
    const start = performance.now();
    post(await answer(job));
    if (job.kind !== 'check' || performance.now() - start > LONGEST_REHEARSAL_MS) return;
    for (; rehearsals < REHEARSALS && isWanted(job); rehearsals++) await answer(job);
  });
  post({ kind: 'ready' });
}

function isWanted({ id }: Job): boolean {
  return Atomics.load(workerData as Int32Array, 0) === id;
}

async function answer(job: Job): Promise<WorkerMessage> {
  try {
    return { kind: 'done', output: await JOBS[job.kind](job.input as never, () => !isWanted(job)) };
  } catch (error) {
    return isWanted(job) ? { kind: 'failed', message: (error as Error).message } : { kind: 'cancelled' };
  }
}
