// The examples of maximum likelihood, against published estimates and a closed form.
import { expect, test } from 'vitest';
import type { CloningResult } from '../../sampler/result/result';
import { loadExample, runExample } from './run-example';

/** The mean of K clones is off by about 1/√K standard errors at most; `share` is in those. */
function expectEstimates({ mle }: CloningResult, expected: Record<string, number>, share: number) {
  for (const [node, value] of Object.entries(expected)) {
    expect.soft(mle[node].status, node).toBe('estimable');
    expect.soft(Math.abs(mle[node].estimate! - value), node).toBeLessThan(share * mle[node].se!);
  }
}

test('paramecium gives the estimates of Ponciano et al. (2009), and a forecast near its carrying capacity', async () => {
  const { result } = await runExample('paramecium');
  expectEstimates(result.cloning!, { lambda: 2.173, beta: 0.00213, sigma: 0.119 }, 0.2);
  expect(result.cloning!.dcdiag.map(({ clones }) => clones)).toEqual([1, 5, 10]);
  expect(result.prediction!['N[24]'].q50! / ((2.173 - 1) / 0.00213)).toBeCloseTo(1, 1);
  expect(result.verdict.status, result.verdict.headline).toBe('good');
});

test('redstart gives the estimates and log-likelihood of Lele, Dennis and Lutscher (2007)', async () => {
  const { result } = await runExample('redstart');
  expectEstimates(result.cloning!, { a: 0.3929, c: 0.7934, sigma: 0.3119, tau: 0.4811 }, 0.02);
  expect(result.cloning!.logLik).toBeCloseTo(-28.496, 2);
  expect(result.verdict.status, result.verdict.headline).toBe('good');
});

test('not-estimable gives the mean and variance of its data, and no interval for the two parts', async () => {
  const y = (await loadExample('not-estimable')).data.get('y')!.values;
  const mu = y.reduce((sum, value) => sum + value) / y.length;
  const total = y.reduce((sum, value) => sum + (value - mu) ** 2, 0) / y.length;
  const cloning = (await runExample('not-estimable', ['cloning-not-estimable'])).result.cloning!;
  expectEstimates(cloning, { mu, total }, 0.05);
  expect(cloning.mle.mu.se! / Math.sqrt(total / y.length)).toBeCloseTo(1, 1);
  expect(cloning.logLik).toBeCloseTo((-y.length / 2) * (Math.log(2 * Math.PI * total) + 1), 1);
  for (const node of ['sigma', 'tau']) {
    expect(cloning.mle[node]).toMatchObject({ status: 'not-estimable', lower: null, upper: null });
  }
});
