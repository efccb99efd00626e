// Installs the npm package outside the checkout, from `npm pack` and from a git URL of the last commit, and uses it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './files.mjs';
import { node, npm } from './programs.mjs';

const CAPTURE = { stdio: ['ignore', 'pipe', 'inherit'] };

const CONSUMER = `
import { BugslabError, check, run, type Result } from 'bugslab';

const result: Result = (await run('paramecium.run.json')).result;
const model = 'model { y ~ dnorm(mu, 1) }';
const { diagnostics } = await check({ model }, { data: { y: 1 } });
const isRefused: boolean = await run({ model }).then(() => false, (error: unknown) => error instanceof BugslabError);
// @ts-expect-error The options are typed.
const wrong: Parameters<typeof run>[1] = { iter: 'many' };
console.log(JSON.stringify({ result, codes: diagnostics.map(({ severity }) => severity), isRefused, wrong }));
`;

/** Ponciano et al. (2009) give lambda = 2.173. */
function assertParamecium({ cloning, prediction }) {
  assert.ok(Math.abs(cloning.mle.lambda.estimate - 2.173) < 0.05, `lambda is ${cloning.mle.lambda.estimate}`);
  assert.deepEqual(
    cloning.dcdiag.map(({ clones }) => clones),
    [1, 5, 10],
  );
  assert.ok(prediction['N[24]'].q50 > 0);
}

function checkInstalled(specifier, cwd) {
  fs.mkdirSync(cwd);
  fs.writeFileSync(path.join(cwd, 'package.json'), '{ "private": true }');
  npm(['install', '--no-audit', '--no-fund', '--loglevel=error', specifier], { cwd });
  const bugslab = (...args) => npm(['exec', '--offline', '--no', '--', 'bugslab', ...args], { cwd, ...CAPTURE });
  bugslab('new', 'paramecium');
  assertParamecium(JSON.parse(bugslab('run', 'paramecium.run.json', '--json', '--out', 'fit')));
  for (const file of [
    'fit/draws.csv',
    'fit/report.html',
    'node_modules/bugslab/LICENSE',
    'node_modules/bugslab/dist/THIRD-PARTY-NOTICES.txt',
  ]) {
    assert.ok(fs.statSync(path.join(cwd, file)).size > 0, `${file} is empty`);
  }
  fs.writeFileSync(path.join(cwd, 'use.mts'), CONSUMER);
  node('node_modules/typescript/bin/tsc', ['--strict', '--module', 'nodenext', '--target', 'es2022', 'use.mts'], {
    cwd,
  });
  const { result, codes, isRefused } = JSON.parse(node(path.join(cwd, 'use.mjs'), [], { cwd, ...CAPTURE }));
  assertParamecium(result);
  assert.deepEqual([codes, isRefused], [['error'], true]);
  console.log(`The package works as installed from ${specifier}`);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'bugslab-package-'));
try {
  const [{ filename }] = JSON.parse(npm(['pack', '--json', '--pack-destination', scratch], CAPTURE));
  checkInstalled(path.join(scratch, filename), path.join(scratch, 'from a tarball é'));
  checkInstalled(`git+${pathToFileURL(root)}`, path.join(scratch, 'from git'));
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
