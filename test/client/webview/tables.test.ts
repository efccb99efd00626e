import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { arrangeRows, nameFilter } from '../../../client/webview/tables/arrange-rows';
import { estimatesTable } from '../../../client/webview/tables/cloning-tables';
import { differencesTable } from '../../../client/webview/tables/comparison-tables';
import { tableAsCsv } from '../../../client/webview/tables/csv';
import { effectsTable, goalTables, predictionTables } from '../../../client/webview/tables/prediction-tables';
import { summaryTable } from '../../../client/webview/tables/summary-tables';
import { rowsInBrief, type Table } from '../../../client/webview/tables/table';
import { bayesianResult, clonedResult, normalSummary } from './made-up-run';

const texts = (table: Table, row: number) => table.columns.map(({ text }) => text(row));

test('a node that is not estimable has no interval, and its mean is marked', () => {
  const table = estimatesTable(clonedResult().cloning!);
  expect(texts(table, 0)).toEqual(['r', '1', '0.400', '0.216', '1.78', 'Estimable']);
  expect(texts(table, 1)).toEqual(['K', '(2)', '–', '–', '–', 'Not estimable']);
});

test('cloned draws are not called a posterior', () => {
  expect(summaryTable(clonedResult())).toMatchObject({
    title: 'Draws at 16 clones',
    note: expect.stringContaining('no standard error'),
  });
  expect(summaryTable(bayesianResult())).toMatchObject({ title: 'Posterior', note: undefined });
});

test('poor convergence is marked', () => {
  const summary = { a: normalSummary(0, 1), b: { ...normalSummary(0, 1), rhat: 1.04, essBulk: 30 } };
  const { columns } = summaryTable({ ...bayesianResult(), summary });
  const tones = (row: number) => columns.flatMap(({ label, tone }) => (tone!(row) ? `${label} ${tone!(row)}` : []));
  expect([tones(0), tones(1)]).toEqual([[], ['R-hat warning', 'ESS error']]);
});

test('names sort by their indices, and missing values come last either way', () => {
  expect(
    arrangeRows(summaryTable(bayesianResult(['x[10]', 'x[2]', 'a'])), '', { by: 'Node', descending: false }),
  ).toEqual([2, 1, 0]);
  const table = estimatesTable(clonedResult().cloning!);
  for (const descending of [false, true]) expect(arrangeRows(table, '', { by: 'SE', descending })[0]).toBe(0);
});

test.each([
  ['sig', ['sigma', 'log.Sigma']],
  ['Sig', ['log.Sigma']],
  ['x[1, 2]', ['x[1,2]']],
  ['x[1, sigma', []],
  ['log, x[', ['log.Sigma', 'x[1,2]', 'x[11,2]']],
  ['.*', []],
])('the filter "%s"', (filter, kept) => {
  expect(['sigma', 'log.Sigma', 'x[1,2]', 'x[11,2]'].filter(nameFilter(filter))).toEqual(kept);
});

test('CSV has every digit, and reads back', () => {
  const summary = { 'x[1,2]': { ...normalSummary(-1 / 3, 1), rhat: null } };
  const csv = tableAsCsv(summaryTable({ ...bayesianResult(), summary }), [0]);
  const [row] = Papa.parse(csv, { header: true, dynamicTyping: true }).data;
  expect(row).toMatchObject({ Node: 'x[1,2]', Mean: -1 / 3, 'R-hat': 'NA', 'Tail ESS': 2100 });
});

test.each(['=SUM(A1)', '+1', '-cull', '@x', ' =1'])('a spreadsheet takes the label %s as text', (label) => {
  const csv = tableAsCsv(effectsTable(bayesianResult(undefined, label).decisions!), [0]);
  expect(Papa.parse<string[]>(csv).data[1][1]).toBe(`'${label}`);
});

test('two runs differ in their statements, data and settings', () => {
  const other = { ...clonedResult(['r', 'K', 'tau']), data: { observations: 9, variables: [], fingerprint: 'other' } };
  const table = differencesTable(bayesianResult(), other);
  expect(Array.from({ length: table.rowCount }, (_, row) => texts(table, row))).toEqual([
    ['sigma', 'sigma ~ dnorm(0, 1)', '–'],
    ['tau', '–', 'tau ~ dnorm(0, 1)'],
    ['Observed data', '8 values', '9 values'],
    ['cloning.clones', '–', '[1, 4, 16]'],
  ]);
});

test('a prediction that is cut short keeps its forecast', () => {
  const [table] = predictionTables(bayesianResult());
  expect(rowsInBrief(table, 4).map(table.columns[0].text)).toEqual(['N[9]', 'N[10]', 'N[11]', 'N[12]']);
});

test('goals are told at their last step, against the baseline', () => {
  const [goals, steps] = goalTables(bayesianResult());
  expect([2, 3].map((row) => texts(goals, row))).toEqual([
    ['ever N < 400', '2012', 'baseline', '0.020', '0.004', '–'],
    ['ever N < 400', '2012', 'harvest', '0.620', '0.004', '+0.600'],
  ]);
  expect(steps.rowCount).toBe(6);
});
