// Makes the .vsix from what is built. Usage: node scripts/package.mjs [--out FILE]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { createVSIX } from '@vscode/vsce';
import { manifest, NOTICES_FILE, root } from './files.mjs';

const MOST_BYTES = 5_000_000;
const BUNDLES =
  /^(extension|server|run-worker|chain-worker|webview|report-head|run\.schema)[\w-]*\.(cjs|js|css|html|json)$/;

/** The extension is packed from a copy, because the npm package has other files and another manifest. */
function stage(folder) {
  const built = fs.readdirSync(path.join(root, 'dist')).filter((name) => BUNDLES.test(name));
  const files = [
    'LICENSE',
    'README.md',
    'docs',
    'examples',
    'media',
    'syntaxes',
    ...built.map((name) => `dist/${name}`),
  ];
  const filter = (file) => !path.basename(file).startsWith('.');
  for (const file of files) fs.cpSync(path.join(root, file), path.join(folder, file), { recursive: true, filter });
  fs.copyFileSync(NOTICES_FILE, path.join(folder, path.basename(NOTICES_FILE)));
  const { bin, devDependencies, exports, files: _files, scripts, types, ...forVsCode } = manifest;
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(forVsCode, undefined, 2));
  fs.writeFileSync(path.join(folder, '.vscodeignore'), '.vscodeignore\n');
}

const { values } = parseArgs({ options: { out: { type: 'string' } } });
const packagePath = path.resolve(values.out ?? path.join(root, `${manifest.name}-${manifest.version}.vsix`));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'bugslab-vsix-'));
try {
  stage(folder);
  await createVSIX({
    cwd: folder,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
if (fs.statSync(packagePath).size >= MOST_BYTES) {
  console.error(`${packagePath} must be under ${MOST_BYTES / 1e6} MB.`);
  process.exitCode = 1;
}
