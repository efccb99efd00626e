// Starts the command that `npm test` has built, under a cap on memory and time.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const DIST = join(import.meta.dirname, '../../../dist');

const MEMORY_CAP = '--max-old-space-size=512';
const TIME_CAP_MS = 100_000;

export function start(cwd: string, args: string[], { dist = DIST, through = [] as string[] } = {}) {
  const [program, ...words] = [...through, process.execPath, MEMORY_CAP, join(dist, 'cli.cjs'), ...args];
  const child = spawn(program, words, { cwd, timeout: TIME_CAP_MS, killSignal: 'SIGKILL' });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { out: '', err: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.out += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.err += text));
  const ended = new Promise<typeof output & { code: number | null }>((resolve) =>
    child.on('close', (code) => resolve({ code, ...output })),
  );
  return { child, output, ended };
}
