// Runs a model of the library as its run file says.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { diskHost } from '../../client/project/disk-host';
import { runProject } from '../../client/project/run-project';
import library from '../../examples/library.json';
import { loadProject } from '../../language/run/load-project';
import { createEngine } from '../../sampler/engine/create-engine';

export const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url));

export function loadExample(id: string) {
  const { folder } = library.find((example) => example.id === id)!;
  return loadProject({ file: join(EXAMPLES, folder, `${id}.run.json`) }, diskHost());
}

/** A student's first run must be a clean one: the editor has nothing to say, and the run only what is `expected`. */
export async function runExample(id: string, expected: readonly string[] = []) {
  const engine = createEngine();
  try {
    const analysis = await runProject(await loadExample(id), engine, {
      onDiagnostics: (diagnostics) => expect.soft(diagnostics.map(({ message }) => message)).toEqual([]),
    });
    const unexpected = analysis.result.warnings.filter(({ code }) => !expected.includes(code));
    expect.soft(unexpected.map(({ code, message }) => `${code}: ${message}`)).toEqual([]);
    return analysis;
  } finally {
    await engine.dispose();
  }
}
