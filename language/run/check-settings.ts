// What can be wrong between the settings of a run and its data, whatever the model says.
import { cloneFaults, hasCloneLoop, ruleOf } from '../data/clone-data';
import { arrayOf } from '../data/inline-values';
import { entryOf } from '../data/dataset';
import { diagnosticAt, placeIn, refuse, type FileCode } from '../data/source-text';
import type { Diagnostic, Place, Severity } from '../diagnostic';
import type { Project, SettingPath } from './project';

type Loaded = Omit<Project, 'diagnostics'>;

function placeOf(project: Loaded, path: SettingPath): Place {
  return project.placeOfSetting(path) ?? placeIn(project.runFile?.file ?? project.model.file);
}

function raggedInlineValues(project: Loaded): Diagnostic[] {
  const { predict, scenarios = {} } = project.settings;
  const groups = [
    { path: ['predict', 'future'], values: predict?.future ?? {} },
    ...Object.entries(scenarios).map(([name, values]) => ({ path: ['scenarios', name], values })),
  ];
  return groups.flatMap(({ path, values }) =>
    Object.entries(values).flatMap(([name, value]) => {
      const entry = entryOf(() => ({
        array: arrayOf(name, value, (at, message) =>
          refuse(placeOf(project, [...path, name, ...at]), 'run-file', message),
        ),
      }));
      return 'fault' in entry ? [entry.fault] : [];
    }),
  );
}

export function checkSettings(project: Loaded): Diagnostic[] {
  const { iter, thin, chains, cloning } = project.settings;
  const found = raggedInlineValues(project);
  const report = (path: SettingPath, code: FileCode, message: string, severity?: Severity): void =>
    void found.push(diagnosticAt(placeOf(project, path), code, message, severity));
  if (thin > iter) report(['thin'], 'run-file', `"thin" is ${thin} but "iter" is ${iter}, so no draw would be kept.`);
  if (project.inits.length > chains) {
    const message = `There are initial values for ${project.inits.length} chains, but only the first ${chains} will run.`;
    report(['inits'], 'data-assumption', message, 'info');
  }
  if (!cloning || !hasCloneLoop(cloning)) return found;
  for (const { path, message } of cloneFaults(project.data, cloning)) report(path, 'clone-rule', message);
  for (const [name, { values }] of project.data) {
    if (values.length !== 1 || ruleOf(name, cloning) || project.incidental.has(name)) continue;
    const message = `${name} is one number, and cloning will repeat it into a vector. If it is a constant, list it in "unchanged" or "multiply".`;
    report(['cloning'], 'clone-rule', message, 'warning');
  }
  return found;
}
