// The language server as it is shipped: a bundle in a process of its own, with its worker thread.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'esbuild';
import { bundlesOf } from '../../../scripts/targets.mjs';
import { Editor, type Files } from './editor';

export async function bundleServer(folder: string): Promise<string> {
  const [options] = bundlesOf('server', false);
  await build({ ...options, outdir: folder, write: true });
  return join(folder, 'server.cjs');
}

export function startBundled(bundle: string, files: Files, nodeOptions: string[] = []): Promise<Editor> {
  const server = spawn(process.execPath, [...nodeOptions, bundle, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  return new Editor(server.stdout, server.stdin, () => server.kill()).start(files);
}
