// Definitions and highlights of the variable under the cursor.
import { DocumentHighlightKind, type DocumentHighlight, type Location } from 'vscode-languageserver';
import type { Place, Position, Range } from '../../language/diagnostic';
import type { Word } from '../../language/format/words';
import { placeOfName } from '../../language/syntax/parsed-model';
import type { ModelDocument } from '../model/model-document';
import { factsOf, type ModelView } from '../model/model-view';
import { contains } from '../model/ranges';
import { toUri } from '../workspace/uris';

export function toLocation({ file, range }: Place): Location {
  return { uri: toUri(file), range };
}

/** The relations that define it, and its place in the data. From a relation's left side, only the data. */
export function definitionsAt(view: ModelView, position: Position): Location[] {
  const { model } = view;
  const word = model.variableAt(position);
  if (!word) return [];
  const ranges = definingRanges(model, word);
  const place = model.loops.ofCounter.has(word) ? undefined : factsOf(view, word.text)?.data?.place;
  const inData = place ? [toLocation(place)] : [];
  if (place && ranges.some((range) => contains(range, position))) return inData;
  return [...ranges.map((range) => ({ uri: model.uri, range })), ...inData];
}

export function highlightsAt(model: ModelDocument, position: Position): DocumentHighlight[] {
  const word = model.variableAt(position);
  if (!word) return [];
  const keyOf = ({ start }: Range): string => `${start.line}:${start.character}`;
  const defining = new Set(definingRanges(model, word).map(keyOf));
  return model.mentionsOf(word).map(({ range }) => ({
    range,
    kind: defining.has(keyOf(range)) ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

function definingRanges(model: ModelDocument, word: Word): Range[] {
  const loop = model.loops.ofCounter.get(word);
  if (loop) return [loop.counter.range];
  return model.relationsOf(word.text).map(({ target }) => placeOfName(model.parsed, target, target.name).range);
}
