// A plot on the page: its title, its caption, and the menu that saves it.
import { fileNameFor, type Page } from '../app/page';
import { el, setChildren, type Child } from '../dom';
import type { NodeDraws } from '../plot-data/chains';
import { drawFigure } from '../plots/compose';
import { figureAsPng, figureAsSvg } from '../plots/export-figure';
import type { PlotFigure } from '../plots/figure';
import { drawWhenPlaced } from './drawing-queue';
import { note } from './layout';
import { menuButton } from './menu';

function saveMenu(page: Page, figure: PlotFigure, fail: (error: unknown) => void): HTMLElement {
  const save = async (extension: 'svg' | 'png'): Promise<void> => {
    const fileName = fileNameFor(page, figure.title, extension);
    if (extension === 'svg') page.save({ fileName, encoding: 'utf8', content: figureAsSvg(figure) });
    else page.save({ fileName, encoding: 'base64', content: await figureAsPng(figure) });
  };
  const items = (['svg', 'png'] as const).map((extension) => ({
    label: `Save as ${extension.toUpperCase()}`,
    choose: (): void => void save(extension).catch(fail),
  }));
  return menuButton(`Save plot: ${figure.title}`, items, { look: 'icon', icon: 'save', title: 'Save this plot' });
}

/** Without a page, as while sampling, it cannot be saved. */
export function figureCard(figure: PlotFigure, page?: Page): HTMLElement {
  const canvas = el('div', { class: 'canvas' });
  const fail = (error: unknown): void =>
    setChildren(canvas, note(`This plot cannot be drawn. ${error instanceof Error ? error.message : ''}`));
  drawWhenPlaced(canvas, (width) => {
    try {
      setChildren(canvas, drawFigure(figure, width));
    } catch (error) {
      fail(error);
    }
  });
  return el(
    'figure',
    { 'data-kind': figure.kind, class: figure.wide && 'wide' },
    el('figcaption', {}, el('h3', {}, figure.title), page && saveMenu(page, figure, fail)),
    el('div', {}, canvas, figure.caption && el('p', { class: 'caption' }, figure.caption)),
  );
}

export function figureGrid(page: Page, figures: readonly PlotFigure[]): Child {
  return (
    figures.length > 0 &&
    el(
      'div',
      { class: 'figures' },
      figures.map((figure) => figureCard(figure, page)),
    )
  );
}

/** Plots that need draws, which may have to be fetched first. */
export function drawsGrid(page: Page, names: readonly string[], plot: (nodes: NodeDraws[]) => PlotFigure[]): Child {
  if (names.length === 0) return false;
  const holder = el('div', {}, el('p', { class: 'note loading' }, 'Loading the draws…'));
  page.draws.load(names, (nodes) =>
    setChildren(
      holder,
      nodes.length > 0 ? figureGrid(page, plot(nodes)) : note('The draws of this run were not kept.'),
    ),
  );
  return holder;
}
