// Everything that can be said about a model before a run: the same for the editor, `bugslab check` and a run.
import { runChecks, type CheckInput } from './checks/run-checks';
import { hasCloneLoop } from './data/clone-data';
import { valuesOf } from './data/inline-values';
import type { Diagnostic } from './diagnostic';
import { buildGraph, type BuildOptions } from './graph/build-graph';
import { checkMonitors } from './graph/check-monitors';
import type { Graph } from './graph/graph';
import type { Project } from './run/project';
import { parseModel, type ParsedModel } from './syntax/parse-model';
import { withoutSilenced } from './syntax/silenced-warnings';

export type CheckOptions = Pick<BuildOptions, 'draw' | 'isCancelled'>;

export type CheckRequest = Pick<CheckInput, 'model' | 'data' | 'inits' | 'incidental' | 'hasCloneLoop'> & CheckOptions;

export interface CheckedModel {
  readonly model: ParsedModel;
  /** Holds what could be built, even where there are errors. */
  readonly graph: Graph;
  readonly complete: boolean;
  /** The model's first, each file's in the order of its lines. */
  readonly diagnostics: readonly Diagnostic[];
}

export function checkModel({ draw, isCancelled, ...request }: CheckRequest): CheckedModel {
  const { model } = request;
  const { diagnostics, ...built } = buildGraph(model, request.data, { draw, isCancelled });
  const found = [
    ...model.diagnostics,
    ...diagnostics,
    ...withoutMended(runChecks({ ...request, ...built }), diagnostics),
  ];
  return { model, graph: built.graph, complete: built.complete, diagnostics: arranged(model, found) };
}

export function checkProject(project: Project, options: CheckOptions = {}): CheckedModel {
  const model = parseModel(project.model.text, project.model.file);
  const isSound = !project.diagnostics.some(isError);
  // Data that could not all be read would give errors of their own in the model.
  const data = project.hasData && isSound ? project.data : undefined;
  const { inits, incidental, settings } = project;
  const cloneLoop = hasCloneLoop(settings.cloning);
  const checked = checkModel({ model, data, inits, incidental, hasCloneLoop: cloneLoop, ...options });
  const isUnread = !isSound && model.text === '';
  const found = [...project.diagnostics, ...(isUnread ? [] : checked.diagnostics)];
  if (checked.complete && data) found.push(...checkSettings(project, checked, options));
  return { ...checked, diagnostics: arranged(model, found) };
}

function checkSettings(project: Project, { model, graph }: CheckedModel, options: CheckOptions): Diagnostic[] {
  const { monitor, cloning, predict } = project.settings;
  const isSized = !hasCloneLoop(cloning);
  const found = [
    ...checkMonitors(project, graph, ['monitor'], monitor, isSized),
    ...checkMonitors(project, graph, ['cloning', 'parameters'], cloning?.parameters, isSized),
  ];
  const { horizon: steps, nodes, future, along } = predict ?? {};
  const longer = steps
    ? buildGraph(model, project.data, { ...options, horizon: { steps, nodes, along, future: valuesOf(future) } })
    : { graph, diagnostics: [] };
  const errors = longer.diagnostics.filter(isError);
  return [
    ...found,
    ...(errors.length > 0 ? errors : checkMonitors(project, longer.graph, ['predict', 'nodes'], nodes, true)),
  ];
}

/** A warning is dropped where the fix of an error rewrites the same text. */
function withoutMended(findings: readonly Diagnostic[], errors: readonly Diagnostic[]): Diagnostic[] {
  const mended = new Set(
    errors.flatMap(({ fixes }) => fixes?.map(({ edits }) => JSON.stringify(edits[0].range)) ?? []),
  );
  return findings.filter((finding) => isError(finding) || !mended.has(JSON.stringify(finding.range)));
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

function arranged(model: ParsedModel, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const files = [...new Set([model.file, ...diagnostics.map(({ file }) => file)])];
  return withoutSilenced(model, diagnostics).sort(
    (a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) ||
      a.range.start.line - b.range.start.line ||
      a.range.start.character - b.range.start.character,
  );
}
