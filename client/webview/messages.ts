// What the extension and the results panel say to each other. Typed arrays pass through VS Code's postMessage intact.
import type { Diagnostic, Place } from '../../language/diagnostic';
import type { NamedDraws, Result } from '../../sampler/result/result';

export type ViewId = 'summary' | 'plots' | 'cloning' | 'prediction' | 'checks' | 'graph' | 'compare';

export interface ThinnedDraws extends NamedDraws {
  /** Iterations between one draw and the next. */
  readonly stride?: number;
}

export interface RunLabel {
  /** Chosen by the host, unique among its runs, and the same after a window reload. */
  readonly id: string;
  /** Usually the name of the model or the run file. */
  readonly title: string;
  /** ISO 8601. */
  readonly startedAt?: string;
}

/** What is no longer as a run had it. */
export type Change = 'model' | 'data' | 'settings';

export interface ShownRun extends RunLabel {
  readonly result: Result;
  readonly canContinue?: boolean;
  readonly changed?: Change;
}

export interface LiveProgress {
  /** Such as "Sampling at 5 clones". */
  readonly label: string;
  /** Of the whole run, from 0 to 1. */
  readonly fraction: number;
  /** A few nodes, at a few hundred draws a chain. When absent, the last traces stay. */
  readonly traces?: NamedDraws;
}

export type ToPanel =
  | { readonly type: 'started'; readonly run: RunLabel }
  | { readonly type: 'progress'; readonly progress: LiveProgress }
  | { readonly type: 'result'; readonly run: ShownRun }
  /** The answer to `need-draws`, from `selectDraws`. Without `draws`, the run has none stored. */
  | { readonly type: 'draws'; readonly runId: string; readonly names: readonly string[]; readonly draws?: ThinnedDraws }
  | { readonly type: 'error'; readonly message: string; readonly diagnostics?: readonly Diagnostic[] }
  /** Cancelled before there were any draws. */
  | { readonly type: 'cancelled' }
  | { readonly type: 'changed'; readonly runId: string; readonly changed?: Change }
  /** The other saved runs, newest first: those that the shown one can be compared with. */
  | { readonly type: 'history'; readonly runs: readonly RunLabel[] }
  /** Opens the comparison of the shown run with this one. */
  | { readonly type: 'comparison'; readonly other: ShownRun }
  | { readonly type: 'show-view'; readonly view: ViewId }
  /** There is no run to show. */
  | { readonly type: 'empty' };

export type RunExport = 'report' | 'draws-csv' | 'coda';

/** What the panel can add to a run without a question. */
export type Addition = 'profiles' | 'checks' | 'both-predictions';
export type RunMode = 'cloning' | 'forecast' | Addition;

export type FromPanel =
  /** The page has loaded, or loaded again: send all that it should show. `runId` is what it showed last. */
  | { readonly type: 'ready'; readonly runId?: string }
  | { readonly type: 'need-draws'; readonly runId: string; readonly names: readonly string[] }
  /** A line of the shown run's model, counting from 0. */
  | { readonly type: 'go-to-line'; readonly runId: string; readonly line: number }
  | { readonly type: 'go-to-place'; readonly place: Place }
  | { readonly type: 'cancel' }
  | { readonly type: 'continue'; readonly runId: string }
  /** Runs the shown or failed model again, as it is now, and in this way if one is named. */
  | { readonly type: 'run'; readonly mode?: RunMode }
  | { readonly type: 'compare'; readonly otherId: string }
  | { readonly type: 'export'; readonly runId: string; readonly what: RunExport }
  /** A plot or table that the panel has made, for the host to save where the user chooses. */
  | {
      readonly type: 'save';
      readonly fileName: string;
      readonly encoding: 'utf8' | 'base64';
      readonly content: string;
    };

/** What the panel keeps with `setState`, and a `WebviewPanelSerializer` is handed after a reload. */
export interface PanelState {
  readonly runId?: string;
  /** The run that was under way. A reload cuts it short, and it is then the one to show. */
  readonly startedId?: string;
  /** The user's choices of view, sorting and so on, which only the panel reads. */
  readonly choices?: unknown;
}
