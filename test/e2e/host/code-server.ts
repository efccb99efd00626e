// Installs, starts and stops code-server: a real VS Code that needs no download but npm packages.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CODE_SERVER_FOLDER, PATIENCE, ROOT, USER_SETTINGS } from './settings.ts';

export interface CodeServer {
  readonly url: string;
  stop(): Promise<void>;
}

export function codeServerRunsHere(): boolean {
  return process.platform === 'linux' && parseInt(process.versions.node) === 20;
}

export function installCodeServer(): void {
  execFileSync('bash', [join(ROOT, 'test/e2e/host/install-code-server.sh'), CODE_SERVER_FOLDER], { stdio: 'inherit' });
}

/** Starts a server with a clean profile, in which only `vsix` is installed. */
export async function startCodeServer(options: { vsix: string; workspaceTrust?: boolean }): Promise<CodeServer> {
  const home = mkdtempSync(join(tmpdir(), 'bugslab-vscode-'));
  mkdirSync(join(home, 'user/User'), { recursive: true });
  writeFileSync(join(home, 'user/User/settings.json'), JSON.stringify(USER_SETTINGS));
  const folders = { XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, XDG_CACHE_HOME: home };
  const env = { ...process.env, ...folders, EXTENSIONS_GALLERY: '{}' };
  const entry = [
    join(CODE_SERVER_FOLDER, 'code-server/out/node/entry.js'),
    ...['--user-data-dir', join(home, 'user'), '--extensions-dir', join(home, 'extensions')],
  ];
  execFileSync(process.execPath, [...entry, '--install-extension', options.vsix], { env });

  const flags = [
    ...['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-telemetry', '--disable-update-check'],
    ...['--disable-getting-started-override', '--disable-proxy'],
    ...(options.workspaceTrust ? [] : ['--disable-workspace-trust']),
  ];
  const server = spawn(process.execPath, [...entry, ...flags], { env, detached: true, stdio: 'pipe' });
  const exited = once(server, 'exit');
  // The server leads a process group of its own, which holds its extension hosts too.
  const kill = (): void => {
    if (server.pid && server.exitCode === null && server.signalCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  process.once('exit', kill);
  const stop = async (): Promise<void> => {
    kill();
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };

  let output = '';
  const url = await new Promise<string | undefined>((resolve) => {
    const read = (chunk: Buffer): void => {
      output += chunk.toString();
      const address = /HTTP server listening on (\S+)/.exec(output)?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    void exited.then(() => resolve(undefined));
    setTimeout(() => resolve(undefined), PATIENCE).unref();
  });
  if (url) return { url, stop };
  await stop();
  throw new Error(`code-server did not start:\n${output}`);
}
