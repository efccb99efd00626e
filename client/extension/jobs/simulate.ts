// The jobs behind Simulate Data.
import type { Values } from '../../../language/data/values';
import type { Graph } from '../../../language/graph/graph';
import { defaultParameters } from '../../../language/graph/roles';
import { inputNames } from '../../../language/run/model-inputs';
import { createEngine } from '../../../sampler/engine/create-engine';
import { dataJson } from '../../export/data-json';
import { bindProject, throwIfErrors } from '../../project/bind-project';
import { simulateProject } from '../../project/simulate-project';
import { writeTogether } from '../../project/write-files';
import { load } from './load';
import type { EditedProject, InputOf } from './messages';

const TYPED_FILE = 'typed values.R';

function parameterNames(graph: Graph): string[] {
  return [...new Set(defaultParameters(graph).map((node) => graph.nodes[node].variable))];
}

export async function parameters(input: EditedProject): Promise<string[]> {
  return parameterNames(bindProject(await load(input)).graph);
}

async function givenValues({ values, unsaved }: InputOf<'simulate'>, modelFile: string): Promise<Values> {
  if (!values) return new Map();
  const file = 'file' in values ? values.file : TYPED_FILE;
  const texts = 'file' in values ? unsaved : new Map(unsaved).set(file, `list(${values.typed})`);
  const { data, incidental, diagnostics, model } = await load({
    request: { file: modelFile, data: [file] },
    unsaved: texts,
  });
  throwIfErrors(diagnostics);
  const used = inputNames(model.text);
  return new Map([...data].filter(([name]) => used.has(name) || !incidental.has(name)));
}

export async function simulate(input: InputOf<'simulate'>): Promise<string[]> {
  const project = await load(input);
  const values = await givenValues(input, project.model.file);
  const [{ data, truth }] = simulateProject(project, createEngine(), { values, seed: input.seed });
  writeTogether(
    new Map([
      [input.dataFile, dataJson(data)],
      [input.truthFile, dataJson(truth)],
    ]),
  );
  return parameterNames(bindProject(project).graph).filter((name) => !values.has(name));
}
