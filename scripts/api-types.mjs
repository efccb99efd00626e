// Writes the API's type declarations into dist/types, file by file: a whole compilation would slow every install.
import fs from 'node:fs';
import path from 'node:path';
import { root, writeAtomically } from './files.mjs';

export async function writeApiTypes() {
  const { default: ts } = await import('typescript');
  const folder = path.join(root, 'dist/types');
  const modules = new Set(['client/api/index']);
  for (const module of modules) {
    const fileName = `${module}.ts`;
    const { outputText, diagnostics } = ts.transpileDeclaration(fs.readFileSync(path.join(root, fileName), 'utf8'), {
      fileName,
      reportDiagnostics: true,
    });
    if (diagnostics.length > 0)
      throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, ' ')}`);
    writeAtomically(path.join(folder, `${module}.d.ts`), outputText);
    for (const { fileName: imported } of ts.preProcessFile(outputText).importedFiles) {
      modules.add(path.posix.join(path.posix.dirname(module), imported));
    }
  }
  // They describe a CommonJS bundle, and their imports have no extension.
  writeAtomically(path.join(folder, 'package.json'), '{ "type": "commonjs" }\n');
}
