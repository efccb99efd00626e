// Starts other programs in ways that work on Linux, macOS and Windows.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root } from './files.mjs';

const isWindows = process.platform === 'win32';

/** Throws if it fails. Gives its standard output, if the options capture that. */
export function run(program, args, options = {}) {
  // Windows starts a .cmd file only through its shell, which joins the words without quoting them.
  const shell = isWindows && /\.(cmd|bat)$/i.test(program);
  const command = shell ? [[program, ...args].map((word) => `"${word}"`).join(' '), []] : [program, args];
  const { status, error, stdout } = spawnSync(...command, {
    cwd: root,
    stdio: 'inherit',
    encoding: 'utf8',
    shell,
    ...options,
  });
  if (status !== 0)
    throw new Error(
      `${[path.basename(program), ...args].join(' ')} failed: ${error?.message ?? `exit code ${status}`}`,
    );
  return stdout;
}

export function node(script, args = [], options = {}) {
  return run(process.execPath, [path.resolve(root, script), ...args], options);
}

export function findOnPath(name) {
  const names = isWindows ? [`${name}.cmd`, `${name}.exe`] : [name];
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const isProgram = (file) => {
    try {
      fs.accessSync(file, fs.constants.X_OK);
      return fs.statSync(file).isFile();
    } catch {
      return false;
    }
  };
  return folders.flatMap((folder) => names.map((each) => path.join(folder, each))).find(isProgram);
}

export function npm(args, options = {}) {
  return run(findOnPath('npm') ?? 'npm', args, options);
}
