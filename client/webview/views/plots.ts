// The draws of the nodes that the user picks, in the ways that show how the chains behaved.
import type { Result } from '../../../sampler/result/result';
import type { PlotKind } from '../app/choices';
import type { Page } from '../app/page';
import type { Child } from '../dom';
import { formatCount } from '../format/number';
import { leadingNodes } from '../leading-nodes';
import type { NodeDraws } from '../plot-data/chains';
import { groupByVariable, intervalMeaning, monitoredIntervals } from '../plot-data/intervals';
import { autocorrelationFigure } from '../plots/autocorrelation';
import { densityFigure } from '../plots/density';
import type { PlotFigure } from '../plots/figure';
import { intervalFigure } from '../plots/intervals';
import { pairsFigure } from '../plots/pairs';
import { rankFigure } from '../plots/rank';
import { traceFigure } from '../plots/trace';
import { segmented, type Option } from '../widgets/controls';
import { drawsGrid, figureGrid } from '../widgets/figure-card';
import { emptyState, note, redrawable, toolbar } from '../widgets/layout';
import { withPicker } from '../widgets/picker';

const INITIAL_NODES = 6;
const MOST_PAIRED = 6;

const KINDS: readonly (Option<PlotKind> & { readonly help: string })[] = [
  {
    value: 'trace',
    label: 'Trace and density',
    help: 'Chains that have converged cover the same band, with no drift.',
  },
  {
    value: 'autocorrelation',
    label: 'Autocorrelation',
    help: 'The sooner it falls to zero, the more each draw tells.',
  },
  { value: 'rank', label: 'Rank', help: 'Chains that agree all stay near the dashed line.' },
  {
    value: 'pairs',
    label: 'Pairs',
    help: 'A narrow ridge means that the data tell a combination of two nodes far better than either one.',
  },
  { value: 'intervals', label: 'Intervals', help: '' },
];

export function traceAndDensity(nodes: readonly NodeDraws[], result: Result): PlotFigure[] {
  return nodes.flatMap((node) => [traceFigure(node), densityFigure(node, result)]);
}

function pairsPlot(page: Page, picked: readonly string[]): Child {
  if (picked.length < 2) return note('A pairs plot needs two nodes or more.');
  return [
    drawsGrid(page, picked.slice(0, MOST_PAIRED), (nodes) => [pairsFigure(nodes)]),
    picked.length > MOST_PAIRED && note(`It shows the first ${MOST_PAIRED} of the picked nodes.`),
  ];
}

function drawPlots(page: Page, kind: Exclude<PlotKind, 'intervals'>): Child {
  const { result, draws } = page;
  if (draws.names.length === 0) return note('The draws of this run were not kept.');
  const initial = leadingNodes(result, INITIAL_NODES, draws.names);
  const total = Object.keys(result.summary).length;
  const plots = withPicker(page, { id: 'plots', label: 'Nodes', names: draws.names, initial }, (picked) => {
    if (kind === 'pairs') return pairsPlot(page, picked);
    if (kind === 'trace') return drawsGrid(page, picked, (nodes) => traceAndDensity(nodes, result));
    return drawsGrid(page, picked, (nodes) => nodes.map(kind === 'rank' ? rankFigure : autocorrelationFigure));
  });
  const held = `This file holds draws of ${draws.names.length} of the ${formatCount(total)} nodes.`;
  return [plots, draws.names.length < total && note(held)];
}

function intervalPlots(page: Page): Child {
  const { result } = page;
  const intervals = monitoredIntervals(result);
  const groups = groupByVariable(intervals);
  const names = [...groups.keys()];
  const omitted = Object.keys(result.summary).length - intervals.length;
  const figureOf = (name: string): PlotFigure => intervalFigure(name, groups.get(name) ?? [], intervalMeaning(result));
  return [
    withPicker(page, { id: 'intervals', label: 'Variables', names, initial: names.slice(0, 4) }, (picked) =>
      figureGrid(page, picked.map(figureOf)),
    ),
    omitted > 0 && note(`Only estimable nodes have a confidence interval, which leaves out ${formatCount(omitted)}.`),
  ];
}

export function plotsView(page: Page): Child {
  const { choices, result } = page;
  if (Object.keys(result.summary).length === 0) return emptyState('No draws to plot', 'The run kept no draws.');
  return redrawable(page, (redraw) => {
    const { value: kind, help } = KINDS.find(({ value }) => value === choices.plotKind) ?? KINDS[0];
    const choose = (chosen: PlotKind): void => {
      choices.plotKind = chosen;
      redraw();
    };
    return [
      toolbar(segmented('Kind of plot', KINDS, kind, choose)),
      help && note(help),
      kind === 'intervals' ? intervalPlots(page) : drawPlots(page, kind),
    ];
  });
}
