// The worker thread's side of the job queue.
import { parentPort, workerData } from 'node:worker_threads';
import { JOBS, type Job, type WorkerMessage } from './jobs';

export function serveJobs(): void {
  const stopFlag = workerData as Int32Array;
  const isCancelled = (): boolean => Atomics.load(stopFlag, 0) !== 0;
  const post = (message: WorkerMessage): void => parentPort?.postMessage(message);
  parentPort?.on('message', async ({ kind, input }: Job): Promise<void> => {
    try {
      post({ kind: 'done', output: await JOBS[kind](input as never, isCancelled) });
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      post(isCancelled() ? { kind: 'cancelled' } : { kind: 'failed', message });
    }
  });
  post({ kind: 'ready' });
}
