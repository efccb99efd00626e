// The fixtures were written by R itself, from fixtures/make.R.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { loadFiles, plain, readData } from '../../support/load-files';

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const read = (name: string, uses: string, options = {}) => readData(name, fixture(name), uses, options);

const Y = [
  [11, 12, 13],
  [21, 22, 23],
];

const OBJECTS = {
  n: 3,
  y: [1.5, null, -2e-10],
  Y,
  A: [
    [
      [1, 7],
      [3, 9],
      [5, 11],
    ],
    [
      [2, 8],
      [4, 10],
      [6, 12],
    ],
  ],
  seen: [1, null, 0],
  steps: [5, 4, 3, 2],
  edge: ['Inf', '-Inf', null, 0.1 + 0.2, Number.MAX_VALUE],
  site: [1, 2, null],
  sorted: [1, 2, 3],
  none: [],
};

test.each([
  ...['dump.R', 'dump-hex.R', 'dput.txt', 'gzip.rds', 'bzip2.rds', 'xz.rds', 'version2.rds', 'ascii.rds', 'native.rds'],
  ...['workspace.RData', 'ascii.RData'],
])('%s gives exactly what R held', async (name) => {
  const { values, levels, findings } = await read(name, Object.keys(OBJECTS).join(' '));
  expect({ values, findings }).toEqual({ values: OBJECTS, findings: [] });
  expect(levels.get('site')).toEqual(['west', 'east']);
});

test.each([
  'frame.rds',
  'frame.R',
  'write-csv.csv',
  'write-csv2.csv',
  'write-table.txt',
  'write-table.tsv',
  'frames.RData',
  'book.xlsx',
])('%s gives the data frame', async (name) => {
  const options = { levels: ['plot'], rowCount: 'n', ...(name === 'frames.RData' && { object: 'counts' }) };
  const { values, levels, timeAxis, findings } = await read(name, 'count mass plot', options);
  expect(findings.filter((finding) => !finding.includes('Windows-1252'))).toEqual([]);
  expect(values).toEqual({ count: [17, null, 1250], mass: [1.5, 2.25, 0.125], plot: [2, 1, 2], n: 3 });
  expect([levels.get('plot'), timeAxis]).toEqual([['Åland', 'Öland'], { name: 'date', values: [2020, 2021, 2022] }]);
});

test.each(['matrix.rds', 'matrix.csv'])('%s keeps its rows and columns', async (name) => {
  expect((await read(name, 'Y', { matrix: 'Y' })).values).toEqual({ Y });
});

describe('a workspace', () => {
  test('says what a name holds if the model wants it as data', async () => {
    expect((await read('workspace.RData', 'compiled label')).findings).toEqual([
      expect.stringMatching(/compiled is R code, not numbers/),
      expect.stringMatching(/label is text/),
    ]);
  });

  test('gives the columns of its data frames, unless two disagree', async () => {
    expect(await read('frames.RData', 'effort')).toMatchObject({ values: { effort: [4, 5] }, findings: [] });
    expect((await read('frames.RData', 'count')).findings).toEqual([
      expect.stringMatching(/both in counts and in older.*"object"/),
    ]);
  });

  test.each(['gzip.rds', 'bzip2.rds', 'xz.rds', 'version2.rds', 'ascii.rds', 'book.xlsx'])(
    'is refused if cut short: %s',
    async (name) => {
      const { findings } = await readData(name, fixture(name).subarray(0, fixture(name).length >> 1), 'y');
      expect(findings).toEqual([expect.stringMatching(/error unreadable-file: .*damaged or cut short/)]);
    },
  );

  test('is not a compressed table', async () => {
    expect((await readData('y.csv.gz', gzipSync('y\n1\n'), 'y')).findings).toEqual([
      expect.stringMatching(/Unpack it first/),
    ]);
  });
});

describe('a workbook', () => {
  test('fills merged labels down, and refuses a formula without a value', async () => {
    const options = { sheet: 'long', pivot: { rows: 'site', columns: 'year' } };
    expect(await read('book.xlsx', 'seen', options)).toMatchObject({
      values: {
        seen: [
          [3, 4],
          [1, 2],
        ],
      },
      findings: [],
    });
    expect((await read('book.xlsx', 'twice', { sheet: 3 })).findings).toContainEqual(
      expect.stringMatching(/^book.xlsx:2:4 error .*saved without its value/),
    );
  });

  test('asks which sheet is meant', async () => {
    expect((await read('book.xlsx', 'count seen')).findings).toEqual([
      expect.stringMatching(/"Read me", "Counts", "Long". Choose one/),
    ]);
    expect((await read('book.xlsx', 'count', { sheet: 'Cuonts' })).findings).toEqual([
      expect.stringMatching(/no such sheet/),
    ]);
  });
});

