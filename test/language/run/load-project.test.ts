import { describe, expect, test } from 'vitest';
import { findDataSources } from '../../../language/run/find-data';
import { inputNames } from '../../../language/run/model-inputs';
import { loadFiles, memoryHost, plain, type Files } from '../../support/load-files';

const MODEL = 'model { for (i in 1:n) { y[i] ~ dnorm(a, 1) } a ~ dnorm(0, 1) }';
const load = (keys: string, files: Files = {}, request = {}) =>
  loadFiles({ 'run.json': `{ "model": "m.bug",\n${keys} }`, 'm.bug': MODEL, ...files }, request);

test('a run file needs only its model', async () => {
  expect(await load('')).toMatchObject({
    model: { file: 'm.bug', text: MODEL },
    hasData: false,
    inits: [],
    settings: { chains: 4, warmup: 1000, iter: 2500, thin: 1, seed: 1 },
    findings: [],
  });
});

test('paths are relative to the run file, with either slash, and later data win', async () => {
  const run =
    '\ufeff{ // comment\r\n"model": "..\\\\modèle un.bug", "data": ["d/a.json", { "n": 2, "file": 7 }, "b.csv",], }';
  const files = {
    'x/run.json': run,
    'modèle un.bug': MODEL,
    'x/d/a.json': '{ "n": 1, "y": [9], "k": true }',
    'x/b.csv': 'y\n1\n2\n',
  };
  const project = await loadFiles(files, { file: 'x/run.json' });
  expect([project.values, project.findings]).toEqual([{ n: 2, y: [1, 2], k: 1, file: 7 }, []]);
  expect(project.files).toEqual(Object.keys(files));
});

test('a model and a run file may be UTF-16', async () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const project = await loadFiles({
    'run.json': utf16('{ "model": "m.bug", "iter": 7 }'),
    'm.bug': utf16(`# µ\r\n${MODEL}`),
  });
  expect([project.model.text, project.settings.iter]).toEqual([`# µ\r\n${MODEL}`, 7]);
});

