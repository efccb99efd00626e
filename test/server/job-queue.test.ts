import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { JobQueue } from '../../server/worker/job-queue';

/** A worker that does what the input of each job says. */
const WORKER = `
  const { parentPort, workerData: wanted, threadId } = require('node:worker_threads');
  const seen = new Set();
  parentPort.on('message', ({ id, input }) => {
    const isFirstTime = !seen.has(input) && seen.add(input);
    if (input === 'long' && isFirstTime) {
      while (Atomics.load(wanted, 0) === id);
      return parentPort.postMessage({ kind: 'cancelled' });
    }
    while (input === 'hang');
    for (const hoard = []; input === 'hoard'; ) hoard.push(new Array(1e4).fill(0.5));
    if (input === 'fail') return parentPort.postMessage({ kind: 'failed', message: 'no good' });
    parentPort.postMessage({ kind: 'done', output: threadId });
  });
  parentPort.postMessage({ kind: 'ready' });`;

function queueOf(patience: number, code = WORKER) {
  const resourceLimits = { maxOldGenerationSizeMb: 32 };
  const queue = new JobQueue((workerData) => new Worker(code, { eval: true, workerData, resourceLimits }), patience);
  onTestFinished(() => queue.dispose());
  return (key: string, input: string): Promise<unknown> => queue.run(key, 'check', input as never);
}

test('a job that is overtaken stops, and its worker is kept', async () => {
  const run = queueOf(60_000);
  const thread = await run('a', 'quick');
  expect(await Promise.all([run('a', 'long'), run('a', 'skipped'), run('a', 'quick')])).toEqual([
    undefined,
    undefined,
    thread,
  ]);
});

test('a job that will not stop loses its worker', async () => {
  const run = queueOf(50);
  const thread = await run('a', 'quick');
  void run('a', 'hang');
  expect(await run('a', 'quick')).toBeGreaterThan(thread as number);
});

test('a long job gives way to a quick one, and is done afterwards', async () => {
  const run = queueOf(1500);
  const order: string[] = [];
  await Promise.all(['long', 'quick'].map((input) => run(input, input).then(() => order.push(input))));
  expect(order).toEqual(['quick', 'long']);
});

test.each([
  ['fail', { message: 'no good' }],
  ['hoard', { code: 'ERR_WORKER_OUT_OF_MEMORY' }],
])('the queue goes on after a job that does %s', async (input, error) => {
  const run = queueOf(60_000);
  await expect(run('a', input)).rejects.toMatchObject(error);
  expect(await run('a', 'quick')).toBeGreaterThan(0);
});

test('a worker that cannot start fails each job', async () => {
  const run = queueOf(60_000, 'throw new Error("broken")');
  await expect(run('a', 'quick')).rejects.toThrow('broken');
  await expect(run('b', 'quick')).rejects.toThrow('broken');
});
