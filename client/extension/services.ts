// The parts of the extension that its commands work with.
import type { EditorApi } from './editor/editor-api';
import type { RunHistory } from './history/run-history';
import type { JobStarter } from './jobs/job';
import type { Results } from './results/results';
import type { Runner } from './running/runner';
import type { Sources } from './running/sources';

export interface Services {
  readonly editor: EditorApi;
  readonly jobs: JobStarter;
  readonly history: RunHistory;
  readonly results: Results;
  readonly runner: Runner;
  readonly sources: Sources;
}