test('overrides replace keys, and those of cloning one by one', async () => {
  const keys = '"iter": 5, "monitor": ["a"], "data": { "n": 1 }, "cloning": { "clones": [1, 2], "parameters": ["a"] }';
  const request = { data: ['d.json'], overrides: { iter: 9, cloning: { clones: [7] } } };
  const { settings, values, placeOfSetting } = await load(keys, { 'd.json': '{ "y": [1], "n": 5 }' }, request);
  expect(settings).toMatchObject({ iter: 9, monitor: ['a'], cloning: { clones: [7], parameters: ['a'] } });
  expect(values).toEqual({ y: [1], n: 5 });
  expect(placeOfSetting(['monitor', 0])!.range.start).toEqual({ line: 1, character: 23 });
  expect([placeOfSetting(['iter']), placeOfSetting(['cloning', 'clones', 0]), placeOfSetting(['thin'])]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect((await load(keys, {}, { overrides: { cloning: undefined } })).settings).not.toHaveProperty('cloning');
});

test("other data replace the run file's, but for the constants that they lack", async () => {
  const keys = '"data": ["absent.csv", { "n": 2, "unused": 1, "a": [1, 2] }]';
  const { values, findings } = await load(keys, { 'd.csv': 'y\n5\n6\n' }, { data: ['d.csv'] });
  expect(values).toEqual({ n: 2, y: [5, 6] });
  expect(findings).toEqual([expect.stringMatching(/^run.json:2:27 warning .*n = 2 is kept from the run file/)]);
});

test.each([
  ['"itre": 5', /^run.json:2:2 error run-file: The run file has no key "itre". Did you mean "iter"\?/],
  ['"iter": "many"', /^run.json:2:9 .*"iter" must be a whole number from 1 to 1,000,000,000, but it is "many"/],
  ['"chains": 1e9', /from 1 to 64/],
  ['"cloning": { "clones": [1, 0] }', /^run.json:2:28 .*"cloning.clones\[2\]" must be a whole number/],
  ['"cloning": { "clones": [] }', /must be a list of numbers such as/],
  ['"monitor": "a"', /must be a list of names/],
  ['"data": { "file": "a.csv", "shet": 1 }', /"data" has no key "shet". Did you mean "sheet"/],
  ['"iter": 1, "iter": 2', /^run.json:2:12 .*"iter" is given twice/],
  ['"iter": 1 "thin": 2', /^run.json:2:11 .*Expected "," or "}", but found "thin"/],
  ["'iter': 1", /straight double quotes/],
  ['"data": "data\\counts.csv"', /write \/ or \\\\/],
  ['"data": "data\\new.csv"', /write \/ or \\\\/],
  ['"data": ["absent.csv"]', /^run.json:2:10 error unreadable-file: Cannot read absent.csv: there is no such file/],
  ['"data": { "y": [[1, 2], [3]] }', /^run.json:2:25 .*y\[2\] has length 1, but the first row has length 2/],
  ['"scenarios": { "dry": { "x": [1, [2]] } }', /^run.json:2:34 .*x\[2\] is a list/],
  ['"iter": 5, "thin": 10', /no draw would be kept/],
  [
    '"data": { "n": 1 }, "cloning": { "multiply": ["N"] , "unchanged": ["n"] }',
    /^run.json:2:47 error clone-rule: .*Did you mean "n"/,
  ],
  ['"data": { "n": 1, "K": 1 }, "cloning": { "multiply": ["K"] }', /warning clone-rule: n is one number/],
])('{ %s } gets its place and cause', async (keys, message) => {
  expect((await load(keys)).findings).toEqual([expect.stringMatching(message)]);
});

test.each([
  ['{ "y": [1, "2"] }', /^d.json:1:12 .*y\[2\] is the text "2". Take away its quotes/],
  ['{ "y": [1,\n 2', /^d.json:2:3 .*the file ends/],
  ['{ "y": 1,000 }', /Expected a name/],
  ['{ "y": 1e999 }', /too large/],
  ['[1, 2]', /must name their values/],
  ['{ "title": "Deer", "y": 1 }', /info .*does not use title/],
])('JSON data %j gets its place and cause', async (content, message) => {
  expect((await load('"data": "d.json"', { 'd.json': content })).findings).toEqual([expect.stringMatching(message)]);
});

test('JSON as R and Python write it', async () => {
  const files = {
    'a.json': '{ "y": [1, "NA", NaN, -Infinity], "__proto__": 2 }',
    'b.json': '[{ "x": 1, "z": 2 }, { "x": 3 }]',
  };
  const { data, findings } = await load('"data": ["a.json", "b.json"]', files);
  expect(Object.entries(plain(data))).toEqual([
    ['y', [1, null, null, '-Inf']],
    ['__proto__', 2],
    ['x', [1, 3]],
    ['z', [2, null]],
  ]);
  expect(findings).toEqual([]);
});

test('data given as the run file say so', async () => {
  expect((await loadFiles({ 'run.json': '{ "y": [1] }' })).findings).toEqual([expect.stringMatching(/after --data/)]);
});

describe('initial values', () => {
  const initsOf = async (keys: string, request = {}) => {
    const { inits, findings } = await load(keys, { 'a.R': 'a <- 1', 'b.R': 'a <- 2' }, request);
    return [inits.map(plain), findings];
  };

  test('are merged like data', async () => {
    expect(await initsOf('"inits": ["a.R", { "y": [3] }]')).toEqual([[{ a: 1, y: [3] }], []]);
  });

  test('can be given for each chain', async () => {
    expect(await initsOf('"inits": { "perChain": ["a.R", ["b.R", { "y": 3 }], {}] }')).toEqual([
      [{ a: 1 }, { a: 2, y: 3 }, {}],
      [],
    ]);
    expect(await initsOf('"inits": { "a": 9 }', { inits: ['a.R', 'b.R'] })).toEqual([[{ a: 1 }, { a: 2 }], []]);
  });

  test('that hide each other get a warning', async () => {
    expect(await initsOf('"inits": [{ "a": 1 }, { "a": 2 }]')).toEqual([
      [{ a: 2 }],
      [expect.stringMatching(/warning .*perChain/)],
    ]);
  });
});

test('a model finds the run files that name it, and then data of its name', async () => {
  const naming = (model: string) => `{ "model": "${model}", "wrong": 1 }`;
  const host = memoryHost({
    'a/other.run.json': naming('./m.bug'),
    'a/m.run.json': naming('m.bug'),
    'a/run.json': naming('n.bug'),
    'a/broken.run.json': '{',
    'up.run.json': naming('a\\\\m.bug'),
    ...Object.fromEntries(['m.bug', 'm.R', 'm-data.R', 'm.csv', 'm2.csv'].map((name) => [`a/${name}`, ''])),
  });
  expect(
    (await findDataSources('a/m.bug', host)).map((source) =>
      source.kind === 'run' ? source.runFile : source.files[0],
    ),
  ).toEqual([...['a/m.run.json', 'a/other.run.json', 'up.run.json'], ...['a/m.csv', 'a/m-data.R']]);
});

test("a model's inputs leave out comments, functions, counters and computed names", () => {
  expect(
    [...inputNames('for (t in 1:n.years) { mu <- exp(b * x[t]) } # site\n/* plot */')].filter((name) => name !== 'in'),
  ).toEqual(['n.years', 'b', 'x']);
});

test("a column that is named like a keyword or an exponent is not the model's", async () => {
  const files = { 'm.bug': 'model { y[1] ~ dnorm(0, 1.0E-3) }', 'd.csv': 'y,model,E\n1,ricker,east\n' };
  expect(await loadFiles(files, { file: 'm.bug', data: ['d.csv'] })).toMatchObject({
    values: { y: [1] },
    findings: [],
  });
});
