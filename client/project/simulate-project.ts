// Draws data sets from a project's model.
import type { Values } from '../../language/data/values';
import type { Project } from '../../language/run/project';
import { simulateData, type SimulatedData } from '../../sampler/analysis/simulate-data';
import type { Engine } from '../../sampler/engine/engine';
import { bindProject } from './bind-project';

export interface SimulationOptions {
  /** Values of parameters. Those left out are drawn from their priors. */
  readonly values?: Values;
  /** The variables to simulate. Default: the observed ones. */
  readonly nodes?: readonly string[];
  readonly count?: number;
  /** Default: the project's. */
  readonly seed?: number;
}

/** Throws a UserError for a fault in the model, the data or the values. */
export function simulateProject(project: Project, engine: Engine, options: SimulationOptions = {}): SimulatedData[] {
  const { values, nodes, count = 1, seed = project.settings.seed } = options;
  return simulateData(engine, { build: bindProject(project).build, data: project.data, values, nodes, count, seed });
}
