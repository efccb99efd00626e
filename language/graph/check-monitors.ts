// Reports the names in a run's settings that stand for no node.
import { UserError, type Diagnostic } from '../diagnostic';
import type { Project, SettingPath } from '../run/project';
import type { Graph } from './graph';
import { parseMonitor, resolveMonitor } from './monitors';
import { nearestName } from './nearest-name';

const START = { line: 0, character: 0 };

/** Unless `isSized`, the variables will have other sizes in the run, so only their names are checked. */
export function checkMonitors(
  project: Pick<Project, 'model' | 'placeOfSetting'>,
  graph: Graph,
  path: SettingPath,
  texts: readonly string[] | undefined,
  isSized: boolean,
): Diagnostic[] {
  return (texts ?? []).flatMap((text, position): Diagnostic | [] => {
    const name = parseMonitor(text)?.variable;
    const isKnown = name !== undefined && graph.variables.has(name);
    try {
      if (isSized || !isKnown) resolveMonitor(graph, text);
      return [];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const place = project.placeOfSetting([...path, position]);
      const near = name && !isKnown ? nearestName(name, graph.variables.keys()) : undefined;
      const edits = place && name && near && [{ ...place, newText: JSON.stringify(text.replace(name, near)) }];
      return {
        ...(place ?? { file: project.model.file, range: { start: START, end: START } }),
        severity: 'error',
        code: 'unknown-monitor',
        message: `In ${path.join('.')}: ${error.message}`,
        ...(edits && { fixes: [{ title: `Change to ${near}`, edits }] }),
      };
    }
  });
}
