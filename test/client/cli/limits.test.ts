// Past a limit the command refuses in words. A crash or a hang under the caps would end it without exit code 1.
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { LIMITS } from '../../../language/limits';
import { scratchFolder } from '../../support/scratch';
import { start } from './built-command';

const MODEL = 'model { for (i in 1:length(y)) { y[i] ~ dnorm(mu, 1) } mu ~ dnorm(0, 1) }';
const nested = (open: string, close: string) => `${open.repeat(100_000)}1${close.repeat(100_000)}`;

async function expectRefusal(folder: string, args: string[], message: RegExp) {
  const { code, out, err } = await start(folder, ['run', ...args]).ended;
  expect({ code, out, err: err.slice(-2000) }).toEqual({ code: 1, out: '', err: expect.stringMatching(message) });
  expect(err).not.toMatch(/bugslab itself|^\s+at /m);
}

test.each([
  ['a huge loop', 'model { for (i in 1:1e12) { x[i] ~ dnorm(0, 1) } }', [], /m.bug:1:.*\[too-large\]/],
  [
    'huge loops in one another',
    'model { for (i in 1:1e5) { for (j in 1:1e5) { x[i, j] ~ dnorm(0, 1) } } }',
    [],
    /\[too-large\]/,
  ],
  ['a huge index', 'model { x[1e12] ~ dnorm(0, 1) }', [], /m.bug:1:.*error/],
  ['nested brackets', `model { x <- ${nested('(', ')')} }`, [], /m.bug:1:.*\[too-large\]/],
  [
    'a billion monitored values',
    'model { for (i in 1:1000) { x[i] ~ dnorm(0, 1) } }',
    ['--iter', '250000'],
    /would store 1,000,\d{3},\d{3} values/,
  ],
])('a model with %s', (_, model, flags, message) =>
  expectRefusal(scratchFolder({ 'm.bug': model }), ['m.bug', ...flags], message),
);

const megabyteOfZeros = gzipSync(Buffer.alloc(1 << 20));

test.each([
  ['nested lists', 'd.json', () => `{ "y": ${nested('[', ']')} }`, /d.json:1:.*nested more than 200/],
  ['nested calls', 'd.R', () => `y <- ${nested('c(', ')')}`, /d.R:1:.*nested more than 200/],
  ['a huge range', 'd.R', () => 'y <- 1:1e12', /d.R:1:6.*more than 10,000,000 values/],
  ['a huge repeat', 'd.R', () => 'y <- rep(matrix(0, 1e3, 1e3), 1e9)', /more than 10,000,000 values/],
  ['a huge label', 'd.txt', () => 'y[,99999999999]\n1\nEND', /more than 10,000,000 values/],
  ['too many values', 'd.json', () => `{ "y": [${'0,'.repeat(LIMITS.dataValues)}0] }`, /more than 10,000,000 values/],
  ['too many rows', 'd.csv', () => `y\n${'1\n'.repeat(LIMITS.tableRows + 2000)}`, /more than 2,000,000 rows/],
  ['nothing but line ends', 'd.csv', () => '\n'.repeat(LIMITS.fileBytes), /more than 2,000,000 rows/],
  ['too many columns', 'd.csv', () => ','.repeat(1e7), /more than 20,000 columns/],
  ['a bomb', 'd.rds', () => Buffer.concat(Array(2000).fill(megabyteOfZeros)), /unpacks to more than 256 MB/],
])('data with %s', (_, name, content, message) =>
  expectRefusal(scratchFolder({ 'm.bug': MODEL, [name]: content() }), ['m.bug', '--data', name], message),
);

test.each([
  ['m.bug', LIMITS.modelBytes, /m.bug has 5 MB, and the limit is 4 MB/],
  ['d.csv', LIMITS.fileBytes, /d.csv: it has 65 MB, and the limit is 64 MB/],
])('%s a byte too large', (name, limit, message) => {
  const folder = scratchFolder({ 'm.bug': MODEL, 'd.csv': 'y\n1\n' });
  truncateSync(join(folder, name), limit + 1);
  return expectRefusal(folder, ['m.bug', '--data', 'd.csv'], message);
});