describe('the order of an array', () => {
  const BY_ROW = 'c(11, 12, 13, 21, 22, 23)';
  const BY_COLUMN = 'c(11, 21, 12, 22, 13, 23)';

  test.each([
    [`"Y" <-\nstructure(${BY_COLUMN}, .Dim = c(2, 3))`, {}, []],
    [`\`Y\` = structure(${BY_COLUMN}, .Dim = as.integer(c(2, 3)));`, {}, []],
    [`list(Y = structure(${BY_COLUMN}, .Dim = c(2L, 3L)))`, {}, []],
    [`data <- list(Y = matrix(${BY_ROW}, nrow = 2, byrow = TRUE))`, { fill: 'row' }, []],
    [`Y <- array(${BY_COLUMN}, c(2, 3))`, {}, []],
    [`list(Y = structure(${BY_ROW}, .Dim = c(2, 3)))`, { fill: 'row' }, []],
    [`list(Y = structure(.Data = ${BY_COLUMN}, .Dim = c(2, 3)))`, { fill: 'column' }, []],
    [`Data\nlist(Y = structure(.Data = ${BY_ROW}, .Dim = c(2, 3)))`, {}, [/^d.txt:2:6 info .*filled by row/]],
    [`Y <- structure(.Data = ${BY_COLUMN}, .Dim = c(2, 3))`, {}, [/warning .*filled by column/]],
    ['Y[,1] Y[,2] Y[ ,3]\r\n11\t12 13\r\n21 22\r\n  23 # wrapped\r\nEND\r\n', {}, []],
    ['Y[2,] Y[1,]\n21 11\n22 12\n23 13', {}, []],
    ['{ "Y": [[11, 12, 13], [21, 22, 23]] }', {}, []],
  ])('is right for %j', async (content, options, notes) => {
    const { values, findings, data } = await readData('d.txt', content, 'Y', options);
    expect({ values, findings }).toEqual({ values: { Y }, findings: notes.map((note) => expect.stringMatching(note)) });
    const { start, end } = data.get('Y')!.placeOf!(2)!.range;
    expect(content.split('\n')[start.line].slice(start.character, end.character)).toBe('12');
  });

  test('has the last index fastest in WinBUGS', async () => {
    const { values } = await readData(
      'd.txt',
      'list(A=structure(.Data=c(1,7,3,9,5,11,2,8,4,10,6,1.2E+01),.Dim=c(2,3,2)))\nlist(n=3)',
      'A',
    );
    expect(values).toEqual({ A: OBJECTS.A, n: 3 });
  });

  test.each([
    `list(Y = structure(${BY_ROW}, .Dim = c(2, 3)))`,
    `data <- list(Y = structure(.Data = ${BY_ROW}, .Dim = c(2, 3)))`,
  ])('is never guessed: %s', async (content) => {
    expect((await readData('d.txt', content, 'Y')).findings).toEqual([
      expect.stringMatching(/error data-ambiguous: .*"fill"/),
    ]);
  });
});

test('R forms that people write by hand', async () => {
  const { values } = await readData(
    'd.R',
    'y <- c(rep(NA, 2), -1:1, rep(c(7, 8), each = 2), T,)\nT <- 1e1; z = numeric(2)',
    'y',
  );
  expect(values).toEqual({ y: [null, null, -1, 0, 1, 7, 7, 8, 8, 1], T: 10, z: [0, 0] });
});

