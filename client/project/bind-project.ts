// Checks a project for a run, and gives the means to bind its model to other data.
import { checkProject } from '../../language/check-model';
import { UserError, type Diagnostic } from '../../language/diagnostic';
import { graphOrThrow } from '../../language/graph/build-graph';
import type { Graph } from '../../language/graph/graph';
import type { Project } from '../../language/run/project';
import type { GraphBuilder } from '../../sampler/analysis/analysis';
import { dataBlockDraw } from '../../sampler/analysis/data-block-draw';

export interface BoundProject {
  readonly graph: Graph;
  readonly build: GraphBuilder;
  /** Warnings and notes only. */
  readonly diagnostics: readonly Diagnostic[];
}

export function throwIfErrors(diagnostics: readonly Diagnostic[]): void {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new UserError(error.message, diagnostics);
}

/** Throws a UserError with all the diagnostics if any is an error. */
export function bindProject(project: Project): BoundProject {
  throwIfErrors(project.diagnostics);
  const { seed } = project.settings;
  // For a run, a name that neither the model nor the data define is an error even if no data were given.
  const { model, graph, diagnostics } = checkProject({ ...project, hasData: true }, { draw: dataBlockDraw(seed) });
  throwIfErrors(diagnostics);
  return {
    graph,
    diagnostics,
    build: (data, horizon) => graphOrThrow(model, data, { horizon, draw: dataBlockDraw(seed) }),
  };
}
