// The npm API: check and run a model from JavaScript.
import path from 'node:path';
import { checkProject } from '../../language/check-model';
import { UserError } from '../../language/diagnostic';
import type { Project } from '../../language/run/project';
import { createEngine } from '../../sampler/engine/create-engine';
import { openProject } from '../project/open-project';
import { plainDiagnostic, type PlainDiagnostic } from '../project/plain-diagnostic';
import { runProject } from '../project/run-project';
import { VERSION } from '../project/version';
import type { CheckOptions, CheckOutput, Input, RunOptions, RunOutput, ValuesInput } from './types';

export type * from '../../sampler/result/result';
export type { PlainDiagnostic as Diagnostic } from '../project/plain-diagnostic';
export type * from './types';

export const version: string = VERSION;

/** A fault in the model, the data, the options or the run. */
export class BugslabError extends Error {
  override readonly name: string = 'BugslabError';

  constructor(
    message: string,
    readonly diagnostics: readonly PlainDiagnostic[],
  ) {
    super(message);
  }
}

function rethrow(error: unknown): never {
  throw error instanceof UserError ? new BugslabError(error.message, error.diagnostics.map(plainDiagnostic)) : error;
}

/** JSON.stringify would make an infinite value missing, and a typed array an object. */
function jsonValue(_: string, value: unknown): unknown {
  if (value === Infinity || value === -Infinity) return value > 0 ? 'Inf' : '-Inf';
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

/** Text and values from memory go through the same readers as files, under names such as `<data 1>.json`. */
function open(input: Input, { data, inits, ...settings }: CheckOptions): Promise<Project> {
  const texts = new Map<string, string>();
  const inMemory = (name: string, text: string): string => {
    texts.set(name, text);
    return name;
  };
  const filesOf = (label: string, sources: ValuesInput | readonly ValuesInput[]): string[] =>
    [sources]
      .flat()
      .map((source, i) =>
        typeof source === 'string' ? source : inMemory(`<${label} ${i + 1}>.json`, JSON.stringify(source, jsonValue)),
      );
  const isPath = typeof input === 'string';
  const request = {
    file: isPath ? input : inMemory('<model>', input.model),
    data: data === undefined && isPath ? undefined : filesOf('data', data ?? []),
    inits: inits === undefined ? undefined : filesOf('inits', inits),
    overrides: Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
  };
  return openProject(request, { texts });
}

/** The editor's diagnostics. It rejects only for wrong options, never for a fault in a file. */
export async function check(input: Input, options: CheckOptions = {}): Promise<CheckOutput> {
  const project = await open(input, options).catch(rethrow);
  return { diagnostics: checkProject(project).diagnostics.map(plainDiagnostic) };
}

/** Samples on worker threads, which end with the run. Rejects with a BugslabError. */
export async function run(input: Input, { signal, onProgress, ...options }: RunOptions = {}): Promise<RunOutput> {
  const engine = createEngine({ workerFile: path.join(__dirname, 'chain-worker.cjs') });
  try {
    let diagnostics: PlainDiagnostic[] = [];
    const { result, draws, predictionDraws } = await runProject(await open(input, options), engine, {
      signal,
      onProgress: ({ message, fraction }) => onProgress?.({ message, fraction }),
      onDiagnostics: (found) => (diagnostics = found.map(plainDiagnostic)),
    });
    return { result, draws, predictionDraws, diagnostics };
  } catch (error) {
    return rethrow(error);
  } finally {
    await engine.dispose();
  }
}
