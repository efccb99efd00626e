// Prepares the command's bundle for V8's code cache, which client/cli/launch.ts reads and writes.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { manifest, root } from './files.mjs';

/** Between them they reach most of the code that a run needs: the cache holds only functions that have been called. */
const TRAINING = ['paramecium/paramecium', 'redstart/redstart', 'wildebeest/wildebeest'];

/** esbuild escapes all text but regular expressions. An ASCII source is read much faster. */
export function asCachedScript(code) {
  const ascii = code.replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `(function (require, __dirname) {${ascii}\n})\n//${createHash('sha256').update(ascii).digest('hex')}\n`;
}

/** A run that fails costs only speed, so it does not fail the build. */
export function trainCodeCache() {
  const out = fs.mkdtempSync(path.join(os.tmpdir(), 'bugslab-cache-'));
  for (const example of TRAINING) {
    const args = ['run', `examples/${example}.run.json`, '--warmup', '150', '--iter', '100', '--out', out];
    const env = { ...process.env, BUGSLAB_EXTEND_CACHE: '1' };
    spawnSync(process.execPath, [manifest.bin.bugslab, ...args], { cwd: root, env, stdio: 'ignore', timeout: 30_000 });
  }
  fs.rmSync(out, { recursive: true, force: true });
}
