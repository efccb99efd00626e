// Runs the real JAGS through its own command, a process for each chain, as many at once as there are cores.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Values } from '../../../language/data/values';

export interface JagsRun {
  readonly model: string;
  readonly data: Values;
  readonly inits: Values;
  readonly monitor: readonly string[];
  readonly chains: number;
  readonly iterations: number;
}

const MOST_KEPT = 10_000;

function dump(values: Values) {
  return [...values].map(([name, { dims, values }]) => {
    const vector = `c(${Array.from(values, (value) => (Number.isNaN(value) ? 'NA' : value)).join(', ')})`;
    return `"${name}" <- ${dims.length > 1 ? `structure(${vector}, .Dim = c(${dims.join(', ')}))` : vector}\n`;
  });
}

function scriptOf({ monitor, iterations }: JagsRun, chain: number) {
  const thin = Math.ceil(iterations / MOST_KEPT);
  return [
    'model in model.bug',
    'data in data.R',
    'compile, nchains(1)',
    `parameters in inits${chain}.R`,
    'initialize',
    'adapt 1000',
    'update 1000',
    ...monitor.map((node) => `monitor ${node}, thin(${thin})`),
    `update ${iterations}`,
    `coda *, stem(out${chain})`,
    '',
  ].join('\n');
}

/** Each node's draws, chain after chain. */
function readCoda(folder: string, chains: number) {
  const lines = (name: string) => readFileSync(join(folder, name), 'utf8').trim().split('\n');
  const draws = Array.from({ length: chains }, (_, chain) =>
    lines(`out${chain}chain1.txt`).map((line) => Number(line.trim().split(/\s+/)[1])),
  );
  return new Map(
    lines('out0index.txt').map((line) => {
      const [name, first, last] = line.split(' ');
      return [name, Float64Array.from(draws.flatMap((chain) => chain.slice(Number(first) - 1, Number(last))))];
    }),
  );
}

export async function runJags(run: JagsRun, folder: string) {
  writeFileSync(join(folder, 'model.bug'), run.model);
  writeFileSync(join(folder, 'data.R'), dump(run.data).join(''));
  const waiting = Array.from({ length: run.chains }, (_, chain) => {
    const generator = `".RNG.name" <- "base::Mersenne-Twister"\n".RNG.seed" <- ${chain + 1}\n`;
    writeFileSync(join(folder, `inits${chain}.R`), dump(run.inits).join('') + generator);
    writeFileSync(join(folder, `script${chain}`), scriptOf(run, chain));
    return `script${chain}`;
  });
  const work = async () => {
    for (let script; (script = waiting.shift());) await promisify(execFile)('jags', [script], { cwd: folder });
  };
  const start = performance.now();
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return { seconds: (performance.now() - start) / 1000, draws: readCoda(folder, run.chains) };
}
