// What data cloning found: whether the data determine the model, the estimates, and the evidence.
import type { CloningResult } from '../../../sampler/result/result';
import type { Page } from '../app/page';
import { lookUp } from '../by-name';
import { el, type Child } from '../dom';
import { ESTIMABILITY } from '../format/labels';
import { dcdiagFigures } from '../plots/dcdiag';
import { dctableFigures } from '../plots/dctable';
import { pairsFigure } from '../plots/pairs';
import { profileFigure } from '../plots/profile';
import * as tables from '../tables/cloning-tables';
import { button } from '../widgets/controls';
import { drawsGrid, figureGrid } from '../widgets/figure-card';
import { block, callout, emptyState, fold, note } from '../widgets/layout';
import { withPicker } from '../widgets/picker';
import { tableView } from '../widgets/table-view';

const INITIAL_NODES = 4;
const MOST_RIDGES = 2;

function invitation({ editor, result }: Page): Child {
  if (result.run.clones) return emptyState('No estimates yet', 'The run stopped before it had fitted the clones.');
  return emptyState(
    'This run is Bayesian',
    'Data cloning gives maximum-likelihood estimates from the same model, and tells which of them the data determine.',
    editor && button('Run with Data Cloning', () => editor.run('cloning'), { look: 'primary' }),
  );
}

/** Leaves out what the verdict at the top of the page has just said. */
function findings({ result }: Page, { status, verdict, ridges }: CloningResult): Child {
  const said = `${result.verdict.headline} ${verdict}`;
  const sentences = [
    ...(result.verdict.headline.includes(verdict) ? [] : [verdict]),
    ...ridges.map(({ message }) => message).filter((message) => !said.includes(message)),
  ];
  const { tone } = ESTIMABILITY[status];
  const gravity = tone === 'good' ? 'good' : tone === 'error' ? 'bad' : 'caution';
  return (
    sentences.length > 0 &&
    callout(
      gravity,
      {},
      sentences.map((sentence) => el('p', {}, sentence)),
    )
  );
}

function ridgePlots(page: Page, { ridges }: CloningResult): Child {
  return ridges.slice(0, MOST_RIDGES).map(({ nodes }) => {
    const names = nodes.filter((name) => page.draws.names.includes(name)).slice(0, 3);
    const caption = 'The draws spread along the values that fit the data equally well.';
    return (
      names.length > 1 && drawsGrid(page, names, (draws) => [{ ...pairsFigure(draws), title: 'The ridge', caption }])
    );
  });
}

function profiles(page: Page, cloning: CloningResult): Child {
  const all = new Map(Object.entries(cloning.profiles ?? {}));
  if (all.size === 0) {
    const { editor } = page;
    const add = editor && button('Run with profile likelihoods', () => editor.run('profiles'), { look: 'link' });
    return add && note(add, ', for intervals that need not be symmetric.');
  }
  const names = [...all.keys()];
  return [
    tableView(page, tables.profilesTable(cloning)),
    withPicker(page, { id: 'profiles', label: 'Nodes', names, initial: names.slice(0, 6) }, (picked) =>
      figureGrid(
        page,
        [...all].filter(([name]) => picked.includes(name)).map(([name, profile]) => profileFigure(name, profile)),
      ),
    ),
  ];
}

function byNode(page: Page, cloning: CloningResult): Child {
  const names = Object.keys(cloning.dctable);
  const doubtful = (name: string): number =>
    Number(!['estimable', 'latent'].includes(lookUp(cloning.mle, name)?.status ?? ''));
  const leading = new Set(names.toSorted((a, b) => doubtful(b) - doubtful(a)).slice(0, INITIAL_NODES));
  const initial = names.filter((name) => leading.has(name));
  return block(
    'Each node as clones are added',
    withPicker(page, { id: 'dctable', label: 'Nodes', names, initial }, (picked) =>
      figureGrid(
        page,
        picked.flatMap((name) => dctableFigures(name, cloning.dctable[name])),
      ),
    ),
  );
}

export function cloningView(page: Page): Child {
  const { cloning } = page.result;
  if (!cloning) return invitation(page);
  const several = cloning.dcdiag.length > 1;
  const evidence = (): Child => tableView(page, tables.estimabilityTable(cloning));
  return [
    findings(page, cloning),
    page.editor && tableView(page, tables.estimatesTable(cloning)),
    cloning.estimable && page.editor ? fold(page, 'evidence', 'The evidence for each verdict', evidence) : evidence(),
    ridgePlots(page, cloning),
    tableView(page, tables.likelihoodTable(cloning)),
    profiles(page, cloning),
    tableView(page, tables.dcdiagTable(cloning)),
    several && [figureGrid(page, dcdiagFigures(cloning.dcdiag)), byNode(page, cloning)],
    tableView(page, tables.dctableTable(cloning)),
  ];
}
