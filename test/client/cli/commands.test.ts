// The commands, run in this process.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runCli } from '../../../client/cli/cli';
import { ProgressBar } from '../../../client/cli/progress-bar';
import type { Output } from '../../../client/cli/terminal';
import { createEngine } from '../../../sampler/engine/create-engine';
import { scratchFolder } from '../../support/scratch';

const MODEL = 'model {\n  for (i in 1:n) {\n    y[i] ~ dnorm(mu, 1)\n  }\n  mu ~ dnorm(0, 0.25)\n}\n';
const FILES = {
  'm.bug': MODEL,
  'y.csv': 'year,y\n2001,1\n2002,2\n2003,3\n2004,2\n',
  'm.run.json': '{ "model": "m.bug", "data": { "file": "y.csv", "rowCount": "n" }, "warmup": 300, "iter": 1000 }',
};

/** The exact posterior is normal, with this mean and precision. */
const [MEAN, PRECISION] = [8 / 4.25, 4.25];

function capture(isTerminal = false, width = 120): Output & { text: string } {
  const output = {
    text: '',
    isTerminal,
    width,
    write: (text: string) => void (output.text += text),
    paint: (text: string) => text,
  };
  return output;
}

/** Words that start with @ are paths in the folder. */
function setUp(files: Record<string, string | Uint8Array> = {}) {
  const folder = scratchFolder({ ...FILES, ...files });
  const bugslab = async (line: string) => {
    const [out, err] = [capture(), capture()];
    const argv = line
      .split(' ')
      .filter(Boolean)
      .map((word) => (word.startsWith('@') ? join(folder, word.slice(1)) : word));
    const distFolder = join(import.meta.dirname, '../../../dist');
    const code = await runCli(argv, { out, err, distFolder, engine: createEngine, onInterrupt: () => () => {} });
    return { code, out: out.text, err: err.text, json: () => JSON.parse(out.text) };
  };
  return { folder, bugslab, read: (name: string) => readFileSync(join(folder, name), 'utf8') };
}

describe('run', () => {
  test('prints one JSON value, and writes the same with the draws behind it', async () => {
    const { bugslab, read, folder } = setUp();
    const { code, out, json } = await bugslab('run @m.run.json --json --out @fit');
    const { mean, sd } = json().summary.mu;
    expect(code).toBe(0);
    expect(mean).toBeCloseTo(MEAN, 1);
    expect(sd).toBeCloseTo(PRECISION ** -0.5, 1);
    expect(readdirSync(join(folder, 'fit')).sort()).toEqual(['draws.csv', 'report.html', 'result.json', 'run.bugsrun']);
    expect(read('fit/result.json')).toBe(out);
    const [header, ...rows] = read('fit/draws.csv')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    expect([header, rows.length, rows.at(-1)!.slice(0, 2)]).toEqual([
      ['.chain', '.iteration', 'mu'],
      4000,
      ['4', '1000'],
    ]);
    expect(rows.reduce((sum, row) => sum + Number(row[2]), 0) / 4000).toBeCloseTo(mean, 12);
  });

  test('repeats exactly at one seed, wherever the files are, and a bare model finds its run file', async () => {
    const first = await setUp().bugslab('run @m.run.json --json');
    const { bugslab } = setUp();
    expect(await bugslab('run @m.bug --json')).toMatchObject({
      out: first.out,
      err: expect.stringMatching(/^Using .*m.run.json/),
    });
    expect((await bugslab('run @m.bug --json --seed -7')).json().summary).not.toEqual(first.json().summary);
  });

  test('lets flags override the run file', async () => {
    const { bugslab } = setUp({ 'a.json': '{ "n": 9, "y": [5, 5] }', 'b.R': 'n <- 2' });
    const flags =
      '--data @a.json --data @b.R --chains=2 --iter 2e3 --thin 2 --warmup 200 --monitor mu --clones 50 --json';
    const { run, cloning } = (await bugslab(`run @m.run.json ${flags}`)).json();
    expect(run).toMatchObject({ chains: 2, iter: 2000, thin: 2, warmup: 200, clones: [50] });
    expect(cloning.mle.mu.estimate).toBeCloseTo(5, 1);
  });

  test("prints tables, and the files' warnings with the result", async () => {
    const { bugslab } = setUp({ 'y.csv': FILES['y.csv'].replace('2004', '2009') });
    const { code, out, err } = await bugslab('run @m.run.json');
    expect(code).toBe(0);
    expect(out).toMatch(/^Node +Mean +SD .*R-hat.*\nmu +1\.[89]\d /m);
    expect(out).toMatch(/Warning: y.csv, line 5: .*jumps from 2003 to 2009/);
    expect(err).toMatch(/y.csv:5:1: warning/);
  });

  test('gives an error its place, and no stack trace', async () => {
    const { bugslab, folder } = setUp({ 'm.bug': MODEL.replace('dnorm(mu', 'dnrom(mu') });
    const { code, err, json } = await bugslab('run @m.run.json --json --out @fit');
    expect(code).toBe(1);
    expect(err).toMatch(/m.bug:3:12: error: .*dnrom.*\n +y\[i\] ~ dnrom\(mu, 1\)\n {11}\^{5}\n/);
    expect(err).not.toMatch(/^\s+at /m);
    expect(json().diagnostics).toMatchObject([{ line: 3, column: 12, severity: 'error' }]);
    expect(existsSync(join(folder, 'fit'))).toBe(false);
  });

  test('needs the data that check can do without', async () => {
    const { bugslab } = setUp({ 'bare.bug': MODEL });
    expect(await bugslab('check @bare.bug')).toMatchObject({ code: 0, out: '0 errors, 0 warnings.\n' });
    expect(await bugslab('run @bare.bug')).toMatchObject({
      code: 1,
      err: expect.stringMatching(/bare.bug:2:15: error: .*\bn\b/),
    });
  });

  test('keeps names that mean something to JavaScript or to a terminal', async () => {
    const model =
      'model { constructor ~ dnorm(0, 1)\n toString <- 2 * constructor\n __proto__ <- -toString\n y ~ dnorm(toString, 1) }';
    const { bugslab, read } = setUp({ 'o.bug': model, 'o.json': '{ "y": 1, "valueOf": 1, "\\u001b[2J": "x" }' });
    const { code, err, json } = await bugslab('run @o.bug --monitor constructor,toString,__proto__ --json --out @fit');
    expect([code, Object.keys(json().summary)]).toEqual([0, ['constructor', 'toString', '__proto__']]);
    expect(read('fit/draws.csv')).toMatch(/^.chain,.iteration,constructor,toString,__proto__\n/);
    expect(err).not.toContain('\x1b');
  });
});

