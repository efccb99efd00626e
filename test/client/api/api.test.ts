// The API as `npm test` has built it.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import type * as Api from '../../../client/api/index';

const { BugslabError, check, run }: typeof Api = createRequire(import.meta.url)('bugslab');

const model = 'model {\n  p ~ dbeta(1, 1)\n  y ~ dbin(p, n)\n}';

test('runs a model from memory, with progress and draws', async () => {
  const fractions: number[] = [];
  const { result, draws } = await run(
    { model },
    { data: [{ y: 1, n: 10 }, { y: 7 }], chains: 2, onProgress: ({ fraction }) => fractions.push(fraction) },
  );
  expect(Math.abs(result.summary.p.mean! - 8 / 12)).toBeLessThan(4 * result.summary.p.mcse!);
  expect([draws.names, draws.columns[0].length, fractions.at(-1)]).toEqual([['p'], 5000, 1]);
});

test('checks and runs a run file', async () => {
  const file = 'examples/paramecium/paramecium.run.json';
  expect(await check(file)).toEqual({ diagnostics: [] });
  const { result } = await run(file, { cloning: { clones: [10] }, iter: 500 });
  expect(result.cloning!.mle.lambda.estimate).toBeCloseTo(2.173, 1);
});

test('gives the same diagnostics from check and from a refused run', async () => {
  const options = { data: { y: 11, n: 10 } };
  const { diagnostics } = await check({ model }, options);
  expect(diagnostics).toMatchObject([{ file: '<model>', line: 3, severity: 'error' }]);
  const error = await run({ model }, options).catch((thrown) => thrown);
  expect([error instanceof BugslabError, error.diagnostics]).toEqual([true, diagnostics]);
  await expect(run({ model }, { iter: -1 })).rejects.toThrow(/"iter" must be a whole number/);
});

test('gives a partial result when aborted', async () => {
  const cancel = new AbortController();
  const { result } = await run(
    { model },
    { data: { y: 7, n: 10 }, iter: 1e9, thin: 1e4, signal: cancel.signal, onProgress: () => cancel.abort() },
  );
  expect(result.partial).toBe(true);
});
