// The shown run, A, beside a saved one, B.
import { UserError } from '../../../language/diagnostic';
import { compareRuns } from '../../../sampler/analysis/compare/compare-runs';
import type { Result } from '../../../sampler/result/result';
import type { Page } from '../app/page';
import { el, type Child } from '../dom';
import { formatMoment } from '../format/labels';
import type { RunLabel, ShownRun } from '../messages';
import { intervalMeaning } from '../plot-data/intervals';
import { inBoth, pairedEstimates, pairedPredictions, type NodePair } from '../plot-data/run-comparison';
import { comparedIntervalFigure } from '../plots/intervals';
import { comparedPathFigures } from '../plots/overlaid-paths';
import { differencesTable, likelihoodRatioTable, pairsTable, rankingTable } from '../tables/comparison-tables';
import { dropdown } from '../widgets/controls';
import { figureGrid } from '../widgets/figure-card';
import { callout, emptyState, note, redrawable } from '../widgets/layout';
import { withPicker } from '../widgets/picker';
import { tableView } from '../widgets/table-view';

const INITIAL_NODES = 6;
const MOST_PATHS = 4;

function describeRun({ title, startedAt }: RunLabel): string {
  return startedAt ? `${title} · ${formatMoment(startedAt)}` : title;
}

/** The latest run of the same analysis, whichever command started it. */
function likeliest(run: RunLabel, history: readonly RunLabel[]): RunLabel {
  const stem = ({ title }: RunLabel): string => title.split(', ')[0];
  return history.find((other) => stem(other) === stem(run)) ?? history[0];
}

function ranking(page: Page, other: Result): Child {
  try {
    const comparison = compareRuns([
      { name: 'Run A', result: page.result },
      { name: 'Run B', result: other },
    ]);
    const { conclusion, warnings } = comparison;
    const sentences = [conclusion, ...warnings.map(({ message }) => message)].map((text) => el('p', {}, text));
    return [
      callout(warnings.length > 0 ? 'caution' : 'info', {}, sentences),
      tableView(page, rankingTable(comparison)),
      tableView(page, likelihoodRatioTable(comparison)),
    ];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return callout('info', {}, el('p', {}, error.message));
  }
}

function meaningOf(first: Result, second: Result): string {
  const [a, b] = [first, second]
    .map(intervalMeaning)
    .map(({ centre, interval }) => `the ${centre.toLowerCase()} and its ${interval}`);
  return a === b ? `Each run has ${a}.` : `A has ${a}; B has ${b}.`;
}

function estimatePlots(page: Page, pairs: readonly NodePair[]): Child {
  const shared = pairs.filter(inBoth);
  const names = shared.map(({ name }) => name);
  return withPicker(page, { id: 'compare', label: 'Nodes', names, initial: names.slice(0, INITIAL_NODES) }, (picked) =>
    figureGrid(page, shared.filter(({ name }) => picked.includes(name)).map(comparedIntervalFigure)),
  );
}

function comparison(page: Page, { result: other }: ShownRun): Child {
  const { result } = page;
  const estimates = pairedEstimates(result, other);
  const predictions = {
    id: 'compared-predictions',
    title: 'Predictions',
    note: 'Each run has the median and its 95% interval.',
  };
  return [
    other.verdict.status !== 'good' &&
      callout(other.verdict.status, {}, el('p', {}, `Run B: ${other.verdict.headline}`)),
    ranking(page, other),
    tableView(page, differencesTable(result, other)),
    tableView(
      page,
      pairsTable({ id: 'compared-estimates', title: 'Estimates', note: meaningOf(result, other) }, estimates),
    ),
    estimatePlots(page, estimates),
    figureGrid(page, comparedPathFigures(result, other).slice(0, MOST_PATHS)),
    tableView(page, pairsTable(predictions, pairedPredictions(result, other))),
  ];
}

export function compareView(page: Page): Child {
  const { editor, choices, run } = page;
  if (!editor?.history.length) {
    return emptyState(
      'No other run to compare with',
      'Change the model or its settings and run it again. Both runs are kept.',
    );
  }
  return redrawable(page, (redraw) => {
    const { history } = editor;
    const { id } = history.find(({ id }) => id === choices.comparedWith) ?? likeliest(run, history);
    const options = history.map((saved) => ({ value: saved.id, label: describeRun(saved) }));
    const choose = (chosen: string): void => {
      choices.comparedWith = chosen;
      redraw();
    };
    const other = editor.otherRun(id);
    const runs = [
      [el('dt', {}, 'Run A'), el('dd', {}, describeRun(run))],
      [el('dt', {}, 'Run B'), el('dd', {}, dropdown('Run to compare with', options, id, choose))],
    ];
    return [el('dl', { class: 'compared-runs' }, runs), other ? comparison(page, other) : note('Loading the run…')];
  });
}
