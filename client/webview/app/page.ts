// What a view is given: the run, the user's choices, and whatever the panel or the report can do for it.
import type { Result } from '../../../sampler/result/result';
import type { FromPanel, RunLabel, RunMode, ShownRun } from '../messages';
import type { NodeDraws } from '../plot-data/chains';
import type { Choices } from './choices';

export type SavedFile = Omit<Extract<FromPanel, { type: 'save' }>, 'type'>;

export interface DrawSource {
  /** The nodes that have draws. */
  readonly names: readonly string[];
  /** Answers at once if it can. Nodes without draws are left out. */
  load(names: readonly string[], use: (nodes: NodeDraws[]) => void): void;
}

/** What only VS Code can do. */
export interface Editor {
  /** Counted from 1. */
  goToLine(line: number): void;
  run(mode?: RunMode): void;
  /** Opens the Plots view on these nodes. */
  plot(names: readonly string[]): void;
  readonly history: readonly RunLabel[];
  /** The saved run, or nothing while it is being fetched. */
  otherRun(id: string): ShownRun | undefined;
}

export interface Page {
  readonly run: RunLabel;
  readonly result: Result;
  readonly choices: Choices;
  readonly draws: DrawSource;
  /** Absent in the report. */
  readonly editor?: Editor;
  /** Keeps the choices as they now are. */
  remember(): void;
  save(file: SavedFile): void;
}

/** A name that every file system accepts, such as `paramecium-trace-of-N-3.svg`. */
export function fileNameFor({ run }: Page, subject: string, extension: string): string {
  const stem = run.title.replace(/(\.run)?\.(json|bugs?|jags)$/i, '');
  const words = `${stem} ${subject.charAt(0).toLowerCase()}${subject.slice(1)}`.match(/[\p{L}\p{N}_]+/gu) ?? [];
  return `${words.join('-').slice(0, 100)}.${extension}`;
}