test.each([
  ['y <- system("ls")', /^d.R:1:6 error data-syntax: .*never run.*system\(\)/],
  ['n <- 2\ny <- n', /^d.R:2:6 error .*n is a name/],
  ['y <- 1/3', /^d.R:1:7 error .*never run/],
  ['y <- 1:3-1', /^d.R:1:9 error /],
  ['y <- c(1, 2\nz <- 3', /^d.R:2:1 error .*Expected "," or "\)"/],
  ['y <- c(1,,2)', /^d.R:1:10 error .*Expected a value/],
  ['y <- c(987, 1,024)', /a comma in it/],
  ['y <- structure(1:5, dim = 2:3)', /y has 5 values, but its dimensions are 2 × 3/],
  ['y <- matrix(1:3, 2, 3)', /has 3 values/],
  ['y <- 1\ny <- 2', /^d.R:2:1 error .*given twice/],
  ['y <- structure(1:2, levels = c("10", "20"), class = "factor")', /warning .*codes 1, 2/],
  ['x[] y[]\n1 2\n3\n4 5\nEND', /^d.R:3:1 error .*Row 3 does not fit/],
  ['x[] y[]\n1 two\nEND', /^d.R:2:3 error .*"two" is not a number/],
])('%j gets its place and cause', async (content, message) => {
  expect((await readData('d.R', content, 'y')).findings).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['chains.rds', fixture('chains.rds')],
  ['inits.txt', 'list(a = 1)\nlist(a = 2)'],
  ['inits.R', 'inits <- list(list(a = 1, ".RNG.name" = "base::Super-Duper"), list(a = 2))'],
  ['inits.json', '[{ "a": 1, ".RNG.seed": 5 }, { "a": 2 }]'],
])('%s gives initial values for each chain', async (name, content) => {
  const { inits, findings } = await loadFiles({ 'm.bug': 'a', [name]: content }, { file: 'm.bug', inits: [name] });
  expect([inits.map((values) => [...values].map(([key, array]) => [key, ...array.values])), findings]).toEqual([
    [[['a', 1]], [['a', 2]]],
    [],
  ]);
});

describe('a WinBUGS file with several parts', () => {
  const load = (content: string) =>
    loadFiles({ 'm.bug': 'y n mu', 'd.txt': content }, { file: 'm.bug', data: ['d.txt'], inits: ['d.txt'] });

  test.each([
    'Data\nlist(y = c(1, 2), n = 2)\n\nInits\nlist(mu = 0)\nlist(mu = 1)',
    'list(y = c(1, 2), n = 2) \n# Initial values for these data\nlist(mu = 0)\n#chain 2\nlist(mu = 1)',
    'INITS1 list(mu = 0)\nINITS2 list(mu = 1)\nDATA list(y = c(1, 2), n = 2)',
    'list(n = 2)\r\ny[]\r\n1\r\n2\r\nEND\r\nInits\r\nlist(mu = 0)\r\nlist(mu = 1)',
    'y[]\n1\n2\nlist(n = 2)\nInits\nlist(mu = 0)\nlist(mu = 1)',
  ])('keeps initial values out of the data: %j', async (content) => {
    const { values, inits, findings } = await load(content);
    expect([values, inits.map(plain)]).toEqual([{ y: [1, 2], n: 2 }, [{ mu: 0 }, { mu: 1 }]]);
    expect(findings).toEqual([expect.stringMatching(/info .*no part of the data/)]);
  });

  test.each([
    ['list(y = 1)\nlist(mu = 0)', [/^d.txt:2:1 warning .*with mu, was read as data/]],
    ['list(y = 1)\nData\nlist(n = 1)', []],
    ['list(y = 1)\nData\nlist(mu = 0)\nlist(mu = 1)', [/^d.txt:4:1 error .*mu is in an earlier list too/]],
    ['list(n = 2)\ny[]\n1\ntwo\nEND', [/^d.txt:4:1 error .*"two" is not a number/]],
  ])('says what is in doubt: %j', async (content, notes) => {
    expect((await readData('d.txt', content, 'y n mu')).findings).toEqual(
      notes.map((note) => expect.stringMatching(note)),
    );
  });
});

describe('a saved session', () => {
  const model = 'model { for (i in 1:3) { y[i] ~ dnorm(mu, tau) } mu ~ dnorm(0, 1) tau ~ dexp(1) }';

  test('does not fix a parameter in silence, nor with its inits or a fitted model', async () => {
    const { values, findings, timeAxis } = await read('session.RData', model);
    expect([values, timeAxis!.values]).toEqual([{ mu: 5, y: [4, 6, 5] }, [1990, 1991, 1992]]);
    expect(findings).toEqual([expect.stringMatching(/warning .*values for mu, which will be taken as observed/)]);
  });

  test.each([{ object: 'jags.data' }, { columns: ['y'] }])('gives the data alone with %j', async (options) => {
    const { values, findings } = await read('session.RData', model, options);
    expect([values, findings]).toEqual([{ y: [4, 6, 5] }, []]);
  });

  test.each([
    ['s.RData', fixture('session.RData'), [{ tau: 3 }]],
    ['s.R', 'y <- 1:3\ninits1 <- list(tau = 1)\ninits2 <- list(tau = 2)', [{ tau: 1 }, { tau: 2 }]],
  ])('%s can give the initial values too', async (name, content, expected) => {
    const request = { file: 'm.bug', data: [name], inits: [name] };
    const { values, inits } = await loadFiles({ 'm.bug': model, [name]: content }, request);
    expect([values.tau, inits.map(plain)]).toEqual([undefined, expected]);
  });
});
