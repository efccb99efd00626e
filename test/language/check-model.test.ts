import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkModel, checkProject } from '../../language/check-model';
import { loadProject } from '../../language/run/load-project';
import { parseModel } from '../../language/syntax/parse-model';
import { withFix } from '../support/diagnose';
import { valuesOf } from '../support/graph-of';

describe('a comment', () => {
  function codes(above: string, beside: string) {
    const text = `model {\n${above}\n sigma ~ dunif(0, 9)\n y ~ dnorm(0, sigma) ${beside}\n}`;
    const { diagnostics } = checkModel({ model: parseModel(text, 'model.bug'), data: valuesOf({ y: 1 }) });
    return diagnostics.map(({ code }) => code);
  }

  test.each([
    ['', '# bugslab-ignore not-a-precision'],
    ['', '# bugslab-ignore'],
    ['', '/* bugslab-ignore: unused-data, not-a-precision */'],
    ['# bugslab-ignore-file not-a-precision', ''],
  ])('%j %j silences the warning', (above, beside) => {
    expect(codes(above, beside)).toEqual([]);
  });

  test.each([
    ['', '# bugslab-ignore unused-data'],
    ['# bugslab-ignore not-a-precision', ''],
  ])('%j %j leaves it', (above, beside) => {
    expect(codes(above, beside)).toEqual(['not-a-precision']);
  });

  test('on a line of its own covers the next, but no error', () => {
    const other = 'sd ~ dunif(0, 9); x ~ dnorm(y, sd)';
    expect(codes(other, '')).toHaveLength(2);
    expect(codes(`# bugslab-ignore\n${other}`, '')).toHaveLength(1);
    expect(codes('# bugslab-ignore-file\n x ~ dnrom(0, 1)', '')).toEqual(['unknown-distribution']);
  });
});

describe('a project', () => {
  const MODEL = 'model { level ~ dnorm(0, 1)\n for (t in 1:2) { y[t] ~ dnorm(level + rain[t], 1) } }';

  async function check(settings: object, counts = 'y,rain\n1,2\n3,4\n') {
    const run = JSON.stringify({ model: 'model.bug', data: 'counts.csv', ...settings });
    const files = new Map(Object.entries({ 'run.json': run, 'model.bug': MODEL, 'counts.csv': counts }));
    const read = async (file: string) => files.get(file) ?? Promise.reject(new Error('No such file'));
    const project = await loadProject({ file: 'run.json' }, { read, resolve: (_, relative) => relative });
    return { run, diagnostics: checkProject(project).diagnostics };
  }

  test('has its monitors checked, and mended, in the run file', async () => {
    const { run, diagnostics } = await check({ monitor: ['y[1:2]', 'levle'] });
    expect(diagnostics).toMatchObject([{ file: 'run.json', code: 'unknown-monitor' }]);
    expect(JSON.parse(withFix(run, diagnostics[0])).monitor).toEqual(['y[1:2]', 'level']);
  });

  test.each([
    [{ nodes: ['y[3]'], horizon: 1, future: { rain: 0 } }, []],
    [{ nodes: ['y[3]'], horizon: 1 }, ['missing-future']],
    [{ nodes: ['y[3]'], horizon: 1, future: { snow: 0 } }, ['invalid-future']],
    [{ nodes: ['y[3]'], horizon: 1, along: 'k' }, ['horizon']],
    [{ nodes: ['y[3]'] }, ['unknown-monitor']],
  ])('has its forecast checked: %j', async (predict, expected) => {
    expect((await check({ predict })).diagnostics.map(({ code }) => code)).toEqual(expected);
  });

  test('whose data cannot be read gets no errors about their names', async () => {
    expect((await check({ data: 'absent.csv' })).diagnostics.map(({ code }) => code)).toEqual(['unreadable-file']);
  });
});

test('every code has its section in the manual', () => {
  const root = join(import.meta.dirname, '../..');
  const sources = ['language', 'server'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts') && !file.startsWith('generated'))
      .map((file) => readFileSync(join(root, folder, file), 'utf8')),
  );
  const written = sources
    .join('\n')
    .matchAll(/(?:\bcode:|\bfaults\.at\([^']*,) '([a-z-]+)'|'((?:data|unknown)-[a-z-]+)'/g);
  const codes = new Set(Array.from(written, ([, code, passed]) => code ?? passed));
  const manual = readFileSync(join(root, 'docs/diagnostics.md'), 'utf8');
  expect(codes.size).toBeGreaterThan(50);
  expect([...codes].filter((code) => !new RegExp(`^## ${code}\r?$`, 'm').test(manual))).toEqual([]);
});
