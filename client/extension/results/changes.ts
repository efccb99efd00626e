// Finds what has changed since a run, so that old numbers never pass for those of the files in view.
import { digestOf } from '../../project/saved-run';
import type { Change } from '../../webview/messages';
import type { CurrentFiles } from '../history/current-files';
import type { RunRequests } from '../history/run-requests';
import type { JobStarter } from '../jobs/job';
import type { OpenRun } from '../jobs/messages';
import { unsavedTexts } from '../unsaved-texts';

export class Changes {
  constructor(
    readonly files: CurrentFiles,
    private readonly requests: RunRequests,
    private readonly jobs: JobStarter,
  ) {}

  /** The first that applies. The data are read by a worker, and only if the model is the same. */
  async since(run: OpenRun): Promise<Change | undefined> {
    const text = await this.files.textOf(run.model.file);
    if (text === undefined || digestOf(text) !== digestOf(run.model.text)) return 'model';
    const { source: file, data, overrides } = this.requests.of(run);
    this.files.watch([file]);
    const project = { request: { file, data, overrides }, unsaved: unsavedTexts() };
    const now = await this.jobs.start('outline', project).output.catch(() => undefined);
    if (!now) return 'settings';
    this.files.watch(now.files);
    return (['data', 'settings'] as const).find((part) => now.digests[part] !== run.digests[part]);
  }
}
