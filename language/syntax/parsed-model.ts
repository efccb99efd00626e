// A parsed model, and where the nodes of its tree stand in the text. Loads nothing of Langium.
import type { AstNode } from 'langium';
import type { Diagnostic, Place, Range } from '../diagnostic';
import type { ForLoop, Program } from '../generated/ast';

export interface ParsedModel {
  readonly file: string;
  readonly text: string;
  /** Holds every sound statement, and none of the broken ones. */
  readonly program: Program;
  /** The syntax errors. */
  readonly diagnostics: readonly Diagnostic[];
  /** The names in the broken statements. */
  readonly skippedNames: ReadonlySet<string>;
  readonly comments: readonly { readonly text: string; readonly range: Range; readonly startsLine: boolean }[];
}

const NOWHERE: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function placeOf(model: ParsedModel, node: AstNode): Place {
  return { file: model.file, range: node.$cstNode?.range ?? NOWHERE };
}

/** The name with which a variable, a call, a distribution or a link begins. */
export function placeOfName(model: ParsedModel, node: AstNode, name: string): Place {
  const { start } = placeOf(model, node).range;
  return { file: model.file, range: { start, end: { line: start.line, character: start.character + name.length } } };
}

/** The counters of the loops around a part of the model, the innermost first. */
export function countersAround({ $container }: AstNode): string[] {
  const counters: string[] = [];
  for (let outer = $container; outer; outer = outer.$container) {
    if (outer.$type === 'Block' && outer.$container?.$type === 'ForLoop')
      counters.push((outer.$container as ForLoop).counter);
  }
  return counters;
}

/** As the user wrote it, on one line. */
export function textOf(node: AstNode): string {
  return (node.$cstNode?.text ?? '').replace(/#.*/g, '').replace(/\s+/g, ' ');
}
