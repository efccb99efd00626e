// Installs and builds whatever is missing or out of date, so that each npm script works on a fresh clone.
import fs from 'node:fs';
import path from 'node:path';
import { manifest, NOTICES_FILE, root } from './files.mjs';
import { node, npm } from './programs.mjs';

const SOURCES = ['client', 'language', 'sampler', 'server', 'scripts', 'examples/library.json', 'package.json'];

function isInstalled([name, version]) {
  const file = path.join(root, 'node_modules', name, 'package.json');
  return fs.existsSync(file) && JSON.parse(fs.readFileSync(file, 'utf8')).version === version;
}

function lastChange(file) {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...fs.readdirSync(file).map((name) => lastChange(path.join(file, name))));
}

try {
  if (!Object.entries(manifest.devDependencies).every(isInstalled)) {
    console.error('Installing the libraries...');
    // No library needs its install script, and the build follows anyway.
    npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { stdio: ['ignore', 2, 2] });
  }
  const changed = Math.max(...SOURCES.map((source) => lastChange(path.join(root, source))));
  if (lastChange(NOTICES_FILE) < changed) node('scripts/build.mjs');
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
