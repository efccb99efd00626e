// A diagnostic as scripts get it, from `--json` and from the API.
import type { Diagnostic, Place, Severity } from '../../language/diagnostic';

/** Lines and columns count from 1. */
export interface PlainPlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface PlainDiagnostic extends PlainPlace {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  /** Other places that matter, such as the value in a data file. */
  readonly related?: readonly (PlainPlace & { readonly message: string })[];
}

export function plainPlace({ file, range: { start } }: Place): PlainPlace {
  return { file, line: start.line + 1, column: start.character + 1 };
}

export function plainDiagnostic(diagnostic: Diagnostic): PlainDiagnostic {
  const { severity, code, message, related = [] } = diagnostic;
  const others = related.map((place) => ({ ...plainPlace(place), message: place.message }));
  return { ...plainPlace(diagnostic), severity, code, message, ...(others.length > 0 && { related: others }) };
}
