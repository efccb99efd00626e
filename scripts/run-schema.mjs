// Writes the JSON Schema from which the editor completes and checks a run file.
import path from 'node:path';
import * as esbuild from 'esbuild';
import { root, writeAtomically } from './files.mjs';

export async function writeRunSchema() {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: ['language/run/run-file.ts'],
    bundle: true,
    write: false,
    format: 'esm',
    mainFields: ['module', 'main'],
  });
  const { runFileJsonSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  writeAtomically(path.join(root, 'dist/run.schema.json'), JSON.stringify(runFileJsonSchema(), undefined, 2));
}
