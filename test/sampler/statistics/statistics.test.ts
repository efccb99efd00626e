import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dcdiag } from '../../../sampler/statistics/dcdiag';
import { covarianceMatrix } from '../../../sampler/statistics/moments';
import { sortWithOrder } from '../../../sampler/statistics/sort';
import { summarise } from '../../../sampler/statistics/summarise';

const fixture = (name) => readFileSync(new URL(`../../fixtures/diagnostics/${name}`, import.meta.url), 'utf8');

function expectSixDigits(actual, expected) {
  for (const [key, value] of Object.entries(expected)) {
    expect(Math.abs(actual[key] / value - 1), `${key}: ${actual[key]} against ${value}`).toBeLessThan(5e-7);
  }
}

describe('draws that dclone, coda and posterior summarised', () => {
  const expected = JSON.parse(fixture('expected.json'));
  const rows = fixture('draws.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  const columns = [2, 3, 4].map((j) => Float64Array.from(rows, (row) => row[j]));
  const chains = rows.at(-1)[0];

  test.each(Object.keys(expected.summary).map((name, j) => [name, j]))('summary of %s', (name, j) => {
    expectSixDigits(summarise(columns[j], chains), expected.summary[name]);
  });

  test('dcdiag', () => expectSixDigits(dcdiag(columns, chains, 10), expected.dcdiag));

  test('vcov', () =>
    expectSixDigits(
      covarianceMatrix(columns).map((v) => 10 * v),
      expected.vcov.flat(),
    ));

  test('dcdiag leaves out constant, undefined and redundant columns', () => {
    const sum = columns[0].map((value, i) => value + columns[1][i]);
    const more = [...columns, sum, new Float64Array(900).fill(0.1), new Float64Array(900).fill(NaN)];
    const { msError, rSquared, rHat } = expected.dcdiag;
    expectSixDigits(dcdiag(more, chains, 10), { msError, rSquared, rHat });
  });
});

test.each(Object.entries(JSON.parse(fixture('awkward.json'))))('%s draws agree with R', (_, expected) => {
  const column = Float64Array.from(expected.draws);
  expectSixDigits(summarise(column, expected.chains), expected.summary);
  expectSixDigits(dcdiag([column], expected.chains, 1), expected.dcdiag);
});

describe('columns without ordinary statistics', () => {
  const ramp = () => Float64Array.from({ length: 100 }, (_, i) => (i * 37) % 100);

  test('a constant has its value and no R-hat', () => {
    const summary = summarise(new Float64Array(100).fill(0.1), 2);
    expect(summary).toMatchObject({ mean: 0.1, sd: 0, q50: 0.1, rhat: null, essBulk: null });
  });

  test('an undefined draw leaves no figure', () => {
    expect(new Set(Object.values(summarise(ramp().fill(NaN, 7, 8), 2)))).toEqual(new Set([null]));
  });

  test('an infinite draw leaves the quantiles', () => {
    expect(
      summarise(
        ramp().map((v) => (v === 99 ? Infinity : v)),
        2,
      ),
    ).toMatchObject({ mean: null, q50: 49.5 });
  });

  test('a node that is 0 or 1 has an R-hat', () => {
    expect(
      summarise(
        ramp().map((v) => +(v < 50)),
        2,
      ).rhat,
    ).toBeLessThan(1.05);
  });

  test('chains that stand still in different places have a huge R-hat', () => {
    expect(summarise(new Float64Array(100).fill(1, 50), 2).rhat).toBeGreaterThan(100);
  });

  test('no draws give no figures', () => {
    expect(new Set(Object.values(summarise(new Float64Array(0), 4)))).toEqual(new Set([null]));
  });
});

test('the sort orders values that single precision cannot tell apart', () => {
  const column = Float64Array.from(
    { length: 500 },
    (_, i) => Math.sin(i * i) * [1e-300, 1e-9, 1, 1e300][i % 4] + (i % 3),
  );
  const { values, order } = sortWithOrder(column);
  expect(values).toEqual(column.slice().sort());
  expect(Float64Array.from(order, (i) => column[i])).toEqual(values);
});
