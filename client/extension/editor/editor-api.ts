// What the rest of the extension may ask of the editor support.
import type { Uri } from 'vscode';
import type { Estimate } from '../../../server/protocol';

export type { Estimate };

export type ModelData =
  | { readonly kind: 'run'; readonly runFile: Uri }
  | { readonly kind: 'data'; readonly files: readonly Uri[] }
  | { readonly kind: 'none' };

export interface EditorApi {
  /** The run file or data files that the model is checked against, as the status bar shows. */
  dataOf(model: Uri): Promise<ModelData>;
  /** Asks the user for the model's data and remembers the answer; undefined if they dismiss the question. */
  chooseData(model: Uri): Promise<ModelData | undefined>;
  /** Sets the model's data without asking; undefined goes back to finding it automatically. */
  setData(model: Uri, data: ModelData | undefined): Promise<void>;
  /** Shows a run's estimates in the hovers of the model. `modelText` is the model as it was run. */
  showEstimates(model: Uri, modelText: string, estimates: readonly Estimate[]): Promise<void>;
  /** Stops the language server. */
  stop(): Promise<void>;
}
