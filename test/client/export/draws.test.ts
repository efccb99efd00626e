import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { codaFiles } from '../../../client/export/coda';
import { dataJson } from '../../../client/export/data-json';
import { drawsCsv } from '../../../client/export/draws-csv';
import { NumberWriter } from '../../../client/export/number-writer';
import type { Contents } from '../../../client/project/write-files';
import { readData } from '../../support/load-files';

const textOf = (contents: Contents) =>
  typeof contents === 'string'
    ? contents
    : Array.from(contents as Iterable<Uint8Array>, (chunk) => Buffer.from(chunk).toString()).join('');

function written(value: number): string {
  const writer = new NumberWriter(64);
  writer.number(value);
  return textOf([writer.take()]);
}

test.each([
  ...[
    0, 1, -1, 10, 100, 0.1, 0.01, 0.001, 0.0001, 0.00001, 0.5, -12.25, 1200, 99999999999999, 1e-7, 1e21, 123456.789,
  ].map((n) => [n, String(n)] as const),
  [0.1 + 0.2, '0.3'],
  [1 / 3, '0.333333333333333'],
  [-2 / 3e3, '-0.000666666666666667'],
  [0.9999999999999999, '0.9999999999999999'],
  [NaN, 'NA'],
  [-Infinity, '-Inf'],
])('%d is written as %s', (value, text) => {
  expect(written(value)).toBe(text);
});

test('any number keeps 15 digits', () => {
  const usual = fc
    .tuple(fc.noBias(fc.integer()), fc.integer({ min: -16, max: 7 }))
    .map(([n, exponent]) => n * Math.PI * 10 ** exponent);
  const nearPower = fc
    .tuple(fc.integer({ min: -7, max: 16 }), fc.integer({ min: -9, max: 9 }))
    .map(([exponent, steps]) => 10 ** exponent * (1 + steps * 2 ** -53));
  const any = fc.oneof(usual, nearPower, fc.double({ noNaN: true, noDefaultInfinity: true }));
  const isClose = (value: number) => Math.abs(Number(written(value)) - value) <= 6e-15 * Math.abs(value);
  fc.assert(fc.property(any, isClose), { seed: 1, numRuns: 30_000 });
});

test('draws.csv has a row for each draw, across chunks, and names stay text', () => {
  const length = 20_000;
  const columns = [0, 0.5].map((shift) => Float64Array.from({ length: 2 * length }, (_, i) => i + shift));
  const { data } = Papa.parse<string[]>(
    textOf(drawsCsv({ names: ['x[5,1]', '=SUM(A1)'], chains: 2, length, columns })).trim(),
  );
  expect(data[0]).toEqual(['.chain', '.iteration', 'x[5,1]', "'=SUM(A1)"]);
  expect(data.slice(1)).toEqual(
    Array.from(columns[0], (i) => [i < length ? 1 : 2, (i % length) + 1, i, i + 0.5].map(String)),
  );
});

test('CODA files number the iterations as JAGS does', () => {
  const draws = {
    names: ['a', 'x[1,2]'],
    chains: 2,
    length: 2,
    columns: [Float64Array.of(1, 2, 3, 4), Float64Array.of(0.5, 0.25, -1, -2)],
  };
  expect(
    Object.fromEntries(
      [...codaFiles(draws, { warmup: 100, thin: 5 })].map(([name, contents]) => [name, textOf(contents)]),
    ),
  ).toEqual({
    'CODAindex.txt': 'a 1 2\nx[1,2] 3 4\n',
    'CODAchain1.txt': '105 1\n110 2\n105 0.5\n110 0.25\n',
    'CODAchain2.txt': '105 3\n110 4\n105 -1\n110 -2\n',
  });
});

test('data written as JSON are read back exactly', async () => {
  const values = new Map([
    ['__proto__', { dims: [], values: Float64Array.of(0.1 + 0.2) }],
    ['A', { dims: [2, 1, 3], values: Float64Array.of(1, NaN, Infinity, -Infinity, 5, 6) }],
  ]);
  const { data } = await readData('d.json', dataJson(values), 'A');
  expect(new Map([...data].map(([name, array]) => [name, { dims: array.dims, values: array.values }]))).toEqual(values);
});
