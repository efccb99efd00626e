// What every reader and check reports, in the same words for the editor, the terminal and a run.

/** Lines and characters count from 0, in UTF-16 units, as in the Language Server Protocol. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Place {
  /** The path or URI under which the host handed the file over. */
  readonly file: string;
  readonly range: Range;
}

export type Severity = 'error' | 'warning' | 'info';

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly (Place & { readonly newText: string })[];
}

export interface Diagnostic extends Place {
  readonly severity: Severity;
  /** Stable and kebab-case; each has an entry in docs/diagnostics.md. */
  readonly code: string;
  readonly message: string;
  readonly related?: readonly (Place & { readonly message: string })[];
  readonly fixes?: readonly QuickFix[];
}

/** A fault in the user's model, data or run: shown as its message and places, never as a stack trace. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
    this.name = 'UserError';
  }
}
