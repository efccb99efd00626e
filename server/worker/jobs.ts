// The work that reads data or builds a graph, and so must not hold up the server's own thread.
import { runCheck } from '../checking/run-check';
import { findMentions } from '../rename/find-mentions';
import { planRename } from '../rename/plan-rename';

export const JOBS = { check: runCheck, mentions: findMentions, rename: planRename };

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type JobOutput<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;

export interface Job {
  readonly id: number;
  readonly kind: JobKind;
  readonly input: unknown;
}

export type WorkerMessage =
  | { readonly kind: 'ready' }
  | { readonly kind: 'done'; readonly output: unknown }
  | { readonly kind: 'cancelled' }
  | { readonly kind: 'failed'; readonly message: string };

export interface JobRunner {
  /** Undefined if a later job with the same key, or `cancel`, has overtaken this one. Rejects if the job fails. */
  run<Kind extends JobKind>(key: string, kind: Kind, input: JobInput<Kind>): Promise<JobOutput<Kind> | undefined>;
  cancel(key: string): void;
}
