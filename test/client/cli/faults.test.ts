// What a kill, a full disk or a crashed thread leaves behind.
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/scratch';
import { DIST, start } from './built-command';

const FILES = {
  'm.bug': 'model { for (i in 1:200) { y[i] ~ dt(mu + x[i], 1, 4) } mu ~ dnorm(0, 0.01) }',
  'm.json': JSON.stringify({
    x: Array.from({ length: 200 }, (_, i) => Math.sin(i)),
    y: Array.from({ length: 200 }, (_, i) => 3 + Math.cos(i * i)),
  }),
};
const SHORT = ['run', 'm.bug', '--iter', '1000', '--out', 'fit'];
const ENDLESS = ['run', 'm.bug', '--iter', '1e9', '--thin', '1000', '--checkpoint', '1', '--out', 'fit'];
const PATIENCE = { timeout: 90_000 };

const isPosix = process.platform !== 'win32';
const contentsOf = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'base64')]));

async function withEarlierResults() {
  const folder = scratchFolder(FILES);
  expect((await start(folder, SHORT).ended).code).toBe(0);
  return { folder, earlier: contentsOf(join(folder, 'fit')) };
}

test.runIf(isPosix)(
  'a killed run leaves earlier results whole, and goes on from its checkpoint until Ctrl+C',
  async () => {
    const { folder, earlier } = await withEarlierResults();
    const killed = start(folder, ENDLESS);
    await expect.poll(() => killed.output.err, PATIENCE).toMatch(/go on with: bugslab resume fit.checkpoint.bugsrun/);
    killed.child.kill('SIGKILL');
    await killed.ended;
    expect(contentsOf(join(folder, 'fit'))).toMatchObject(earlier);

    const resumed = start(folder, ['resume', 'fit', '--checkpoint', '1', '--json']);
    await expect.poll(() => resumed.output.err, PATIENCE).toMatch(/Saving checkpoints/);
    resumed.child.kill('SIGINT');
    const { code, out, err } = await resumed.ended;
    expect([code, err]).toEqual([130, expect.stringMatching(/To go on from here: bugslab resume/)]);
    expect(JSON.parse(out)).toMatchObject({
      partial: true,
      run: { thin: 1000 },
      summary: { mu: { mean: expect.closeTo(3, 0) } },
    });
    expect(contentsOf(join(folder, 'fit'))).toMatchObject(earlier);
  },
);

test.runIf(isPosix)('a disk that fills still gives the result, and leaves earlier ones whole', async () => {
  const { folder, earlier } = await withEarlierResults();
  const through = ['sh', '-c', 'ulimit -f 100 && exec "$@"', 'sh'];
  const { code, out, err } = await start(folder, [...SHORT, '--seed', '2', '--json'], { through }).ended;
  expect([code, JSON.parse(out).run.seed]).toEqual([1, 2]);
  expect(err).toMatch(/Cannot write fit.*Earlier files are as they were/);
  expect(contentsOf(join(folder, 'fit'))).toEqual(earlier);
});

test.each(['process.exit(3)', 'throw new Error("boom")'])(
  'a thread that ends with %s gives a message',
  async (crash) => {
    const { folder, earlier } = await withEarlierResults();
    const dist = scratchFolder({
      'chain-worker.cjs': `require('node:worker_threads').parentPort.on('message', () => { ${crash} });`,
    });
    for (const name of ['cli.cjs', 'cli-main.cjs']) copyFileSync(join(DIST, name), join(dist, name));
    expect(await start(folder, SHORT, { dist }).ended).toMatchObject({
      code: 1,
      err: expect.stringMatching(/^bugslab: A sampling thread stopped/m),
    });
    expect(contentsOf(join(folder, 'fit'))).toEqual(earlier);
  },
);

test('a code cache of another build is ignored and replaced', async () => {
  const [folder, dist] = [scratchFolder(FILES), scratchFolder({ 'cli-main.cache': 'stale' })];
  for (const name of ['cli.cjs', 'cli-main.cjs', 'chain-worker.cjs']) copyFileSync(join(DIST, name), join(dist, name));
  const args = ['run', 'm.bug', '--iter', '200', '--json'];
  const cold = await start(folder, args, { dist }).ended;
  expect(readFileSync(join(dist, 'cli-main.cache')).length).toBeGreaterThan(10_000);
  expect(await start(folder, args, { dist }).ended).toMatchObject({ code: 0, out: cold.out });
});

test.runIf(existsSync('/dev/full'))(
  'a full disk under standard output is an error, and the files are still written',
  async () => {
    const folder = scratchFolder(FILES);
    const through = ['sh', '-c', 'exec "$@" > /dev/full', 'sh'];
    const { code, err } = await start(folder, [...SHORT, '--json'], { through }).ended;
    expect([code, err]).toEqual([1, expect.stringMatching(/Cannot write to standard output: the disk is full.\n$/)]);
    expect(JSON.parse(readFileSync(join(folder, 'fit/result.json'), 'utf8')).run.iter).toBe(1000);
  },
);
