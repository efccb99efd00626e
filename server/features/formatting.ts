// The formatter's result as an edit.
import type { FormattingOptions, TextEdit } from 'vscode-languageserver';
import { SourceText } from '../../language/data/source-text';
import { formatModel } from '../../language/format/format-model';
import type { ModelDocument } from '../model/model-document';

/** Undefined if the model cannot be formatted. */
export function formattingEdits({ uri, text }: ModelDocument, options: FormattingOptions): TextEdit[] | undefined {
  const newText = formatModel(text, { indent: options.insertSpaces ? ' '.repeat(options.tabSize) : '\t' });
  if (newText === undefined) return undefined;
  return newText === text ? [] : [{ range: new SourceText(uri, text).place(0, text.length).range, newText }];
}
