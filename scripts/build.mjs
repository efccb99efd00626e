// Builds the bundles in dist/. Usage: node scripts/build.mjs [--dev] [target...]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import * as esbuild from 'esbuild';
import { asCachedScript, trainCodeCache } from './code-cache.mjs';
import { NOTICES_FILE, root, writeAtomically } from './files.mjs';
import { noticesOf } from './notices.mjs';
import { bundlesOf, targets } from './targets.mjs';

/** Langium writes the parser's tables from the grammar; they are not kept in git. */
function generateParser() {
  const grammarFolder = path.join(root, 'language/grammar');
  const config = path.join(root, 'langium-config.json');
  if (!fs.existsSync(config)) return;
  const modified = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = [config, ...fs.readdirSync(grammarFolder).map((name) => path.join(grammarFolder, name))];
  if (modified(path.join(root, 'language/generated/grammar.ts')) > Math.max(...sources.map(modified))) return;
  const langium = path.join(root, 'node_modules/langium-cli/bin/langium.js');
  execFileSync(process.execPath, [langium, 'generate', '--mode', 'production'], { cwd: root, stdio: ['ignore', 2, 2] });
}

/** Gives the source files that went into the target's bundles. */
async function build(name, dev) {
  const inputs = [];
  for (const options of bundlesOf(name, dev)) {
    const { outputFiles, metafile } = await esbuild.build(options);
    for (const { path: file, text } of outputFiles) {
      writeAtomically(file, path.basename(file) === 'cli-main.cjs' ? asCachedScript(text) : text);
    }
    // A file that was pruned away is not distributed.
    const parts = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
    inputs.push(...parts.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([input]) => input));
  }
  await targets[name].after?.(inputs);
  return inputs;
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { dev: { type: 'boolean' } } });
const names = positionals.length > 0 ? positionals : Object.keys(targets);
const unknown = names.filter((name) => !Object.hasOwn(targets, name));
if (unknown.length > 0) {
  console.error(`No such target: ${unknown.join(', ')}. The targets are ${Object.keys(targets).join(', ')}.`);
  process.exit(2);
}

generateParser();
const outcomes = await Promise.allSettled(names.map((name) => build(name, values.dev ?? false)));
outcomes.forEach((outcome, index) => {
  if (outcome.status === 'fulfilled') return;
  // esbuild has already printed its own errors.
  console.error(`Could not build ${names[index]}${outcome.reason.errors ? '' : `: ${outcome.reason.message}`}`);
  process.exitCode = 1;
});
if (positionals.length === 0 && !process.exitCode) {
  trainCodeCache();
  // The notices are written last, and so also mark a whole build.
  writeAtomically(NOTICES_FILE, noticesOf(outcomes.flatMap(({ value }) => value)));
}
