// Keeps the diagnostics and facts of each open model and run file up to date.
import type { Diagnostic } from '../../language/diagnostic';
import type { ProjectRequest } from '../../language/run/project';
import type { ModelFacts } from '../checking/facts';
import { failedOutcome } from '../checking/failed-outcome';
import type { CheckOutcome } from '../checking/run-check';
import type { JobRunner } from '../worker/jobs';
import type { DiagnosticStore } from './diagnostic-store';
import type { OpenFiles } from './open-files';

export interface CheckEvents {
  /** A check has taken long enough for the user to notice. */
  slow(subject: string): void;
  finished(subject: string, wasSlow: boolean): void;
}

interface Subject {
  request: ProjectRequest;
  files: readonly string[];
  facts?: ModelFacts;
  pending?: Promise<void>;
  isSlow?: boolean;
}

const NOTICEABLE_MS = 400;

/** A subject is an open model, or an open run file that no open model is checked against. */
export class Checks {
  private readonly subjects = new Map<string, Subject>();

  constructor(
    private readonly open: OpenFiles,
    private readonly jobs: JobRunner,
    private readonly store: DiagnosticStore,
    private readonly events: CheckEvents,
  ) {}

  /** Checks the subjects that are new or have other data than before, and forgets those that are left out. */
  follow(requests: ReadonlyMap<string, ProjectRequest>): void {
    for (const file of this.subjects.keys()) if (!requests.has(file)) this.forget(file);
    for (const [file, request] of requests) {
      const before = this.subjects.get(file);
      if (JSON.stringify(before?.request) === JSON.stringify(request)) continue;
      const subject = { request, files: [file, request.file, ...(request.data ?? [])], isSlow: before?.isSlow };
      this.subjects.set(file, subject);
      this.check(file, subject);
    }
  }

  /** A model is checked before the run files that use it. */
  fileChanged(file: string): void {
    const own = this.subjects.get(file);
    if (own) this.check(file, own);
    for (const [other, subject] of this.subjects) {
      // A check that is under way may have read a file that it has not yet told of.
      const mayUse = subject.files.includes(file) || (subject.pending && !own);
      if (subject !== own && mayUse) this.check(other, subject);
    }
  }

  factsOf(model: string): ModelFacts | undefined {
    return this.subjects.get(model)?.facts;
  }

  filesUsed(): string[] {
    return [...new Set([...this.subjects.values()].flatMap(({ files }) => files))].sort();
  }

  /** Resolves once the diagnostics of a file are those of the present texts. */
  async settled(file: string): Promise<void> {
    const pending = (): Promise<void> | undefined =>
      [...this.subjects.values()].find((subject) => subject.pending && subject.files.includes(file))?.pending;
    for (let check = pending(); check; check = pending()) await check;
  }

  private forget(file: string): void {
    const wasSlow = this.subjects.get(file)?.isSlow ?? false;
    this.subjects.delete(file);
    this.jobs.cancel(file);
    this.store.set(file, []);
    this.events.finished(file, wasSlow);
  }

  private check(file: string, subject: Subject): void {
    const model = this.open.models().includes(file) ? file : undefined;
    const timer = setTimeout(() => {
      subject.isSlow = true;
      this.events.slow(file);
    }, NOTICEABLE_MS);
    const pending = this.jobs
      .run(file, 'check', { request: subject.request, model, texts: this.open.texts() })
      .catch((error: Error) => ({ ...failedOutcome(file, error), files: subject.files }))
      .then((outcome) => {
        clearTimeout(timer);
        if (subject.pending !== pending) return;
        subject.pending = undefined;
        if (outcome && this.subjects.get(file) === subject) this.accept(file, subject, outcome);
      });
    subject.pending = pending;
  }

  private accept(file: string, subject: Subject, { diagnostics, files, facts }: CheckOutcome): void {
    const hasError = diagnostics.some(({ severity }) => severity === 'error');
    subject.facts = hasError && facts && subject.facts ? withEarlierRoles(facts, subject.facts) : facts;
    subject.files = [file, ...files];
    // An open model shows what is wrong with the data that it is checked against, and with no other.
    const isShown = (each: Diagnostic): boolean => each.file === file || !this.open.models().includes(each.file);
    this.store.set(file, diagnostics.filter(isShown), [file]);
    this.events.finished(file, subject.isSlow ?? false);
    subject.isSlow = false;
  }
}

/** A half-typed statement drops out of the graph with all that depends on it. Their colours should not flicker. */
function withEarlierRoles(facts: ModelFacts, earlier: ModelFacts): ModelFacts {
  const variables = new Map(facts.variables);
  const sizeOf = (roles: readonly (readonly [unknown, number])[] = []): number =>
    roles.reduce((sum, [, count]) => sum + count, 0);
  for (const [name, { roles, dims }] of earlier.variables) {
    const present = variables.get(name);
    if (sizeOf(roles) > sizeOf(present?.roles)) variables.set(name, { ...present, roles, dims });
  }
  return { ...facts, variables };
}
