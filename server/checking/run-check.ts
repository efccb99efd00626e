// Checks one model with its data, as `bugslab check` does.
import { checkProject } from '../../language/check-model';
import type { Diagnostic } from '../../language/diagnostic';
import type { ProjectRequest } from '../../language/run/project';
import { collectFacts } from './collect-facts';
import type { ModelFacts } from './facts';
import { cachedProject, type Texts } from './project-cache';

/** Files are paths, or URIs where there is no path. */
export interface CheckJob {
  readonly request: ProjectRequest;
  /** The open model that the check is for, if there is one. */
  readonly model?: string;
  readonly texts: Texts;
}

export interface CheckOutcome {
  readonly diagnostics: readonly Diagnostic[];
  /** Every file that was read or tried. */
  readonly files: readonly string[];
  readonly facts?: ModelFacts;
}

export async function runCheck(job: CheckJob, isCancelled?: () => boolean): Promise<CheckOutcome> {
  const { request, model, texts } = job;
  const project = await cachedProject(request, texts);
  if (model !== undefined && project.model.file !== model) {
    // While its run file is broken, a model is checked without data.
    const alone = await runCheck({ request: { file: model }, texts }, isCancelled);
    const diagnostics = [...project.diagnostics, ...alone.diagnostics];
    return { ...alone, diagnostics, files: [...project.files, ...alone.files] };
  }
  const { diagnostics, graph } = checkProject(project, { isCancelled });
  return { diagnostics, files: project.files, facts: collectFacts(project, graph) };
}
