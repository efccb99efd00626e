// @vitest-environment jsdom
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { unpackDraws } from '../../../client/webview/report/report-data';
import { reportHtml, type ReportedRun } from '../../../client/webview/report/report-html';
import { showReport } from '../../../client/webview/report/show-report';
import { bayesianResult, clonedResult, drawsOf } from './made-up-run';
import { all, drawnKinds, pretendToLayOut, rowNames, textsOf } from './page-harness';

const dist = mkdtempSync(join(tmpdir(), 'bugslab-report-'));
beforeAll(() => {
  pretendToLayOut();
  writeFileSync(join(dist, 'report-head.html'), '');
});
afterAll(() => rmSync(dist, { recursive: true }));

function load(run: ReportedRun) {
  document.documentElement.innerHTML = new TextDecoder().decode(reportHtml(run, dist));
  return JSON.parse(textsOf('#report-data')[0]);
}

test('without script it has the verdict, the key tables and the methods', () => {
  load({ title: 'growth.bug', result: clonedResult() });
  expect(textsOf('.verdict')[0]).toMatch(/Problem: Two nodes are not estimable.*Fix one of them.*K is not estimable/s);
  expect(all('[data-table]').map(({ dataset }) => dataset.table)).toEqual([
    'mle',
    'profiles',
    'likelihood',
    'dcdiag',
    'summary',
    'prediction',
    'goals',
    'goal-steps',
    'checks',
  ]);
  expect(textsOf('[data-table=mle] tbody tr:first-child td')).toEqual([
    'r',
    '1',
    '0.400',
    '0.216',
    '1.78',
    'Estimable',
  ]);
  expect(textsOf('p.prose')[0]).toContain('The model was fitted by NUTS. The forecast was simulated forward.');
});

test('with script it has every view on one page', async () => {
  const result = clonedResult();
  load({ title: 'growth.bug', result, draws: drawsOf(result) });
  showReport(all('#panel')[0]);
  expect(textsOf('article > h2')).toEqual([
    'Summary',
    'Plots',
    'Data cloning',
    'Prediction',
    'Checks',
    'Graph',
    'Methods',
  ]);
  expect(await drawnKinds()).toEqual(
    expect.arrayContaining(['trace', 'density', 'dcdiag', 'fan', 'residual-acf', 'graph']),
  );
  expect(rowNames('mle')).toEqual(['r', 'K', 'sigma']);
  expect(all('button.link')).toEqual([]);
});

test('names cannot break out of the page or its data', () => {
  const name = '</script><script>alert(1)</script><!--';
  const data = load({ title: `</title>${name}`, result: clonedResult(['__proto__', name], name) });
  expect(all('script')).toHaveLength(1);
  expect(document.title).toBe(`</title>${name}`);
  expect(Object.keys(data.result.summary)).toEqual(['__proto__', name]);
  expect(textsOf('[data-table=mle] td.name')).toEqual(['__proto__', name]);
});

test('it carries few draws exactly', () => {
  const result = bayesianResult();
  const draws = drawsOf(result);
  expect(unpackDraws(load({ title: '', result, draws }).draws)).toEqual({ ...draws, stride: 1 });
});

test('it thins many draws, and says which rows it leaves out', () => {
  const base = bayesianResult(Array.from({ length: 200 }, (_, i) => `x[${i + 1}]`));
  const result = { ...base, run: { ...base.run, iter: 2000 } };
  const { names, chains, length, stride } = load({ title: '', result, draws: drawsOf(result) }).draws;
  expect(names.length * chains * length).toBeLessThanOrEqual(30_000);
  expect(length * stride).toBe(2000);
  expect(textsOf('[data-table=summary] .note')).toEqual(['These are 50 of 200 rows.']);
});
