// Effective draws a second against the real JAGS, on the library's models. Run with `npm run bench`.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { inlineOf, valuesOf } from '../../language/data/inline-values';
import type { NodeSummary } from '../../sampler/result/summary';
import { summarise } from '../../sampler/statistics/summarise';
import { DIST } from '../client/cli/built-command';
import { loadExample } from '../examples/run-example';
import { scratchFolder } from '../support/scratch';
import { runJags } from './support/jags';

const CHAINS = 4;
const ITERATIONS = 10_000;
const CONVERGED = 1.05;

/** JAGS runs for some seconds on each, so that its start-up does not weigh. */
const CASES = [
  { id: 'ricker-ab-exact', iterations: 100_000 },
  { id: 'ricker-ab-poisson', iterations: 30_000 },
  { id: 'gompertz-lognormal', iterations: 100_000 },
  { id: 'theta-logistic-negbin', iterations: 20_000 },
  { id: 'ar1-noise', iterations: 40_000 },
  { id: 'ar1-count', iterations: 20_000 },
  { id: 'ar1-interval', iterations: 20_000 },
  { id: 'rate-mean-reverting', iterations: 40_000 },
  { id: 'wildebeest', iterations: 30_000 },
  { id: 'deer', iterations: 20_000 },
  { id: 'paramecium', iterations: 40_000 },
  { id: 'paramecium', iterations: 10_000, clones: 10 },
  { id: 'redstart', iterations: 5_000, clones: 64 },
];

/** JAGS has no eigenvalues. The deer's growth is that of its fawns and does, a 2 x 2 matrix. */
const DEER_GROWTH = '(A[2, 2] + sqrt(A[2, 2]^2 + 4 * A[1, 2] * A[2, 1])) / 2';

/** What a dclone user writes: every relation above the priors goes into a loop over the clones. */
function withCloneLoop(text: string) {
  const code = text.replace(/\b(log\.N|N|expected|log\.count|count)\[/g, '$1[k, ');
  const loop = 'for (k in 1:clones) {';
  return code
    .replace(/^data \{([^]*?)^\}/m, `data { ${loop}$1} }`)
    .replace(/^model \{([^]*?)# Priors/m, `model { ${loop}$1} # Priors`);
}

/** bugslab gets none. Without these, JAGS stops or starts far away. */
function initsForJags(id: string, data) {
  if (id === 'ar1-interval') return { x: data.y.map((y) => [2, 4, 5, 6, 8][y]) };
  if (id === 'wildebeest') return { 'log.N': data.rain.map(() => Math.log(data.census[0])), crowding: -0.2 };
  const logs = (counts) => counts.map((count) => (Array.isArray(count) ? logs(count) : Math.log((count ?? 4) + 0.5)));
  const states = data.count && !id.startsWith('rate') ? { 'log.N': logs(data.count) } : {};
  return id.startsWith('ricker-ab') ? { ...states, b: -0.002 } : states;
}

function runBugslab(model: string, data, monitor, clones?: number) {
  const folder = scratchFolder();
  const settings = { data, monitor, chains: CHAINS, iter: ITERATIONS, cloning: clones && { clones: [clones] } };
  writeFileSync(join(folder, 'model.bug'), model);
  writeFileSync(join(folder, 'run.json'), JSON.stringify({ model: 'model.bug', seed: 1, ...settings }));
  const start = performance.now();
  execFileSync(process.execPath, [join(DIST, 'cli.cjs'), 'run', 'run.json', '--out', 'out'], {
    cwd: folder,
    stdio: 'ignore',
  });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, summary: JSON.parse(readFileSync(join(folder, 'out/result.json'), 'utf8')).summary };
}

function scoreOf(summary: Record<string, NodeSummary>, seconds: number) {
  const nodes = Object.values(summary);
  const rate = Math.min(...nodes.map(({ essBulk }) => essBulk!)) / seconds;
  const rhat = Math.max(...nodes.map(({ rhat }) => rhat!));
  const text = `${rate.toFixed(1).padStart(8)} ESS/s (${seconds.toFixed(1).padStart(4)} s, R-hat ${rhat.toFixed(2)})`;
  return { rate, rhat, text };
}

const ratios: number[] = [];

beforeAll(() => {
  const isInstalled = () => execFileSync('jags', { input: 'exit\n' });
  expect(isInstalled, 'This benchmark needs the jags command on the PATH.').not.toThrow();
});

afterAll(() => {
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`bugslab / JAGS: geometric mean ${mean.toFixed(0)}, least ${Math.min(...ratios).toFixed(1)}`);
});

test.each(CASES)('$id', async ({ id, iterations, clones }) => {
  const project = await loadExample(id);
  const monitor = project.settings.monitor!;
  const data = Object.fromEntries([...project.data!].map(([name, array]) => [name, inlineOf(array)]));
  const ours = runBugslab(project.model.text, data, monitor, clones);

  const text = project.model.text.replace('dominant.eigenvalue(A)', DEER_GROWTH);
  const cloned = clones ? { ...data, clones, count: new Array(clones).fill(data.count) } : data;
  const values = { data: valuesOf(cloned), inits: valuesOf(initsForJags(id, cloned)) };
  const model = clones ? withCloneLoop(text) : text;
  const { seconds, draws } = await runJags({ model, ...values, monitor, chains: CHAINS, iterations }, scratchFolder());
  const theirs = Object.fromEntries([...draws].map(([name, column]) => [name, summarise(column, CHAINS)]));

  const [bugslab, jags] = [scoreOf(ours.summary, ours.seconds), scoreOf(theirs, seconds)];
  ratios.push(bugslab.rate / jags.rate);
  const title = `${id}${clones ? `, ${clones} clones` : ''}`.padEnd(24);
  console.log(`${title} JAGS ${jags.text}   bugslab ${bugslab.text}   ${ratios.at(-1)!.toFixed(1)}`);

  expect(bugslab.rhat).toBeLessThan(CONVERGED);
  for (const [name, { q50, q25, q75, essBulk }] of jags.rhat < CONVERGED ? Object.entries(theirs) : [])
    expect(Math.abs(ours.summary[name].q50 - q50!), name).toBeLessThan(
      (q75! - q25!) * (0.05 + 5 / Math.sqrt(essBulk!)),
    );
});
