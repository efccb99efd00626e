// What the user has chosen to look at. It is plain JSON, kept while the panel is hidden and across a reload.
import type { ViewId } from '../messages';
import type { Scale } from '../plots/fan';
import type { Sorting } from '../tables/arrange-rows';

export type PlotKind = 'trace' | 'autocorrelation' | 'rank' | 'pairs' | 'intervals';

export interface TableChoices {
  filter?: string;
  sorting?: Sorting;
  page?: number;
  pageSize?: number;
}

export interface PickerChoices {
  filter?: string;
  /** Absent until the user picks. */
  picked?: readonly string[];
}

export interface Choices {
  /** Of the run that these choices were made for. */
  title?: string;
  view: ViewId;
  scroll: number;
  /** By our own ids, never by names from a model. */
  readonly tables: Record<string, TableChoices>;
  readonly pickers: Record<string, PickerChoices>;
  readonly unfolded: Record<string, boolean>;
  plotKind?: PlotKind;
  scale?: Scale;
  graphDerived?: boolean;
  graphInputs?: boolean;
  comparedWith?: string;
}

export function freshChoices(title?: string): Choices {
  return { title, view: 'summary', scroll: 0, tables: {}, pickers: {}, unfolded: {} };
}

export function restoreChoices(saved: unknown): Choices {
  return { ...freshChoices(), ...(typeof saved === 'object' ? saved : {}) };
}
