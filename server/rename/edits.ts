// Replacements in the text of a file.
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { QuickFix } from '../../language/diagnostic';

export type Edit = QuickFix['edits'][number];

export function applyEdits(text: string, edits: readonly Edit[]): string {
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), [...edits]);
}

export function distinct<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}
