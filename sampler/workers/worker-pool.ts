// Runs chains on worker threads, as many as there are cores.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { UserError } from '../../language/diagnostic';
import type { Done, Task, TaskName } from '../chains/tasks';
import type { TargetCode } from '../kernels/target-code';
import type { Executor } from './executor';
import type { FromWorker, ToWorker } from './messages';

/** So many start with the pool, and boot while the model is read. */
const USUAL_CHAINS = 4;

class Thread {
  private readonly worker: Worker;
  private readonly loaded = new Map<TargetCode, number>();
  private waiting: { resolve: (done: Done) => void; reject: (error: Error) => void }[] = [];
  private nextId = 0;
  isAlive = true;

  constructor(file: string) {
    this.worker = new Worker(file);
    this.worker.on('message', (done: FromWorker) => {
      this.waiting.shift()?.resolve(done);
      if (this.waiting.length === 0) this.worker.unref();
    });
    this.worker.on('error', (error: Error) => this.fail(error.message));
    this.worker.on('exit', (status) => this.fail(`it exited with status ${status}`));
    this.worker.unref();
  }

  run(code: TargetCode, task: Task): Promise<Done> {
    let id = this.loaded.get(code);
    if (id === undefined) {
      this.loaded.set(code, (id = this.nextId++));
      this.post({ type: 'load', id, code });
    }
    this.post({ type: 'task', id, task });
    this.worker.ref();
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  unload(code: TargetCode): void {
    const id = this.loaded.get(code);
    if (id !== undefined) this.post({ type: 'unload', id });
    this.loaded.delete(code);
  }

  async stop(): Promise<void> {
    this.fail('it was told to');
    await this.worker.terminate();
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private fail(cause: string): void {
    this.isAlive = false;
    for (const { reject } of this.waiting)
      reject(new UserError(`A sampling thread stopped: ${cause}. Earlier results are untouched.`));
    this.waiting = [];
  }
}

export function workerPool(file: string): Executor {
  const cores = availableParallelism();
  let threads = Array.from({ length: Math.min(cores, USUAL_CHAINS) }, () => new Thread(file));
  return {
    run<Name extends TaskName>(code: TargetCode, chain: number, task: Task<Name>): Promise<Done<Name>> {
      const index = chain % cores;
      if (!threads[index]?.isAlive) threads[index] = new Thread(file);
      return threads[index].run(code, task) as Promise<Done<Name>>;
    },
    unload: (code) => threads.forEach((thread) => thread.unload(code)),
    async stop(): Promise<void> {
      const stopping = threads.flatMap((thread) => thread.stop());
      threads = [];
      await Promise.all(stopping);
    },
  };
}
