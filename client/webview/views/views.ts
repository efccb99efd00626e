// The views of a result, in the order of their tabs.
import type { Result } from '../../../sampler/result/result';
import type { Page } from '../app/page';
import type { Child } from '../dom';
import type { ViewId } from '../messages';
import { checksView, hasChecks } from './checks';
import { cloningView } from './cloning';
import { compareView } from './compare';
import { graphView } from './graph';
import { plotsView } from './plots';
import { hasPrediction, predictionView } from './prediction';
import { hasDraws, summaryView } from './summary';

export interface View {
  readonly id: ViewId;
  readonly label: string;
  /** Without content, the panel's view says how to get some, and the report leaves it out. */
  readonly hasContent: (result: Result) => boolean;
  readonly render: (page: Page) => Child;
}

const always = (): boolean => true;

export const VIEWS: readonly View[] = [
  { id: 'summary', label: 'Summary', hasContent: always, render: summaryView },
  { id: 'plots', label: 'Plots', hasContent: hasDraws, render: plotsView },
  { id: 'cloning', label: 'Data cloning', hasContent: ({ cloning }) => cloning !== undefined, render: cloningView },
  { id: 'prediction', label: 'Prediction', hasContent: hasPrediction, render: predictionView },
  { id: 'checks', label: 'Checks', hasContent: hasChecks, render: checksView },
  { id: 'graph', label: 'Graph', hasContent: always, render: graphView },
  { id: 'compare', label: 'Compare', hasContent: always, render: compareView },
];
