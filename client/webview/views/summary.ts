// The answer first: the estimates, then the prediction and a look at the chains.
import type { Result } from '../../../sampler/result/result';
import type { Page } from '../app/page';
import { el, type Child } from '../dom';
import { methodsParagraph } from '../format/prose';
import { formatCount } from '../format/number';
import { leadingNodes } from '../leading-nodes';
import { fanFigures } from '../plots/fan';
import { estimatesTable } from '../tables/cloning-tables';
import { goalTables } from '../tables/prediction-tables';
import { summaryTable } from '../tables/summary-tables';
import { drawsGrid, figureGrid } from '../widgets/figure-card';
import { block, emptyState, note } from '../widgets/layout';
import { tableView } from '../widgets/table-view';
import { traceAndDensity } from './plots';

const PLOTTED_NODES = 4;

export function hasDraws({ summary }: Result): boolean {
  return Object.keys(summary).length > 0;
}

function chainsBlock(page: Page): Child {
  const { result, draws } = page;
  const names = leadingNodes(result, PLOTTED_NODES);
  const more = draws.names.length > names.length;
  return block(
    'Chains',
    drawsGrid(page, names, (nodes) => traceAndDensity(nodes, result)),
    more && note(`These are ${names.length} of ${formatCount(draws.names.length)} nodes. The Plots tab has them all.`),
  );
}

function methodsBlock({ result }: Page): Child {
  return block('Methods', el('p', { class: 'prose' }, methodsParagraph(result)));
}

export function summaryView(page: Page): Child {
  const { result, choices, editor } = page;
  if (!hasDraws(result)) return emptyState('No draws to summarise', 'The run kept no draws of any monitored node.');
  const estimates = result.cloning && tableView(page, estimatesTable(result.cloning));
  const draws = tableView(page, summaryTable(result));
  // The report has all views on one page, so it needs no taste of the others.
  if (!editor) return [estimates, draws];
  const goals = goalTables(result)
    .slice(0, 1)
    .map((table) => tableView(page, table));
  const outlook = [figureGrid(page, fanFigures(result, 0, choices.scale)), goals];
  return [estimates ? [estimates, outlook, draws] : [draws, outlook], chainsBlock(page), methodsBlock(page)];
}
