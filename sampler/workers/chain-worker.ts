// The entry of a worker thread, which runs tasks on chains.
import { parentPort } from 'node:worker_threads';
import { runTask, Workbench } from '../chains/tasks';
import type { FromWorker, ToWorker } from './messages';

const benches = new Map<number, Workbench>();

parentPort?.on('message', (message: ToWorker): void => {
  const bench = benches.get(message.id);
  if (message.type === 'load') benches.set(message.id, new Workbench(message.code));
  else if (message.type === 'unload') benches.delete(message.id);
  else if (bench) parentPort?.postMessage(runTask(bench, message.task) satisfies FromWorker);
  else throw new Error('A task came before its code.');
});
