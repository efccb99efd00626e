// Runs jobs one at a time on a worker thread, so that no model or data file can block or end the server.
import type { Worker } from 'node:worker_threads';
import type { Job, JobInput, JobKind, JobOutput, JobRunner, WorkerMessage } from './jobs';

interface Entry {
  readonly key: string;
  readonly job: Omit<Job, 'id'>;
  readonly resolve: (output: unknown) => void;
  readonly reject: (error: Error) => void;
  overtaken?: boolean;
  /** It has been interrupted, and waits for the quick jobs. */
  slow?: boolean;
}

interface Running {
  readonly entry: Entry;
  /** An overdue job gives way to others. One that has been asked to stop, and does not, loses its worker. */
  state: 'fresh' | 'overdue' | 'stopping';
  timer: NodeJS.Timeout;
}

/** About as long as a new worker takes to start and to get up to speed. */
const PATIENCE_MS = 700;

export class JobQueue implements JobRunner {
  private worker?: Worker;
  private isReady = false;
  private waiting: Entry[] = [];
  private running?: Running;
  private posted = 0;
  /** The id of the job that may go on, which the worker polls. */
  private readonly wanted = new Int32Array(new SharedArrayBuffer(4));

  constructor(
    private readonly spawn: (wanted: Int32Array) => Worker,
    private readonly patience: number = PATIENCE_MS,
  ) {
    this.worker = this.start();
  }

  run<Kind extends JobKind>(key: string, kind: Kind, input: JobInput<Kind>): Promise<JobOutput<Kind> | undefined> {
    this.drop(key);
    return new Promise<unknown>((resolve, reject) => {
      this.waiting.push({ key, job: { kind, input }, resolve, reject });
      this.advance();
    }) as Promise<JobOutput<Kind> | undefined>;
  }

  cancel(key: string): void {
    this.drop(key);
    this.advance();
  }

  async dispose(): Promise<void> {
    for (const entry of [...this.waiting.splice(0), this.finish()]) entry?.resolve(undefined);
    await this.stopWorker();
  }

  private drop(key: string): void {
    for (const entry of [...this.waiting, this.running?.entry]) {
      if (entry?.key !== key) continue;
      entry.overtaken = true;
      entry.resolve(undefined);
    }
    this.waiting = this.waiting.filter(({ overtaken }) => !overtaken);
  }

  private advance(): void {
    const quick = this.waiting.find(({ slow }) => !slow);
    const { running } = this;
    if (running) {
      if (running.entry.overtaken || (running.state === 'overdue' && quick)) this.askToStop(running);
      return;
    }
    const entry = quick ?? this.waiting.at(0);
    if (!entry) return;
    this.worker ??= this.start();
    if (!this.isReady) return;
    this.waiting.splice(this.waiting.indexOf(entry), 1);
    this.running = { entry, state: 'fresh', timer: setTimeout(() => this.markOverdue(), this.patience) };
    const id = Atomics.store(this.wanted, 0, ++this.posted);
    this.worker.postMessage({ id, ...entry.job } satisfies Job);
  }

  private markOverdue(): void {
    if (this.running) this.running.state = 'overdue';
    this.advance();
  }

  private askToStop(running: Running): void {
    if (running.state === 'stopping') return;
    running.state = 'stopping';
    Atomics.store(this.wanted, 0, 0);
    clearTimeout(running.timer);
    running.timer = setTimeout(() => {
      void this.stopWorker();
      this.worker = this.start();
      this.receive({ kind: 'cancelled' });
    }, this.patience);
  }

  private receive(message: WorkerMessage): void {
    const entry = this.finish();
    if (message.kind === 'ready') this.isReady = true;
    else if (message.kind === 'done') entry?.resolve(message.output);
    else if (message.kind === 'failed') entry?.reject(new Error(message.message));
    else if (entry && !entry.overtaken) this.waiting.push({ ...entry, slow: true });
    this.advance();
  }

  private finish(): Entry | undefined {
    const { running } = this;
    this.running = undefined;
    clearTimeout(running?.timer);
    return running?.entry;
  }

  private start(): Worker {
    this.isReady = false;
    let failure = new Error('the worker thread stopped');
    return this.spawn(this.wanted)
      .on('message', (message: WorkerMessage) => this.receive(message))
      .on('error', (error: Error) => (failure = error))
      .on('exit', () => {
        // A worker that cannot even start fails one job each time, and so is not restarted for ever.
        (this.isReady ? this.finish() : this.waiting.shift())?.reject(failure);
        this.worker = undefined;
        this.advance();
      });
  }

  private async stopWorker(): Promise<void> {
    await this.worker?.removeAllListeners('message').removeAllListeners('exit').terminate();
  }
}
