// The picture of the model. In the panel, a node leads to its line.
import type { Page } from '../app/page';
import { el, type Child } from '../dom';
import { modelGraphFigure } from '../plots/model-graph';
import { checkbox } from '../widgets/controls';
import { figureGrid } from '../widgets/figure-card';
import { redrawable, toolbar } from '../widgets/layout';

/** With more variables than this, the picture starts with the stochastic ones only. */
const MOST_VARIABLES = 24;

export function graphView(page: Page): Child {
  const { result, choices, editor } = page;
  const small = new Set(result.graph.statements.map(({ variable }) => variable)).size <= MOST_VARIABLES;
  const follow = ({ target }: Event): void => {
    const line = (target as Element).closest('[data-line]')?.getAttribute('data-line');
    if (line) editor?.goToLine(Number(line));
  };
  return redrawable(page, (redraw) => {
    const options = {
      derived: choices.graphDerived ?? small,
      inputs: choices.graphInputs ?? small,
      linked: editor !== undefined,
    };
    const toggle = (label: string, key: 'graphDerived' | 'graphInputs', checked: boolean): Child =>
      checkbox(label, checked, (now) => {
        choices[key] = now;
        redraw();
      });
    const picture = el('div', {}, figureGrid(page, [modelGraphFigure(result.graph, options)]));
    picture.addEventListener('click', follow);
    picture.addEventListener('keydown', (event) => {
      if (event.key === 'Enter') follow(event);
    });
    const toggles = [
      toggle('Derived nodes', 'graphDerived', options.derived),
      toggle('Covariates and constants', 'graphInputs', options.inputs),
    ];
    return [toolbar(toggles), picture];
  });
}
