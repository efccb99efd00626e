// The parts of the run side that need neither VS Code nor a worker.
import { join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { describe, expect, test } from 'vitest';
import { describeRun } from '../../../client/extension/history/describe-run';
import { presentPaths } from '../../../client/extension/history/store-paths';
import { stemOf, titleOf } from '../../../client/extension/names';
import { estimatesOf } from '../../../client/extension/results/estimates';
import { matchingLine } from '../../../client/extension/results/matching-line';
import { runFileText } from '../../../client/extension/running/run-file-text';
import { readClones, readHorizon } from '../../../client/extension/running/typed-settings';

const here = resolve('/études 1');

test('a written run file names its model and data relative to itself', () => {
  const text = runFileText(
    join(here, 'a.run.json'),
    join(here, 'a.bug'),
    [join(here, '../data/é 1.csv')],
    new Map([['n', 3]]),
  );
  expect(parse(text)).toEqual({ model: 'a.bug', data: ['../data/é 1.csv', { n: 3 }], seed: 1 });
});

test('runs are named after their source and the command that started them', () => {
  expect(['a.b.run.json', 'a.b.bug', 'run.json'].map((name) => stemOf(join(here, name)))).toEqual([
    'a.b',
    'a.b',
    'études 1',
  ]);
  expect(stemOf(join(here, 'run.json'), join(here, 'ricker.bug'))).toBe('ricker');
  expect(titleOf('a', { cloning: { clones: 'auto' }, predict: { horizon: 3 } })).toBe('a, cloned, 3 ahead');
});

test('typed numbers of clones and steps are read, or refused', () => {
  expect(readClones(' [10, 1;5 5] ')).toEqual({ cloning: { clones: [1, 5, 10] } });
  expect(readClones('Auto')).toEqual({ cloning: { clones: 'auto' } });
  expect(readHorizon(' 12 ')).toEqual({ predict: { horizon: 12 } });
  for (const text of ['', '0', '-1', '1.5', '1e3', 'ten', '9999999']) {
    expect([readClones(text), readHorizon(text)], text).toEqual([
      expect.stringMatching(/^Type/),
      expect.stringMatching(/^Type/),
    ]);
  }
});

test('a saved run finds its files after a move, also from Windows', () => {
  const saved = join(here, '.bugslab/a.bugsrun');
  const now = { source: join(here, 'a.run.json'), modelFile: join(here, '../models/a.bug') };
  expect(presentPaths(saved, { source: '/old/runs/a.run.json', modelFile: '/old/models/a.bug' })).toEqual(now);
  expect(presentPaths(saved, { source: 'c:\\old\\runs\\a.run.json', modelFile: 'c:\\old\\models\\a.bug' })).toEqual(
    now,
  );
  const elsewhere = { source: '/old/a.run.json', modelFile: '/old/a.bug' };
  expect(presentPaths(join(here, 'out/run.bugsrun'), elsewhere)).toEqual(elsewhere);
});

test('a line is followed through edits', () => {
  const before = 'model {\n  a ~ dnorm(0, 1)\n  b ~ dnorm(0, 1)\n}';
  const after = '# new\r\nmodel {\r\n    a ~ dnorm(0, 1)\r\n  b ~ dunif(0, 1)\r\n}';
  expect([1, 2].map((line) => matchingLine(before, after, line))).toEqual([2, undefined]);
});

test('the history never shows a partial run as passed', () => {
  const run = { startedAt: '2025-01-01T00:00:00Z', verdict: { status: 'good', headline: 'Fine.' }, modelChanged: true };
  expect(describeRun({ ...run, state: 'finished' })).toMatchObject({ icon: 'pass', detail: 'Fine.' });
  expect(describeRun({ ...run, state: 'partial' })).toMatchObject({
    icon: 'debug-pause',
    summary: expect.stringMatching(/^model changed · partial · /),
  });
});

describe('the estimates for hovers', () => {
  const summary = { mean: 1, sd: 2, 'q2.5': -3, 'q97.5': 5 };
  const result = {
    partial: false,
    verdict: { status: 'good' },
    summary: { a: summary },
    prediction: { 'N[2]': summary },
  };

  test('carry the doubts about their run', () => {
    const figures = { value: 1, spread: 2, lower: -3, upper: 5 };
    expect(estimatesOf(result)).toEqual([
      { node: 'a', kind: 'posterior', ...figures },
      { node: 'N[2]', kind: 'prediction', ...figures },
    ]);
    for (const doubt of [{ partial: true }, { verdict: { status: 'bad' } }]) {
      expect(estimatesOf({ ...result, ...doubt }).map(({ caveat }) => typeof caveat)).toEqual(['string', 'string']);
    }
  });

  test('never give the spread of cloned draws, nor an interval that the data do not support', () => {
    const blank = { estimate: 1, se: null, lower: null, upper: null };
    const mle = { a: { ...blank, status: 'not-estimable' }, 'N[1]': { ...blank, status: 'latent' } };
    expect(estimatesOf({ ...result, prediction: undefined, cloning: { mle } })).toEqual([
      { node: 'a', kind: 'maximum-likelihood', value: 1, caveat: 'not estimable' },
    ]);
  });
});
