// Checks a project for a run, and gives the means to bind its model to other data.
import { checkProject } from '../../language/check-model';
import { sizeOf } from '../../language/data/array-layout';
import { UserError, type Diagnostic } from '../../language/diagnostic';
import { graphOrThrow } from '../../language/graph/build-graph';
import type { BuildOptions } from '../../language/graph/build-options';
import type { Graph } from '../../language/graph/graph';
import type { Project } from '../../language/run/project';
import type { GraphBuilder } from '../../sampler/analysis/analysis';
import { draw } from '../../sampler/random/draw';
import { Random } from '../../sampler/random/random';

export interface BoundProject {
  readonly graph: Graph;
  readonly build: GraphBuilder;
  /** Warnings and notes only. */
  readonly diagnostics: readonly Diagnostic[];
}

/** For the `~` relations of a data block. Every build gets a new one, so that all see the same simulated data. */
function seededDraw(seed: number): BuildOptions['draw'] {
  const random = new Random(`data block ${seed}`);
  return (distribution, args, bounds) => {
    const out = new Float64Array(Math.max(1, ...args.map(({ dims }) => sizeOf(dims))));
    draw(distribution, args, random, out, bounds?.lower, bounds?.upper);
    return out;
  };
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
  const { model, graph, diagnostics } = checkProject({ ...project, hasData: true }, { draw: seededDraw(seed) });
  throwIfErrors(diagnostics);
  return {
    graph,
    diagnostics,
    build: (data, horizon) => graphOrThrow(model, data, { horizon, draw: seededDraw(seed) }),
  };
}