test.each([
  ['', /Usage:/],
  ['rnu', /no command "rnu". Did you mean "run"/],
  ['run', /No file was given/],
  ['run a.bug b.bug', /Did not expect b.bug/],
  ['run @m.bug --itre 5', /Did you mean "--iter"/],
  ['run @m.bug --iter', /needs a value/],
  ['run @m.bug --out --json', /needs a value/],
  ['run @m.bug --iter 1.5', /whole number from 1/],
  ['run @m.bug --chains 0', /whole number from 1 to 64/],
  ['run @m.bug --clones 1,x', /not "x"/],
  ['run @m.bug --json=no', /takes no value/],
  ['check @y.csv', /looks like data/],
  ['compare @fit', /At least 2/],
  ['simulate @m.bug --set mu', /values such as a=1/],
  ['simulate @m.bug --count 2', /need --out/],
])('"%s" is wrong usage', async (line, message) => {
  expect(await setUp().bugslab(line)).toMatchObject({ code: 2, out: '', err: expect.stringMatching(message) });
});

test.each([
  ['run @absent.bug', /no such file/],
  ['run @m.run.json --out @y.csv', /a file stands where a folder is needed/],
  ['run @m.run.json --monitor nu', /nu/],
  ['compare @m.run.json @m.run.json', /holds no result/],
  ['resume @.', /holds no checkpoint/],
  ['resume @y.csv', /not a run that bugslab saved/],
  ['new nothing', /no template/],
])('"%s" is an error', async (line, message) => {
  expect(await setUp().bugslab(line)).toMatchObject({ code: 1, out: '', err: expect.stringMatching(message) });
});

