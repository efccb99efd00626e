// Which call the cursor is in, and at which argument.
import type { Position } from '../../language/diagnostic';
import { bracketStep, type Word } from '../../language/format/words';
import type { ModelDocument } from './model-document';

export interface CallContext {
  readonly callee: Word;
  readonly argument: number;
}

const STATEMENT_MARKS = new Set(['{', '}', ';', '~', '<-']);

/** The innermost call. Indices and grouping brackets around the cursor are looked through. */
export function callAround(model: ModelDocument, position: Position): CallContext | undefined {
  const { code } = model;
  let depth = 0;
  let argument = 0;
  for (let at = model.indexBefore(position); at > 0 && !STATEMENT_MARKS.has(code[at].text); at--) {
    depth -= bracketStep(code[at]);
    if (depth === 0 && code[at].text === ',') argument++;
    if (depth >= 0) continue;
    const callee = code[at - 1];
    if (code[at].text === '(' && ['function', 'distribution', 'bound'].includes(callee.kind))
      return { callee, argument };
    [depth, argument] = [0, 0];
  }
  return undefined;
}
