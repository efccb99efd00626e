// How well the fitted model reproduces its data, and how much the data add to the priors.
import type { Checks, Result } from '../../../sampler/result/result';
import type { Editor, Page } from '../app/page';
import { lookUp } from '../by-name';
import { el, type Child } from '../dom';
import { densityFigure } from '../plots/density';
import { predictiveCheckFigure } from '../plots/predictive-check';
import { residualAcfFigure } from '../plots/residual-acf';
import { criteriaTable, predictiveTable, priorsTable } from '../tables/checks-tables';
import { button } from '../widgets/controls';
import { drawsGrid, figureGrid } from '../widgets/figure-card';
import { callout, emptyState } from '../widgets/layout';
import { withPicker } from '../widgets/picker';
import { tableView } from '../widgets/table-view';

const INITIAL_PRIORS = 4;

export function hasChecks(result: Result): boolean {
  return Boolean(result.checks?.variables.length) || result.criteria !== undefined || priorsTable(result).rowCount > 0;
}

function predictiveChecks(page: Page, checks: Checks): Child {
  const { findings, variables } = checks;
  const names = variables.map(({ variable }) => variable);
  const plots = (picked: readonly string[]): Child =>
    variables
      .filter(({ variable }) => picked.includes(variable))
      .map((entry) =>
        figureGrid(page, [
          ...entry.predictive.map((check) => predictiveCheckFigure(entry.variable, check)),
          ...(entry.residualAcf.length > 0 ? [residualAcfFigure(entry)] : []),
        ]),
      );
  const sentences = findings.length > 0 ? findings : ['These checks show no sign that the model misses the data.'];
  return [
    callout(
      findings.length > 0 ? 'caution' : 'good',
      {},
      sentences.map((sentence) => el('p', {}, sentence)),
    ),
    tableView(page, predictiveTable(checks)),
    withPicker(page, { id: 'checks', label: 'Variables', names, initial: names.slice(0, 2) }, plots),
  ];
}

/** The nodes on which the data say least are plotted first. */
function priorChecks(page: Page): Child {
  const { result, draws, editor } = page;
  const overlap = (name: string): number | undefined => lookUp(result.priors, name)?.overlap;
  const names = draws.names.filter((name) => overlap(name) !== undefined);
  const weakest = names.toSorted((a, b) => (overlap(b) ?? 0) - (overlap(a) ?? 0)).slice(0, INITIAL_PRIORS);
  const picking = { id: 'priors', label: 'Nodes', names, initial: names.filter((name) => weakest.includes(name)) };
  const plots = (picked: readonly string[]): Child =>
    drawsGrid(page, picked, (nodes) => nodes.map((node) => densityFigure(node, result)));
  // The report has these plots already, higher up the page.
  return [tableView(page, priorsTable(result)), editor && withPicker(page, picking, plots)];
}

function invitation(editor: Editor, checks: Checks | undefined): Child {
  const title = 'This run has no predictive checks';
  if (checks) return emptyState(title, 'No observed variable of this model can be simulated and checked.');
  const add = button('Run with Checks', () => editor.run('checks'), { look: 'primary' });
  return emptyState(title, 'They compare the data with data simulated from the fit.', add);
}

export function checksView(page: Page): Child {
  const { result, editor } = page;
  const { checks, criteria } = result;
  return [
    checks?.variables.length ? predictiveChecks(page, checks) : editor && invitation(editor, checks),
    priorChecks(page),
    criteria && tableView(page, criteriaTable(criteria)),
  ];
}
