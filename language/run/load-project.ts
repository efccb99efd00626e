// Loads a model or a run file, with its data and initial values. A fault in a file becomes a diagnostic.
import { cloneData, hasCloneLoop } from '../data/clone-data';
import type { JsonDocument } from '../data/json-document';
import { placeIn } from '../data/source-text';
import type { Values } from '../data/values';
import { extensionOf } from '../data/wording';
import type { Diagnostic, Place } from '../diagnostic';
import { LIMITS } from '../limits';
import { checkSettings } from './check-settings';
import { ValueLoader, type LoadedData } from './load-values';
import { modelNames } from './model-inputs';
import type { FileHost, Project, ProjectRequest, SettingPath, SettingsOverrides, SourceFile } from './project';
import { ProjectFiles } from './project-files';
import { readRunFile, type RunFile } from './run-file';
import { withOverrides } from './run-settings';

interface OpenRunFile {
  readonly run: RunFile;
  readonly document: JsonDocument;
}

function isOverridden([key, inner]: SettingPath, overrides: SettingsOverrides = {}): boolean {
  if (key !== 'cloning' && key !== 'predict') return Object.hasOwn(overrides, key);
  return inner !== undefined && Object.hasOwn(overrides[key] ?? {}, inner);
}

async function readModel(files: ProjectFiles, request: ProjectRequest, open?: OpenRunFile): Promise<SourceFile> {
  let file = request.file;
  const text = await files.attempt(() => {
    const namedAt = open?.document.placeOf(['model']) ?? placeIn(file);
    if (open) file = files.resolve(open.run.model, namedAt);
    return files.readText(file, namedAt, LIMITS.modelBytes);
  });
  return { file, text: text?.text ?? '' };
}

async function readData(loader: ValueLoader, request: ProjectRequest, open?: OpenRunFile): Promise<LoadedData> {
  if (open && !request.data)
    return loader.merge((await loader.readSources(open.run.data, open.document, ['data'])).flat());
  const datasets = [];
  for (const file of request.data ?? []) datasets.push(...(await loader.readFile(file)));
  const constants = open ? [loader.constantsMissingFrom(datasets, open.run.data, open.document)] : [];
  return loader.merge([...constants, ...datasets]);
}

async function readInits(loader: ValueLoader, request: ProjectRequest, open?: OpenRunFile): Promise<Values[]> {
  if (open && !request.inits) return loader.readInits(open.run.inits, open.document);
  const chains = [];
  for (const file of request.inits ?? []) chains.push(...loader.chainsOf([await loader.readFile(file)]));
  return chains;
}

/** Initial values that all chains share would otherwise be reported once for each. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [JSON.stringify(each), each])).values()];
}

function isSound(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.every(({ severity }) => severity !== 'error');
}

export async function loadProject(request: ProjectRequest, host: FileHost): Promise<Project> {
  const files = new ProjectFiles(host);
  const isRunFile = extensionOf(request.file) === 'json';
  const runText = isRunFile ? await files.attempt(() => files.readText(request.file)) : undefined;
  const open = runText && (await files.attempt(() => readRunFile(runText)));
  const model = isRunFile && !open ? { file: request.file, text: '' } : await readModel(files, request, open);
  const names = modelNames(model.text);
  const { $schema, model: _model, data, inits, ...given } = open?.run ?? {};
  const project = {
    model,
    runFile: runText && { file: runText.file, text: runText.text },
    hasData: [request.data ?? data ?? []].flat().length > 0,
    ...(await readData(new ValueLoader(files, names, false), request, open)),
    inits: await readInits(new ValueLoader(files, names, true), request, open),
    settings: withOverrides(given, request.overrides),
    files: [...files.tried],
    placeOfSetting: (path: SettingPath): Place | undefined =>
      isOverridden(path, request.overrides) ? undefined : open?.document.placeOf(path),
  };
  const diagnostics = distinct([...files.diagnostics, ...(isSound(files.diagnostics) ? checkSettings(project) : [])]);
  // A model with its own clone loop expects the dimension of the clones even when there is one.
  const { cloning = {} } = project.settings;
  const isShapedForClones = isSound(diagnostics) && hasCloneLoop(cloning);
  return { ...project, diagnostics, data: isShapedForClones ? cloneData(project.data, 1, cloning) : project.data };
}
