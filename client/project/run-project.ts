// Runs a project: the one way from loaded files to a result, for the command line, the API and the editor.
import { baseName } from '../../language/data/wording';
import type { Diagnostic } from '../../language/diagnostic';
import type { Project } from '../../language/run/project';
import type { Analysis, AnalysisControl, Checkpoint } from '../../sampler/analysis/analysis';
import { runAnalysis } from '../../sampler/analysis/run-analysis';
import type { Engine } from '../../sampler/engine/engine';
import type { Warning } from '../../sampler/result/result';
import { bindProject } from './bind-project';
import { VERSION } from './version';

export interface RunControl extends AnalysisControl {
  readonly resume?: Checkpoint;
  /** Called with the checks' warnings and notes before sampling starts. */
  readonly onDiagnostics?: (diagnostics: readonly Diagnostic[]) => void;
}

/** A result holds no folder, so that it is the same wherever it was run. */
function warningOf({ file, range, code, message }: Diagnostic): Warning {
  return { code, message: `${baseName(file)}, line ${range.start.line + 1}: ${message}` };
}

/** Throws a UserError for a fault in the model, the data or the run. Doubts about the files join the result's warnings. */
export async function runProject(project: Project, engine: Engine, control: RunControl = {}): Promise<Analysis> {
  const { graph, build, diagnostics } = bindProject(project);
  control.onDiagnostics?.(diagnostics);
  const { settings, data, inits, timeAxis } = project;
  const record = { modelName: baseName(project.model.file), version: VERSION };
  const request = { settings, data, inits, timeAxis, graph, build, resume: control.resume, ...record };
  const analysis = await runAnalysis(engine, request, control);
  const doubts = diagnostics.filter(({ severity }) => severity === 'warning').map(warningOf);
  return { ...analysis, result: { ...analysis.result, warnings: [...analysis.result.warnings, ...doubts] } };
}
