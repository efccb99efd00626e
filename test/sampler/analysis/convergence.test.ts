import { expect, test } from 'vitest';
import { convergenceConcerns } from '../../../sampler/analysis/trust/convergence';
import { summarise } from '../../../sampler/statistics/summarise';
import { autoregression } from './support';

const LENGTH = 1000;

function concernsOf(rho, shift = () => 0, report = () => ({})) {
  const chains = [0, 1, 2, 3];
  const column = Float64Array.from(
    chains.flatMap((c) => autoregression(LENGTH, rho, 1, `chain ${c}`).map((value, i) => value + shift(c, i))),
  );
  const reports = chains.map((c) => ({ divergences: 0, saturated: 0, meanLogDensity: 0, ...report(c) }));
  const sample = { chains: 4, iter: LENGTH, fit: { draws: { length: LENGTH }, reports } };
  return convergenceConcerns({
    sample,
    summary: { b: summarise(column, 4) },
    columnOf: () => column,
    isContinuous: () => true,
    where: '',
  });
}

test('chains that mix raise no concern', () => expect(concernsOf(0.3)).toEqual([]));

test('slow chains are told how far to run', () => {
  const [concern] = concernsOf(0.88);
  expect(concern).toMatchObject({ code: 'low-ess', severity: 'caution', nodes: ['b'], continuable: true });
  expect(concern.advice[0]).toMatch(/raise iter to about [23],000/);
});

test('chains that still drift have not converged', () => {
  expect(concernsOf(0, (c, i) => (c * i) / 200)).toMatchObject([
    { code: 'not-converged', severity: 'bad', continuable: true },
  ]);
});

test('chains that have settled apart are in different modes, and the best is named', () => {
  const [concern] = concernsOf(
    0,
    (c) => (c === 2 ? 20 : 0),
    (c) => ({ meanLogDensity: c === 2 ? 0 : -30 }),
  );
  expect(concern).toMatchObject({
    code: 'different-modes',
    severity: 'bad',
    message: expect.stringMatching(/near (20|19.9)/),
  });
  expect(concern.advice[0]).toMatch(/^Chain 3 fits best, by 30/);
  expect(concern.continuable).toBeUndefined();
});

test('a few divergences call for caution, and many are bad', () => {
  expect(concernsOf(0, undefined, () => ({ divergences: 2 }))).toMatchObject([
    { code: 'divergences', severity: 'caution' },
  ]);
  expect(concernsOf(0, undefined, () => ({ divergences: 90 }))).toMatchObject([
    { code: 'divergences', severity: 'bad' },
  ]);
});

test('an undefined draw is reported', () => {
  expect(concernsOf(0, (c, i) => (i === 5 ? NaN : 0))).toMatchObject([{ code: 'undefined-draws', nodes: ['b'] }]);
});

test('chains that all stand still in one place are reported', () => {
  // Next to so large a number the draws round to the same value.
  expect(concernsOf(0, () => 1e30)).toMatchObject([{ code: 'stuck', nodes: ['b'] }]);
});
