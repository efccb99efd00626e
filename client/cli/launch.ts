#!/usr/bin/env node
// Starts the command from V8's compiled form of its bundle, which saves a tenth of a short run.
// The first run that ends well writes that cache, as Python does its .pyc files. Without one, all works the same.
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import vm from 'node:vm';

// In a run of a second, V8's optimiser would take a fifth of the processor, mostly for code that is done by then.
// These two are its flags in Node 20. The cache is valid only for the flags under which it is read and written.
if (process.versions.v8.startsWith('11.3.'))
  v8.setFlagsFromString('--interrupt-budget=400000 --max-inlined-bytecode-size-cumulative=200');

const bundle = path.join(__dirname, 'cli-main.cjs');
const cacheFile = path.join(__dirname, 'cli-main.cache');

// The build keeps the bundle to ASCII, wraps it in a function, and ends it with its hash.
const source = fs.readFileSync(bundle, 'latin1');
const stamp = Buffer.from(source.slice(source.lastIndexOf('//')));

/** V8 refuses the cache of another release of itself, but tells sources apart by their length alone. */
function readCache(): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(cacheFile);
    return stamp.equals(bytes.subarray(-stamp.length)) ? bytes.subarray(0, -stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(script: vm.Script): void {
  const temporary = `${cacheFile}.${process.pid}.tmp`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    fs.writeFileSync(temporary, Buffer.concat([script.createCachedData(), stamp]));
    fs.renameSync(temporary, cacheFile);
  } catch {
    if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
  }
}

const script = new vm.Script(source, { filename: bundle, cachedData: readCache() });
if (process.argv[2] === 'run' && (script.cachedDataRejected !== false || process.env.BUGSLAB_EXTEND_CACHE)) {
  process.on('exit', (code) => code === 0 && writeCache(script));
}
script.runInThisContext()(require, __dirname);