test('help and the version go to standard output', async () => {
  const { bugslab } = setUp();
  expect(await bugslab('--help')).toMatchObject({ code: 0, out: expect.stringMatching(/bugslab simulate/) });
  expect(await bugslab('run --help')).toMatchObject({ code: 0, out: expect.stringMatching(/--clones 1,5,10/) });
  expect((await bugslab('--version')).out).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test('check reports each fault once, counting from 1', async () => {
  const { bugslab, folder } = setUp({ 'y.csv': 'y\n1\ntwo\n3\n' });
  const { code, json } = await bugslab('check @m.bug @m.run.json --json');
  const message = expect.stringMatching(/"two" is not a number/);
  expect([code, json()]).toEqual([
    1,
    {
      diagnostics: [
        { file: join(folder, 'y.csv'), line: 3, column: 1, severity: 'error', code: 'data-value', message },
      ],
    },
  ]);
});

test('data shows what the model gets', async () => {
  const { bugslab } = setUp();
  expect((await bugslab('data @m.run.json')).out).toMatch(
    /^y +4 +0 +\[1, 2, 3, 2\]$[^]*Time axis: year, from 2001 to 2004/m,
  );
  expect((await bugslab('data @m.run.json --json')).json()).toEqual({
    year: [2001, 2002, 2003, 2004],
    y: [1, 2, 3, 2],
    n: 4,
  });
});

test('simulate writes data from which run recovers the parameter', async () => {
  const { bugslab, read } = setUp({ 'n.json': '{ "n": 400 }', 'truth.csv': 'mu,note\n-3,low\n' });
  expect((await bugslab('simulate @m.bug --data @n.json --set mu=5 --count 2 --out @sim')).code).toBe(0);
  expect(JSON.parse(read('sim/truth-2.json'))).toEqual({ mu: 5 });
  expect(read('sim/data-2.json')).not.toBe(read('sim/data-1.json'));
  const { summary } = (await bugslab('run @m.bug --data @sim/data-2.json --json')).json();
  expect(Math.abs(summary.mu.mean - 5)).toBeLessThan(4 / 20);
  const { y } = (await bugslab('simulate @m.bug --data @n.json --values @truth.csv')).json();
  expect(Math.abs(y.reduce((a: number, b: number) => a + b) / 400 + 3)).toBeLessThan(4 / 20);
});

test('compare ranks folders, results and saved runs', async () => {
  const { bugslab } = setUp({ 'far.bug': MODEL.replace('dnorm(0, 0.25)', 'dnorm(-2, 25)'), 'n.json': '{ "n": 4 }' });
  await bugslab('run @m.run.json --out @near');
  await bugslab('run @far.bug --data @y.csv --data @n.json --out @far');
  const { runs } = (await bugslab('compare @far/run.bugsrun @near/result.json --json')).json();
  expect(runs.map(({ name }: { name: string }) => name)).toEqual([
    expect.stringMatching(/near/),
    expect.stringMatching(/far/),
  ]);
  expect((await bugslab('compare @far @near')).out).toMatch(/^Ranking\nRun +WAIC/);
});

test('resume runs a finished run further, on the data that it had', async () => {
  const { bugslab, read, folder } = setUp();
  await bugslab('run @m.run.json --out @fit');
  const before = read('fit/draws.csv').split('\n').slice(0, 1001);
  writeFileSync(join(folder, 'y.csv'), 'y\n100\n');
  const { run, summary } = (await bugslab('resume @fit --iter 500 --json')).json();
  expect(run.iter).toBe(1500);
  expect(summary.mu.mean).toBeCloseTo(MEAN, 1);
  expect(read('fit/draws.csv').split('\n').slice(0, 1001)).toEqual(before);
});

test('new lists the library, and writes a model that checks clean', async () => {
  const { bugslab } = setUp();
  expect((await bugslab('new')).out).toMatch(/^ {2}paramecium +\S/m);
  expect((await bugslab('new paramecium @mine')).code).toBe(0);
  expect((await bugslab('check @mine/paramecium.bug')).out).toBe('0 errors, 0 warnings.\n');
  expect(await bugslab('new paramecium @mine')).toMatchObject({
    code: 1,
    err: expect.stringMatching(/exists already/),
  });
});

test('progress is a bar in a terminal, and an occasional line in a log', () => {
  const [terminal, log] = [capture(true, 80), capture()];
  for (const output of [terminal, log]) {
    let now = 0;
    const bar = new ProgressBar(output, () => now);
    for (now of [50, 3000, 6000]) bar.update({ message: 'Sampling', fraction: now / 24_000 });
    bar.clear();
  }
  expect(log.text).toBe(' 25%  Sampling, about 18 s left\n');
  expect(terminal.text.split('\r\x1b[K').slice(2)).toEqual([
    `${'█'.repeat(6)}${'░'.repeat(18)}  25%  Sampling, about 18 s left`,
    '',
  ]);
});

test('export writes CODA files, and a later run says that they are no longer its own', async () => {
  const { bugslab, read } = setUp();
  await bugslab('run @m.run.json --chains 1 --out @fit');
  expect((await bugslab('export @fit')).code).toBe(0);
  expect(read('fit/CODAindex.txt')).toBe('mu 1 1000\n');
  expect((await bugslab('resume @fit')).err).toMatch(/from an earlier run: CODAchain1.txt, CODAindex.txt/);
});
