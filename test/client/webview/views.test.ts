// @vitest-environment jsdom
import { beforeAll, expect, test } from 'vitest';
import { bayesianResult, clonedResult, drawsOf } from './made-up-run';
import { all, drawnKinds, openPanel, press, pretendToLayOut, rowNames, textsOf } from './page-harness';

beforeAll(pretendToLayOut);

const TABS = ['Summary', 'Plots', 'Data cloning', 'Prediction', 'Checks', 'Graph', 'Compare'];
const PLOT_KINDS = ['Autocorrelation', 'Rank', 'Pairs', 'Intervals', 'Trace and density'];

/** Visits every tab and kind of plot, and gives all that they showed. */
async function tour(): Promise<string> {
  let seen = '';
  for (const steps of TABS.map((tab) => (tab === 'Plots' ? [tab, ...PLOT_KINDS] : [tab]))) {
    for (const step of steps) {
      press(step);
      await drawnKinds();
      expect(all('script, img, style, [style]:not(div, g)'), step).toEqual([]);
      seen += document.body.innerHTML;
    }
  }
  return seen;
}

test.each([
  ['Summary', ['fan', 'trace', 'density'], ['mle', 'goals', 'summary']],
  [
    'Data cloning',
    ['pairs', 'profile', 'dcdiag', 'dctable-mean', 'dctable-variance'],
    ['mle', 'estimability', 'likelihood', 'profiles', 'dcdiag', 'dctable'],
  ],
  ['Prediction', ['fan', 'scenarios', 'goal'], ['goals', 'scenarios', 'effects', 'prediction']],
  ['Checks', ['predictive-check', 'residual-acf', 'density'], ['checks', 'priors']],
  ['Graph', ['graph'], []],
])('%s has its plots and tables', async (tab, plots, tables) => {
  openPanel().show(clonedResult());
  press(tab);
  expect(await drawnKinds()).toEqual(plots);
  expect(all('[data-table]').map(({ dataset }) => dataset.table)).toEqual(tables);
});

test('names from files stay text everywhere', async () => {
  const markup = '<script>alert(1)</script><img src=x>';
  const result = JSON.parse(JSON.stringify(clonedResult(['__proto__', 'constructor', markup], markup)));
  const { show, panel } = openPanel();
  show(result, { title: markup });
  panel.receive({ type: 'history', runs: [{ id: 'two', title: markup }] });
  expect(rowNames('mle')).toEqual(['__proto__', 'constructor', markup]);
  panel.receive({ type: 'comparison', other: { id: 'two', title: markup, result } });
  expect(await tour()).toContain('Trace of __proto__');
});

test.each([
  ['constant', () => 3.5],
  ['binary', (value: number) => Number(value > 2)],
  ['tiny and huge', (value: number) => 10 ** (100 * (value - 2))],
  ['partly infinite', (value: number, i: number) => (i % 50 ? value : Infinity)],
])('%s draws are plotted with no gap in the numbers', async (_, change) => {
  const host = openPanel();
  host.draws = (result, names) => {
    const draws = drawsOf(result, names);
    return { ...draws, columns: draws.columns.map((column) => column.map(change)) };
  };
  host.show(bayesianResult());
  expect((await tour()).match(/.{0,40}(NaN|undefined|\bNA\b)/g)).toBeNull();
});

test('a view with nothing to show offers the run that would fill it', () => {
  const { show, sent } = openPanel();
  show({ ...bayesianResult(), prediction: undefined, series: undefined, decisions: undefined });
  for (const name of ['Data cloning', 'Run with Data Cloning', 'Prediction', 'Forecast']) press(name);
  expect(sent.filter(({ type }) => type === 'run')).toEqual([
    { type: 'run', mode: 'cloning' },
    { type: 'run', mode: 'forecast' },
  ]);
});

test('both kinds of prediction share their axes, on either scale', async () => {
  const result = bayesianResult();
  const [series] = result.series!;
  const frequentist = series.bayesian!.map((point) => ({ ...point, 'q97.5': 2 * point['q97.5']! }));
  openPanel().show({ ...result, decisions: undefined, series: [{ ...series, frequentist }] });
  press('Prediction');
  for (const [scale, label] of [
    ['Linear', 'N'],
    ['Log', 'N (log scale)'],
  ]) {
    press(scale);
    await drawnKinds();
    expect(textsOf('figure h3')).toEqual(['Bayesian prediction of N', 'Frequentist prediction of N']);
    expect(textsOf('[aria-label="y-axis label"]')).toEqual([label, label]);
    const [first, second] = textsOf('[aria-label="y-axis tick label"]');
    expect(first).toBe(second);
  }
});

test('a plot is saved as SVG that stands alone', async () => {
  const { show, sent } = openPanel();
  show(bayesianResult());
  press('Save as SVG', '[data-kind=fan]');
  const { fileName, content } = sent.findLast((message) => message.type === 'save')!;
  expect(fileName).toBe('growth-bayesian-prediction-of-N.svg');
  expect(content).not.toMatch(/var\(|currentColor/);
  const svg = new DOMParser().parseFromString(content, 'image/svg+xml').documentElement;
  expect([svg.namespaceURI, svg.textContent]).toEqual([
    'http://www.w3.org/2000/svg',
    expect.stringMatching(/Bayesian prediction of N.*Observed count.*year/s),
  ]);
});

test('a comparison fetches the other run, ranks both and warns of a bad one', async () => {
  const { show, panel, sent } = openPanel();
  const cloned = clonedResult();
  show(cloned);
  panel.receive({ type: 'history', runs: [{ id: 'two', title: 'growth.bug' }] });
  press('Compare');
  expect(sent.at(-1)).toEqual({ type: 'compare', otherId: 'two' });
  const better = { ...cloned, cloning: { ...cloned.cloning!, logLik: -35, aic: 76 } };
  panel.receive({ type: 'comparison', other: { id: 'two', title: 'growth.bug', result: better } });
  expect(rowNames('ranking')).toEqual(['Run B', 'Run A']);
  expect(textsOf('main [data-status=bad]')).toEqual(['Run B: Two nodes are not estimable.']);
  expect(await drawnKinds()).toEqual(['compared-intervals', 'comparison']);

  panel.receive({ type: 'comparison', other: { id: 'two', title: 'growth.bug', result: bayesianResult() } });
  expect([rowNames('ranking'), rowNames('compared-estimates')]).toEqual([[], ['r', 'K', 'sigma']]);
});

test('the probabilities at each step unfold', () => {
  openPanel().show(clonedResult());
  press('Prediction');
  all('[data-focus=goal-steps]')[0].click();
  expect(rowNames('goal-steps').length).toBeGreaterThan(rowNames('goals').length);
});

test('a long name is shortened on an axis, and whole in the title', async () => {
  const name = `start.${'long.'.repeat(20)}end`;
  openPanel().show(bayesianResult([name]));
  await drawnKinds();
  expect(textsOf('[data-kind=trace] h3')).toEqual([`Trace of ${name}`]);
  expect(textsOf('[data-kind=trace] [aria-label="y-axis label"]')[0]).toMatch(/^start.{0,12}….{0,12}end$/);
});
