// The `bugslab` process.
import path from 'node:path';
import { createEngine } from '../../sampler/engine/create-engine';
import type { Engine } from '../../sampler/engine/engine';
import { causeOf } from '../project/write-files';
import { EXIT } from './command';
import { processTerminal } from './terminal';

const argv = process.argv.slice(2);

// The chains' threads start first, and load while the model is read and compiled.
const samples = argv[0] === 'run' || argv[0] === 'resume';
let engine = samples ? createEngine({ workerFile: path.join(__dirname, 'chain-worker.cjs') }) : undefined;

/** A second Ctrl+C finds no listener, and ends the process at once. */
function onInterrupt(handle: () => void): () => void {
  const stop = (): void => void process.off('SIGINT', listener).off('SIGTERM', listener);
  const listener = (): void => {
    stop();
    handle();
  };
  process.on('SIGINT', listener).on('SIGTERM', listener);
  return stop;
}

async function main(): Promise<void> {
  const { runCli } = await import('./cli');
  let lostOutput: Error | undefined;
  const host = {
    ...processTerminal((error) => (lostOutput = error)),
    distFolder: __dirname,
    engine: (): Engine => (engine ??= createEngine({})),
    onInterrupt,
  };
  const code = await runCli(argv, host);
  if (lostOutput) host.err.write(`bugslab: Cannot write to standard output: ${causeOf(lostOutput)}.\n`);
  // All output has been written by now.
  process.exit(code || (lostOutput ? EXIT.error : EXIT.done));
}

void main();
