// Any bytes give values or a diagnostic. For a longer search: FUZZ_RUNS=20000 FUZZ_SEED=2 npx vitest run data/fuzz
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { sizeOf } from '../../../language/data/array-layout';
import { loadFiles, readData } from '../../support/load-files';

const SETTINGS = { numRuns: Number(process.env.FUZZ_RUNS ?? 150), seed: Number(process.env.FUZZ_SEED ?? 1) };
const USES = 'n y Y A count mass plot site seen year date x';

const folder = new URL('fixtures/', import.meta.url);
const fixture = (name: string) => readFileSync(new URL(name, folder));

const SAMPLES: Record<string, Uint8Array> = {
  ...Object.fromEntries(readdirSync(folder).flatMap((name) => (name === 'make.R' ? [] : [[name, fixture(name)]]))),
  'unpacked.RData': gunzipSync(fixture('workspace.RData')),
  'long.csv': Buffer.from('Title\n\nsite;year;y\na;2001;1,5\na;2002;\nb;2004;1.200\n'),
  'list.txt': Buffer.from(
    'list(n=2, Y=structure(.Data=c(1,NA,3.0E-1,4),.Dim=c(2,2)))\nlist(y=rep(1:2,2),A=matrix(1,2,2))',
  ),
  'rectangular.txt': Buffer.from('x[] Y[,1] Y[,2]\n1 2 3\n4 NA 6\nEND\n'),
  'data.json': Buffer.from(
    '{ "n": 2, /* c */ "Y": [[1, null], [-Infinity, 4e1]], "year": [1, 2], "site": ["a", "b"] }',
  ),
  'records.json': Buffer.from('[{ "site": "a", "year": 1, "y": 2 }, { "site": "b", "year": 3 }]'),
};

const PIECES = [
  ...',;\t\n\r "\'#()[]{}:=-.019eL\\\0\xff',
  'NA',
  '1e999',
  '99999999999',
  'c(',
  'list(',
  '<-',
  'END',
  '\xff\xff\xff\xff',
  '\x7f\xff\xff\xff',
  '2020-13-01',
  'null',
  '__proto__',
];

const edits = fc.array(
  fc.record({
    at: fc.noBias(fc.nat(9999)),
    remove: fc.nat(4),
    insert: fc.option(fc.constantFrom(...PIECES), { nil: '' }),
    isOverwrite: fc.boolean(),
  }),
  { minLength: 1, maxLength: 5 },
);

type Edit = { at: number; remove: number; insert: string; isOverwrite: boolean };

function mutate(bytes: Uint8Array, changes: Edit[]): Uint8Array {
  return changes.reduce((soFar, { at, remove, insert, isOverwrite }) => {
    const start = Math.floor((at / 10_000) * soFar.length);
    const rest = soFar.subarray(start + (isOverwrite ? insert.length : remove));
    return Buffer.concat([soFar.subarray(0, start), Buffer.from(insert, 'latin1'), rest]);
  }, bytes);
}

const options = fc.constantFrom(
  ...[
    {},
    {},
    {},
    { matrix: 'Y' },
    { matrix: 'Y', header: false, transpose: true },
    { levels: ['plot'], rowCount: 'n' },
  ],
  ...[
    { pivot: { rows: 'site', columns: 'year' }, fillGaps: true },
    { time: 'date', fillGaps: true },
    { columns: [], matrix: 'Y' },
  ],
  ...[{ header: 2, emptyRows: 'missing', missing: [1] }, { object: 'counts' }],
);

function expectSound({ data, diagnostics }: Awaited<ReturnType<typeof loadFiles>>) {
  for (const { dims, values, placeOf } of data.values()) {
    expect(values.length).toBe(sizeOf(dims));
    if (values.length > 0) expect(placeOf?.(values.length - 1)?.range.start.line ?? 0).toBeGreaterThanOrEqual(0);
  }
  for (const { range, message } of diagnostics) {
    expect(range.start.line + range.start.character).toBeGreaterThanOrEqual(0);
    expect(message).not.toMatch(/undefined|\[object/);
  }
}

test.each(Object.keys(SAMPLES))('damaged %s', (name) =>
  fc.assert(
    fc.asyncProperty(edits, options, async (changes, given) =>
      expectSound(await readData(name, mutate(SAMPLES[name], changes), USES, given)),
    ),
    SETTINGS,
  ),
);

test('a workbook whose XML is damaged', () => {
  const parts = unzipSync(fixture('book.xlsx'));
  const part = fc.constantFrom(
    ...Object.keys(parts).filter((name) => /sheet\d.xml$|workbook|Strings|styles/.test(name)),
  );
  return fc.assert(
    fc.asyncProperty(part, edits, async (name, changes) => {
      const book = zipSync({ ...parts, [name]: mutate(parts[name], changes) }, { level: 0 });
      expectSound(await readData('book.xlsx', book, 'count'));
    }),
    SETTINGS,
  );
});

test('a damaged run file', () => {
  const run = Buffer.from(
    '{ "model": "m.bug", "data": [{ "file": "t.csv", "rename": { "x": "y" } }, { "n": [[1], [2]] }], "inits": { "perChain": [{ "a": 1 }] },' +
      ' "monitor": ["a"], "iter": 10, "cloning": { "clones": [1, 2], "dcdim": ["y"] }, "scenarios": { "s": { "x": [[1], [2]] } } }',
  );
  return fc.assert(
    fc.asyncProperty(edits, async (changes) =>
      expectSound(await loadFiles({ 'run.json': mutate(run, changes), 'm.bug': USES, 't.csv': 'x\n1\n' })),
    ),
    { ...SETTINGS, numRuns: 5 * SETTINGS.numRuns },
  );
});

test('a table in any locale is read right, or gets a message', () => {
  const cell = fc.option(
    fc.tuple(fc.integer({ min: -20_000, max: 2_000_000 }), fc.constantFrom(1, 1, 10, 100, 1000)).map(([n, d]) => n / d),
  );
  const rows = fc
    .integer({ min: 1, max: 3 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 2, maxLength: 8 }));
  // As spreadsheets save them: the delimiter, the decimal mark and the separator of thousands.
  const locale = fc.constantFrom(
    [',', '.', ''],
    [',', '.', ','],
    [';', ',', ''],
    [';', ',', ' '],
    [';', '.', "'"],
    ['\t', '.', ''],
    ['\t', ',', ''],
    [',', ',', ''],
  );
  return fc.assert(
    fc.asyncProperty(
      rows,
      locale,
      fc.constantFrom('', 'Counts, north\n\n'),
      async (table, [delimiter, mark, group], title) => {
        const written = (value: number | null) => {
          const [whole, fraction] = String(value ?? 'NA').split('.');
          const text = whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction ? mark + fraction : '');
          return text.includes(delimiter) ? `"${text}"` : text;
        };
        const names = ['y', 'x', 'n'].slice(0, table[0].length);
        const text =
          title + [names, ...table.map((row) => row.map(written))].map((row) => `${row.join(delimiter)}\n`).join('');
        const { values, diagnostics } = await readData('t.csv', text, USES);
        if (diagnostics.some(({ severity }) => severity !== 'info')) return;
        expect(values, text).toEqual(Object.fromEntries(names.map((name, j) => [name, table.map((row) => row[j])])));
      },
    ),
    { ...SETTINGS, numRuns: 10 * SETTINGS.numRuns },
  );
});
