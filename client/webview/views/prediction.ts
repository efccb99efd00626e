// States through time, the forecast, and what scenarios do to the user's goals.
import type { Result } from '../../../sampler/result/result';
import type { Page } from '../app/page';
import type { Child } from '../dom';
import { groupByVariable, quantileIntervals } from '../plot-data/intervals';
import { canUseLog, fanFigures, type Scale } from '../plots/fan';
import { goalFigures } from '../plots/goal';
import { intervalFigure } from '../plots/intervals';
import { scenarioFigures } from '../plots/overlaid-paths';
import { effectsTable, goalTables, predictionTables, scenariosTable } from '../tables/prediction-tables';
import { button, segmented } from '../widgets/controls';
import { figureGrid } from '../widgets/figure-card';
import { emptyState, fold, note, redrawable, toolbar } from '../widgets/layout';
import { withPicker } from '../widgets/picker';
import { tableView } from '../widgets/table-view';

const INITIAL_SERIES = 4;

const SCALES = [
  { value: 'linear', label: 'Linear' },
  { value: 'log', label: 'Log' },
] as const;

export function hasPrediction({ prediction, series, decisions }: Result): boolean {
  return Object.keys(prediction ?? {}).length > 0 || Boolean(series?.length) || decisions !== undefined;
}

function invitation({ editor }: Page): Child {
  return emptyState(
    'This run predicts nothing',
    'A forecast shows the hidden states behind the data, fills in missing values, and runs the model into the future.',
    editor && button('Forecast', () => editor.run('forecast'), { look: 'primary' }),
  );
}

function fans(page: Page, positions: readonly number[]): Child {
  const { result, choices } = page;
  const scalable = positions.filter((position) => canUseLog(result, position));
  return redrawable(page, (redraw) => {
    const choose = (scale: Scale): void => {
      choices.scale = scale;
      redraw();
    };
    const current = choices.scale ?? result.series?.[scalable[0]]?.scale ?? 'linear';
    const figures = positions.flatMap((position) => [
      ...fanFigures(result, position, current),
      ...scenarioFigures(result, position, current),
    ]);
    return [scalable.length > 0 && toolbar(segmented('Scale', SCALES, current, choose)), figureGrid(page, figures)];
  });
}

function seriesPlots(page: Page): Child {
  const names = page.result.series?.map(({ label }) => label) ?? [];
  const picking = { id: 'series', label: 'Series', names, initial: names.slice(0, INITIAL_SERIES) };
  return withPicker(page, picking, (picked) =>
    fans(
      page,
      picked.map((label) => names.indexOf(label)),
    ),
  );
}

/** Predicted nodes that lie on no time axis. */
function otherPlots(page: Page): Child {
  const { prediction, series = [] } = page.result;
  const timed = new Set(series.flatMap(({ points }) => points.map(({ node }) => node)));
  const groups = [...groupByVariable(quantileIntervals(prediction).filter(({ name }) => !timed.has(name)))];
  const meaning = { centre: 'Median', interval: '95% prediction interval' };
  const figures = groups.map(([variable, group]) => intervalFigure(variable, group, meaning));
  return figureGrid(page, figures.slice(0, 2 * INITIAL_SERIES));
}

function decisionBlocks(page: Page): Child {
  const { result } = page;
  const { decisions } = result;
  if (!decisions) return false;
  const plans = decisions.scenarios.length > 1 ? [scenariosTable(decisions), effectsTable(decisions)] : [];
  const [goals, steps] = goalTables(result);
  const stepwise = (): Child => tableView(page, steps);
  return [
    figureGrid(page, goalFigures(result)),
    tableView(page, goals),
    steps.rowCount > 0 && page.editor
      ? fold(page, 'goal-steps', 'The probabilities at each step', stepwise)
      : stepwise(),
    plans.map((table) => tableView(page, table)),
  ];
}

function otherMethod({ editor, result }: Page): Child {
  if (!editor || result.predictions || result.predictionMethod !== 'frequentist') return false;
  const add = button('Run with the Bayesian prediction too', () => editor.run('both-predictions'), { look: 'link' });
  return note(add, ', to see how much the priors matter.');
}

export function predictionView(page: Page): Child {
  if (!hasPrediction(page.result)) return invitation(page);
  const tables = predictionTables(page.result).map((table) => tableView(page, table));
  return [seriesPlots(page), otherPlots(page), otherMethod(page), decisionBlocks(page), tables];
}
