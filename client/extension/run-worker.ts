// The entry point of the thread that reads, compiles, analyses and saves, so that the editor never waits.
import { parentPort, workerData } from 'node:worker_threads';
import { UserError } from '../../language/diagnostic';
import type { FromWorker, InputOf, JobContext, JobKind, JobOrder, OutputOf } from './jobs/messages';

type Handlers = { [Kind in JobKind]: (input: InputOf<Kind>, context: JobContext) => Promise<OutputOf<Kind>> };

// Each job loads only what it needs: opening a saved run starts no parser.
const handlers: Handlers = {
  run: async (input, context) => (await import('./jobs/sample')).run(input, context),
  continue: async (input, context) => (await import('./jobs/sample')).continueRun(input, context),
  open: async (input) => (await import('./jobs/open-run')).openRun(input),
  model: async (input) => (await import('./jobs/open-run')).savedModel(input),
  export: async (input) => (await import('./jobs/export-run')).exportRun(input),
  simulate: async (input) => (await import('./jobs/simulate')).simulate(input),
  parameters: async (input) => (await import('./jobs/simulate')).parameters(input),
  missingConstants: async (input) => (await import('./jobs/missing-constants')).missingConstants(input),
  outline: async (input) => (await import('./jobs/load')).outline(input),
};

/** Draws change hands without a copy, so that even a large run costs the window no time. */
function buffersOf(message: FromWorker): ArrayBuffer[] {
  const output = message.type === 'done' ? (message.output as OutputOf<'open'>) : undefined;
  const buffers = output?.draws?.columns.map((column) => column.buffer) ?? [];
  return [...new Set(buffers)].filter((buffer) => buffer instanceof ArrayBuffer);
}

function send(message: FromWorker): void {
  parentPort?.postMessage(message, buffersOf(message));
}

async function perform<Kind extends JobKind>({ kind, input }: JobOrder<Kind>): Promise<void> {
  const cancellation = new AbortController();
  parentPort?.on('message', () => cancellation.abort());
  try {
    send({ type: 'done', output: await handlers[kind](input, { signal: cancellation.signal, send }) });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    send({ type: 'refused', message: error.message, diagnostics: error.diagnostics });
  }
}

void perform(workerData as JobOrder);
